package io.tredictkit.cli.input;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read the file of ids. */
public final class IdFileOptions {
  @Option(
      names = "--column",
      paramLabel = "NAME",
      description = "The table's column with the ids. Default: userId.")
  @Nullable String column;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The workbook's sheet with the ids. Default: the only one that has any.")
  @Nullable String sheet;

  @Option(
      names = "--where",
      paramLabel = "COLUMN=A,B",
      description = "Read only the rows that have one of these values, such as status=active.")
  @Nullable String where;

  @Option(
      names = "--exported-at",
      paramLabel = "TIME",
      description = "When the file was made, such as 2025-03-31. Default: the file's own time.")
  @Nullable Instant exportedAt;

  String columnName() {
    return requireNonNullElse(column, "userId");
  }
}
