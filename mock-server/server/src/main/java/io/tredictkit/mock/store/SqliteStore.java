package io.tredictkit.mock.store;

import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.lifecycle.ClockAndDraws;
import io.tredictkit.mock.sandbox.lifecycle.Store;
import io.tredictkit.mock.sandbox.lifecycle.StoredSandbox;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Consumer;
import org.springframework.dao.DataAccessException;

/** A data directory, held by this server alone. SQLite has one writer, so writes take turns. */
public final class SqliteStore implements Store, Closeable {
  /** An open store, and what it held. */
  public record Opened(SqliteStore store, List<StoredSandbox> sandboxes) {}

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
    NativeLibrary.load();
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
      List<StoredSandbox> sandboxes = StateFile.read(file);
      Database database = new Database(file, "mode=rw");
      // A commit is in the log when it returns. Only the machine's own crash can still undo it.
      database.update("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL");
      return new Opened(new SqliteStore(file, lock, database), sandboxes);
    } catch (IOException e) {
      lock.close();
      throw e;
    } catch (DataAccessException e) {
      lock.close();
      throw new IOException(Database.causeOf(e), e);
    }
  }

  @Override
  public synchronized void write(
      String clientId, ClockAndDraws clockAndDraws, Consumer<Writer> change) {
    // SQLite would go on writing to a file that has no name any more.
    if (!Files.exists(file)) {
      throw notStored("its database has been deleted");
    }
    Writing writing = new Writing(database, clientId);
    try {
      database.inTransaction(
          () -> {
            change.accept(writing);
            writing.clockAndDraws(clockAndDraws);
          });
    } catch (DataAccessException e) {
      throw notStored(Database.causeOf(e));
    }
  }

  /** Folds the log into the database file. */
  @Override
  public synchronized void close() throws IOException {
    try (lock) {
      database.close();
    } catch (DataAccessException e) {
      throw new IOException(Database.causeOf(e), e);
    }
  }

  private static Refusal notStored(String cause) {
    return new Refusal(
        Refusal.Kind.NOT_STORED,
        "nothing was changed, because the mock cannot write to its data directory (" + cause + ")");
  }
}
