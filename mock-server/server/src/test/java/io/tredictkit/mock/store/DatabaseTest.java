package io.tredictkit.mock.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.dao.DataAccessException;
import org.sqlite.SQLiteErrorCode;

class DatabaseTest {
  @Test
  void fullDiskUndoesTheTransactionNamesItselfAndPassesOnceThereIsRoom(@TempDir Path temp) {
    try (Database database = new Database(temp.resolve("test.db"), "mode=rwc")) {
      database.update("CREATE TABLE note (text); PRAGMA max_page_count = 5");
      Runnable notes =
          () -> {
            database.update("INSERT INTO note VALUES (?)", "short");
            database.update("INSERT INTO note VALUES (?)", "long".repeat(100_000));
          };

      assertThatThrownBy(() -> database.inTransaction(notes))
          .isInstanceOfSatisfying(
              DataAccessException.class,
              e -> assertThat(Database.causeOf(e)).isEqualTo(SQLiteErrorCode.SQLITE_FULL.message));

      database.update("PRAGMA max_page_count = 1000");
      database.inTransaction(notes);
      assertThat(database.queryForObject("SELECT count(*) FROM note", Integer.class)).isEqualTo(2);
    }
  }
}
