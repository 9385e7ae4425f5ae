package io.tredictkit.check.internal.report;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.Text;
import io.tredictkit.check.internal.run.Results;
import io.tredictkit.check.internal.settings.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The reports that the user has asked for. */
public final class ReportFiles {
  private final Map<Setting, Path> files;

  /** Makes their folders now, so that a wrong path does not cost a whole run. */
  public ReportFiles(Map<Setting, Path> files) {
    this.files = files;
    if (files.values().stream().map(f -> f.toAbsolutePath().normalize()).distinct().count()
        < files.size()) {
      throw new CannotRun("two reports have the same file");
    }
    files.forEach(
        (report, file) -> {
          try {
            Path folder = file.toAbsolutePath().resolveSibling(".").normalize();
            if (!Files.isDirectory(folder)) {
              Files.createDirectories(folder);
            }
            if (!Files.isWritable(Files.exists(file) ? file : folder)) {
              throw new IOException("permission denied");
            }
          } catch (IOException e) {
            throw cannotWrite(report, file, e);
          }
        });
  }

  public void write(Results results) {
    files.forEach(
        (report, file) -> {
          try {
            Files.writeString(file, render(report, results));
          } catch (IOException e) {
            throw cannotWrite(report, file, e);
          }
        });
  }

  private static String render(Setting report, Results results) {
    return switch (report) {
      case JSON -> JsonReport.of(results);
      case JUNIT_XML -> Templates.junitXml(results);
      default -> Templates.html(results);
    };
  }

  private static CannotRun cannotWrite(Setting report, Path file, IOException e) {
    return new CannotRun("cannot write " + report.flag() + " " + file + ": " + Text.cause(e));
  }
}
