package io.tredictkit.mock.store;

import io.tredictkit.mock.sandbox.Bookmark;
import io.tredictkit.mock.sandbox.Refusal;
import io.tredictkit.mock.sandbox.SavedSandbox;
import io.tredictkit.mock.sandbox.Store;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.sqlite.SQLiteJDBCLoader;

/** A data directory, held by this server alone. SQLite has one writer, so writes take turns. */
public final class SqliteStore implements Store, Closeable {
  /** An open store, and what it held. */
  public record Opened(SqliteStore store, List<SavedSandbox> sandboxes) {}

  private final Path file;
  private final FileChannel lock;
  private final Database database;

  private SqliteStore(Path file, FileChannel lock, Database database) {
    this.file = file;
    this.lock = lock;
    this.database = database;
  }

  /**
   * Makes the directory and its database if they are missing.
   *
   * @throws IOException with the reason why the directory cannot be used; its data is unchanged
   */
  public static Opened open(Path directory) throws IOException {
    loadSqlite();
    Path folder = directory.toAbsolutePath();
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new IOException("it is a file");
    }
    Files.createDirectories(folder);
    FileChannel lock =
        FileChannel.open(
            folder.resolve("tredict-mock.lock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE);
    try {
      // The system ends this lock with the process, however that ends.
      if (lock.tryLock() == null) {
        throw new IOException("another mock is using it; stop that one, or pick another directory");
      }
      Path file = folder.resolve("tredict-mock.db");
      if (!Files.exists(file)) {
        StateFile.create(file);
      }
      // SQLite would quietly open it for reading.
      if (!Files.isReadable(file) || !Files.isWritable(file)) {
        throw new AccessDeniedException(file.toString());
      }
      List<SavedSandbox> sandboxes = StateFile.read(file);
      Database database = new Database(file, "mode=rw");
      // A commit is in the log when it returns. Only the machine's own crash can still undo it.
      database.script("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL");
      return new Opened(new SqliteStore(file, lock, database), sandboxes);
    } catch (IOException | Database.Failure e) {
      lock.close();
      throw e instanceof IOException plain ? plain : new IOException(e.getMessage(), e);
    }
  }

  @Override
  public synchronized void write(String clientId, Bookmark bookmark, Consumer<Writer> change) {
    // SQLite would go on writing to a file that has no name any more.
    if (!Files.exists(file)) {
      throw notStored("its database has been deleted");
    }
    Writing writing = new Writing(database, clientId);
    try {
      database.inTransaction(
          () -> {
            change.accept(writing);
            writing.bookmark(bookmark);
          });
    } catch (Database.Failure e) {
      throw notStored(String.valueOf(e.getMessage()));
    }
  }

  /** Folds the log into the database file. */
  @Override
  public synchronized void close() throws IOException {
    try (lock) {
      database.close();
    } catch (Database.Failure e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static Refusal notStored(String cause) {
    return new Refusal(
        Refusal.Kind.NOT_STORED,
        "nothing was changed, because the mock cannot write to its data directory (" + cause + ")");
  }

  /** Apart from the first connection, so that this failure is not taken for a damaged file. */
  private static void loadSqlite() throws IOException {
    // The loader would log a stack trace for each place that it tries.
    Logger log = Logger.getLogger("org.sqlite");
    log.setLevel(Level.OFF);
    try {
      SQLiteJDBCLoader.initialize();
    } catch (Exception | LinkageError e) {
      throw new IOException(
          "SQLite's native library cannot be run from the temporary folder "
              + System.getProperty("java.io.tmpdir"),
          e);
    } finally {
      log.setLevel(null);
    }
  }
}
