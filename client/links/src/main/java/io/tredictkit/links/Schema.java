package io.tredictkit.links;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;

/** Checks the tables at the start, and creates them if it is asked to. */
final class Schema {
  private static final int FORMAT = 1;
  private static final int ATTEMPTS = 10;
  private static final List<String> TABLES =
      List.of(
          "tredict_link",
          "tredict_customer",
          "tredict_handshake",
          "tredict_forgotten",
          "tredict_event",
          "tredict_task",
          "tredict_worker");

  private Schema() {}

  static void require(Database db, boolean create) {
    try {
      requireTables(db);
    } catch (LinkStoreException missing) {
      if (!create) {
        throw missing;
      }
      statements(db.dialect).forEach(statement -> apply(db, statement));
      requireTables(db);
    }
    int format = db.get(tx -> tx.worker().format());
    if (format != FORMAT) {
      throw new LinkStoreException(
          "The tables of tredict-links have format "
              + format
              + ", and this release knows only format "
              + FORMAT
              + ". Use the release that made them, or a later one.",
          null);
    }
    if (db.dialect == Dialect.H2 && db.get(Schema::delaysWrites)) {
      Log.warning(
          "H2 writes commits to its file with a delay, so a crash can lose them, and an athlete"
              + " could be activated twice. Add ;WRITE_DELAY=0 to the JDBC URL.");
    }
  }

  private static void requireTables(Database db) {
    for (String table : TABLES) {
      String sql = "select 1 from " + table + " limit 1";
      try {
        boolean empty = db.get(tx -> tx.query(sql, row -> true)).isEmpty();
        if (empty && table.equals("tredict_worker")) {
          throw new LinkStoreException("Its one row is gone.", null);
        }
      } catch (LinkStoreException e) {
        throw new LinkStoreException(
            "The table "
                + table
                + " is missing or unusable. Apply "
                + db.dialect.schemaFile()
                + " from the jar of tredict-links, or set createSchema(true), in Spring Boot"
                + " tredict.links.create-schema=true. "
                + e.getMessage(),
            e.getCause());
      }
    }
  }

  /** Each statement is safe to repeat, and fails at worst while another server is running it. */
  private static void apply(Database db, String statement) {
    for (int attempt = 1; ; attempt++) {
      try {
        db.change(tx -> tx.update(statement));
        return;
      } catch (LinkStoreException e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  private static List<String> statements(Dialect dialect) {
    try (InputStream file = Schema.class.getResourceAsStream("/" + dialect.schemaFile())) {
      String script = new String(requireNonNull(file).readAllBytes(), UTF_8);
      return Stream.of(script.replaceAll("(?m)^--.*", "").split(";"))
          .filter(statement -> !statement.isBlank())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean delaysWrites(Transaction tx) throws SQLException {
    String sql =
        "select 1 from information_schema.settings where setting_name = 'WRITE_DELAY'"
            + " and setting_value <> '0' and database_path() is not null";
    return !tx.query(sql, row -> true).isEmpty();
  }
}
