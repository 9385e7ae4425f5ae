package io.tredictkit.mock.store;

import static java.util.Objects.requireNonNull;

import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.lifecycle.StoredSandbox;
import io.tredictkit.mock.web.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.springframework.dao.DataAccessException;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** Makes the database file, or reads an existing one and brings it to the newest format. */
final class StateFile {
  private static final int APPLICATION_ID = 1416777067;
  private static final int FORMAT = 3;

  private StateFile() {}

  /** Under another name first, so that a half-made or empty file is never one of ours. */
  static void create(Path file) throws IOException {
    // Readable by its owner only, which suits the secrets in it.
    Path draft = Files.createTempFile(file.getParent(), "new-", ".db");
    try {
      try (Database database = new Database(draft, "mode=rw")) {
        database.inTransaction(
            () -> database.update(Resources.text(StateFile.class, "schema.sql")));
      }
      // SQLite would apply the log of a deleted database to this one.
      Files.deleteIfExists(log(file));
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Reads everything, or throws with what is wrong with the file and leaves it as it is. */
  static List<StoredSandbox> read(Path file) throws IOException {
    // Opening an empty file would delete its log.
    if (Files.size(file) == 0) {
      throw damaged(file, "it is empty");
    }
    // A connection that may write would fold the log into the file, and "ro" would make a log.
    String options = Files.exists(log(file)) ? "mode=ro" : "mode=ro&immutable=1";
    try (Database database = new Database(file, options)) {
      int format = number(database, "PRAGMA user_version");
      if (format > FORMAT) {
        throw new IOException(
            "%s has format %s, and this mock reads up to %s; use a newer mock"
                .formatted(file.getFileName(), format, FORMAT));
      }
      if (format < 1 || number(database, "PRAGMA application_id") != APPLICATION_ID) {
        throw damaged(file, "it is not this mock's database");
      }
      if (!"ok".equals(database.queryForObject("PRAGMA integrity_check(1)", String.class))
          || number(database, "SELECT count(*) FROM pragma_foreign_key_check") > 0) {
        throw damaged(file, "it fails SQLite's checks");
      }
      // While this connection is open, closing the one that migrates does not fold the log either.
      return format == FORMAT ? new Reading(database).sandboxes() : migrate(file, format);
    } catch (DataAccessException e) {
      throw damaged(file, Database.causeOf(e));
    } catch (Refusal e) {
      throw damaged(file, String.valueOf(e.getMessage()));
    }
  }

  /** One transaction, which is committed only if all of its result can be read. */
  private static List<StoredSandbox> migrate(Path file, int from) throws IOException {
    List<StoredSandbox> sandboxes = new ArrayList<>();
    try (Database database = new Database(file, "mode=rw")) {
      database.inTransaction(
          () -> {
            for (int to = from + 1; to <= FORMAT; to++) {
              database.update(Resources.text(StateFile.class, "to-format-" + to + ".sql"));
            }
            sandboxes.addAll(new Reading(database).sandboxes());
          });
    } catch (DataAccessException e) {
      // A table or column is missing, as opposed to trouble with the disk.
      if (e.getCause() instanceof SQLiteException sqlite
          && sqlite.getResultCode() == SQLiteErrorCode.SQLITE_ERROR) {
        throw e;
      }
      throw new IOException(
          file.getFileName()
              + " could not be brought from format "
              + from
              + " to "
              + FORMAT
              + ", and is unchanged ("
              + Database.causeOf(e)
              + ")",
          e);
    }
    return sandboxes;
  }

  private static int number(Database database, String sql) {
    return requireNonNull(database.queryForObject(sql, Integer.class));
  }

  private static Path log(Path file) {
    return file.resolveSibling(file.getFileName() + "-wal");
  }

  private static IOException damaged(Path file, String cause) {
    return new IOException(
        "%s is damaged (%s); restore a copy without the old -wal and -shm files, or move it away to start afresh"
            .formatted(file.getFileName(), cause));
  }
}
