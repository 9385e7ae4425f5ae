package io.tredictkit.mock.store;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;
import org.sqlite.SQLiteJDBCLoader;

/** Loads SQLite's native code, which the driver has to copy into a temporary folder first. */
final class NativeLibrary {
  private static final String FOLDER_PROPERTY = "org.sqlite.tmpdir";
  private static final String PREFIX = "tredict-mock-sqlite-";

  /** No start takes this long, so a folder of this age is not about to be loaded from. */
  private static final Duration ABANDONED = Duration.ofMinutes(1);

  private NativeLibrary() {}

  /** Apart from the first connection, so that this failure is not taken for a damaged file. */
  static synchronized void load() throws IOException {
    Path temp = Path.of(System.getProperty(FOLDER_PROPERTY, System.getProperty("java.io.tmpdir")));
    // The loader would log a stack trace for each place that it tries.
    Logger log = Logger.getLogger("org.sqlite");
    log.setLevel(Level.OFF);
    try {
      loadFrom(temp);
    } catch (Exception | LinkageError e) {
      throw new IOException(
          "SQLite's native library cannot be run from the temporary folder "
              + temp
              + "; add -D"
              + FOLDER_PROPERTY
              + "=DIR to JDK_JAVA_OPTIONS, with a folder that can be written and is not mounted noexec",
          e);
    } finally {
      log.setLevel(null);
    }
  }

  private static void loadFrom(Path temp) throws Exception {
    Path own = Files.createTempDirectory(temp, PREFIX);
    System.setProperty(FOLDER_PROPERTY, own.toString());
    try {
      SQLiteJDBCLoader.initialize();
    } finally {
      System.setProperty(FOLDER_PROPERTY, temp.toString());
      // The driver deletes its copy at the exit, which a kill skips.
      FileSystemUtils.deleteRecursively(own.toFile());
    }
    // Windows deletes no library that is loaded, and a kill may come during the lines above.
    long abandoned = Instant.now().minus(ABANDONED).toEpochMilli();
    File[] left =
        temp.toFile()
            .listFiles(
                file -> file.getName().startsWith(PREFIX) && file.lastModified() < abandoned);
    Stream.of(requireNonNullElse(left, new File[0])).forEach(FileSystemUtils::deleteRecursively);
  }
}
