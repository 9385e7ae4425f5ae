package io.tredictkit.links.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tredictkit.links.LinkStoreException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the tables at the start, and creates or migrates them if it is asked to. */
public final class Schema {
  static final int FORMAT = 3;

  /** The tables that each format has brought, from format 1 on. */
  private static final List<List<String>> TABLES =
      List.of(
          List.of(
              "tredict_link",
              "tredict_customer",
              "tredict_event",
              "tredict_forgotten",
              "tredict_handshake",
              "tredict_task",
              "tredict_worker"),
          List.of("tredict_former_link", "tredict_problem"),
          List.of("tredict_history"));

  private static final Duration PAUSE = Duration.ofMillis(100);
  private static final int ATTEMPTS = 10;
  private static final Duration WAIT_FOR_ANOTHER_SERVER = Duration.ofMinutes(1);
  private static final String TABLE_EXISTS = "42S01";
  private static final String COLUMN_EXISTS = "42S21";

  private Schema() {}

  public static List<String> tables() {
    return TABLES.stream().flatMap(List::stream).toList();
  }

  public static void require(Database db, boolean create) {
    try {
      check(db);
    } catch (Outdated outdated) {
      if (!create) {
        throw outdated.explained(db.dialect());
      }
      migrate(db, WAIT_FOR_ANOTHER_SERVER);
      try {
        check(db);
      } catch (Outdated still) {
        throw still.explained(db.dialect());
      }
    }
    db.turnOffWriteDelay();
  }

  private static boolean isCurrent(Database db) {
    try {
      check(db);
      return true;
    } catch (Outdated outdated) {
      return false;
    }
  }

  private static void check(Database db) throws Outdated {
    requireTables(db, 1);
    // A test that empties all tables also deletes the row that has the format.
    int format = read(db, "tredict_worker", 1, tx -> tx.worker().format().orElse(FORMAT));
    if (format > FORMAT) {
      throw new LinkStoreException(
          ("The tables of tredict-links have format " + format)
              + (", and this release knows only those up to " + FORMAT)
              + ". Use the release that made them, or a later one.",
          null);
    }
    if (format < FORMAT) {
      throw new Outdated("The tables of tredict-links have format " + format, format + 1, null);
    }
    for (int later = 2; later <= FORMAT; later++) {
      requireTables(db, later);
    }
  }

  private static void requireTables(Database db, int format) throws Outdated {
    for (String table : TABLES.get(format - 1)) {
      var unused = read(db, table, format, tx -> tx.exists("select 1 from " + table + " limit 1"));
    }
  }

  /** A read also fails while another server is altering the table. */
  private static <T> T read(Database db, String table, int format, Database.Work<T> work)
      throws Outdated {
    try {
      return db.get(work);
    } catch (LinkStoreException e) {
      throw new Outdated("The table " + table + " is missing or unusable", format, e);
    }
  }

  /** Each statement is safe to repeat, so a start that was killed half way can go on. */
  @SuppressWarnings("try") // The resource only gives up the turn.
  static void migrate(Database db, Duration longestWait) {
    try (Undo turn = takeTurn(db, longestWait)) {
      // The server that had the turn before may have finished, and be writing rows by now.
      if (isCurrent(db)) {
        return;
      }
      for (int format = 1; format <= FORMAT; format++) {
        statements(db.dialect().schemaFile(format)).forEach(statement -> apply(db, statement));
      }
    } catch (SQLException e) {
      throw Database.failure(e);
    }
  }

  /** H2 alters a table by copying it, which loses what another server writes meanwhile. */
  private static Undo takeTurn(Database db, Duration longestWait) {
    if (db.dialect() != Dialect.H2) {
      return () -> {};
    }
    long start = System.nanoTime();
    while (!apply(db, "create global temporary table tredict_migration (id integer)")) {
      if (System.nanoTime() - start > longestWait.toNanos()) {
        throw new LinkStoreException(
            "Another server is still migrating the tables of tredict-links. Start this one when it"
                + " has finished. If it was killed, run DROP TABLE tredict_migration first.",
            null);
      }
      LockSupport.parkNanos(PAUSE.toNanos());
    }
    return () -> apply(db, "drop table if exists tredict_migration");
  }

  /** Returns false if it was done before. It can fail while another server is running it. */
  private static boolean apply(Database db, String statement) {
    for (int attempt = 1; ; attempt++) {
      try {
        db.change(tx -> tx.update(statement));
        return true;
      } catch (LinkStoreException e) {
        if (e.getCause() instanceof SQLException sql
            && List.of(TABLE_EXISTS, COLUMN_EXISTS).contains(String.valueOf(sql.getSQLState()))) {
          return false;
        }
        if (attempt == ATTEMPTS) {
          throw e;
        }
        LockSupport.parkNanos(PAUSE.toNanos());
      }
    }
  }

  private static List<String> statements(String schemaFile) {
    try (InputStream file = Schema.class.getResourceAsStream("/" + schemaFile)) {
      String script = new String(requireNonNull(file).readAllBytes(), UTF_8);
      return Stream.of(script.replaceAll("(?m)^--.*", "").split(";"))
          .filter(statement -> !statement.isBlank())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The schema files from {@code firstFile} on have yet to be applied. */
  private static final class Outdated extends Exception {
    private static final long serialVersionUID = 1L;

    private final int firstFile;

    Outdated(String message, int firstFile, @Nullable LinkStoreException cause) {
      super(message, cause);
      this.firstFile = firstFile;
    }

    LinkStoreException explained(Dialect dialect) {
      String files =
          IntStream.rangeClosed(firstFile, FORMAT)
              .mapToObj(dialect::schemaFile)
              .collect(Collectors.joining(" and "));
      return new LinkStoreException(
          (getMessage() + ". Apply " + files + " from the jar of tredict-links,")
              + " or set createSchema(true), in Spring Boot tredict.links.create-schema=true."
              + (getCause() == null ? "" : " " + getCause().getMessage()),
          getCause());
    }
  }
}
