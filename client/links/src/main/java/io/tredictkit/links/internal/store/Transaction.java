package io.tredictkit.links.internal.store;

import io.tredictkit.links.Problem;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One open transaction: its statements, its time, and the tables. */
public final class Transaction {
  /** Reads the current row of a result. */
  interface Reader<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Writes that need no result. */
  public interface Writes {
    void run() throws SQLException;
  }

  /** How many rows go to the database in one exchange. */
  private static final int BATCH = 500;

  /** For a longer list, PostgreSQL would rather read the whole table than use its index. */
  private static final int KEYS_AT_ONCE = 20;

  final Dialect dialect;
  final Connection connection;
  private final @Nullable Clock testClock;
  private @Nullable Instant now;
  private @Nullable Map<String, List<@Nullable Object[]>> batches;

  Transaction(Connection connection, Dialect dialect, @Nullable Clock testClock) {
    this.connection = connection;
    this.dialect = dialect;
    this.testClock = testClock;
  }

  public LinkTable links() {
    return new LinkTable(this);
  }

  public CustomerTable customers() {
    return new CustomerTable(this);
  }

  public FormerLinkTable formerLinks() {
    return new FormerLinkTable(this);
  }

  public ProblemTable problems() {
    return new ProblemTable(this);
  }

  public LinkQueries queries() {
    return new LinkQueries(this);
  }

  public HandshakeTable handshakes() {
    return new HandshakeTable(this);
  }

  public ForgottenTable forgotten() {
    return new ForgottenTable(this);
  }

  public EventTable events() {
    return new EventTable(this);
  }

  public HistoryTable history() {
    return new HistoryTable(this);
  }

  public WorkerTable worker() {
    return new WorkerTable(this);
  }

  /** The database's time, read once. All servers go by it, so their own clocks need not agree. */
  public Instant now() throws SQLException {
    if (now == null) {
      now =
          Instant.ofEpochMilli(
              testClock != null
                  ? testClock.millis()
                  : query("select " + dialect.now, row -> row.getLong(1)).get(0));
    }
    return now;
  }

  int update(String sql, @Nullable Object... values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, values);
      return statement.executeUpdate();
    }
  }

  /** Runs a statement whose result is not needed, at once or with its batch. */
  void write(String sql, @Nullable Object... values) throws SQLException {
    if (batches == null) {
      update(sql, values);
      return;
    }
    List<@Nullable Object[]> rows = batches.computeIfAbsent(sql, first -> new ArrayList<>());
    rows.add(values);
    if (rows.size() == BATCH) {
      send(sql, rows);
    }
  }

  /** Collects the writes by their SQL. Only those with the same SQL keep their order. */
  public void inBatches(Writes writes) throws SQLException {
    Map<String, List<@Nullable Object[]>> collected = new LinkedHashMap<>();
    batches = collected;
    try {
      writes.run();
    } finally {
      batches = null;
    }
    for (var batch : collected.entrySet()) {
      send(batch.getKey(), batch.getValue());
    }
  }

  private void send(String sql, List<@Nullable Object[]> rows) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (@Nullable Object[] values : rows) {
        bind(statement, values);
        statement.addBatch();
      }
      statement.executeBatch();
    }
    rows.clear();
  }

  /** Returns false if the key is taken. The transaction goes on, also on PostgreSQL. */
  boolean insertIfNew(String sql, @Nullable Object... values) throws SQLException {
    Savepoint before = connection.getAutoCommit() ? null : connection.setSavepoint();
    try {
      return update(sql, values) == 1;
    } catch (SQLException e) {
      if (!String.valueOf(e.getSQLState()).startsWith("23")) {
        throw e;
      }
      if (before != null) {
        connection.rollback(before);
      }
      return false;
    }
  }

  /**
   * Deletes the rows whose time is before {@code end}, each by its key. On MariaDB, one statement
   * for all would lock every row that it passes, and wait for callers' open transactions.
   */
  void deleteBefore(String table, String key, String time, Instant end) throws SQLException {
    String where = " from " + table + " where " + time + " < ?";
    for (Object found : query("select " + key + where, row -> row.getObject(1), end)) {
      update("delete" + where + " and " + key + " = ?", end, found);
    }
  }

  <T> List<T> query(String sql, Reader<T> reader, @Nullable Object... values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, values);
      try (ResultSet rows = statement.executeQuery()) {
        List<T> all = new ArrayList<>();
        while (rows.next()) {
          all.add(reader.read(rows));
        }
        return all;
      }
    }
  }

  /** {@code sql} has {@code (?)} where the keys go. */
  <T> List<T> queryAll(String sql, Reader<T> reader, List<String> keys) throws SQLException {
    List<T> all = new ArrayList<>();
    for (int from = 0; from < keys.size(); from += KEYS_AT_ONCE) {
      List<String> some = keys.subList(from, Math.min(keys.size(), from + KEYS_AT_ONCE));
      all.addAll(
          query(sql.replace("(?)", Dialect.placeholders(some.size())), reader, some.toArray()));
    }
    return all;
  }

  <T> @Nullable T first(String sql, Reader<T> reader, @Nullable Object... values)
      throws SQLException {
    List<T> all = query(sql, reader, values);
    return all.isEmpty() ? null : all.get(0);
  }

  boolean exists(String sql, @Nullable Object... values) throws SQLException {
    return !query(sql, row -> true, values).isEmpty();
  }

  static Instant time(ResultSet row, String column) throws SQLException {
    return Instant.ofEpochMilli(row.getLong(column));
  }

  static @Nullable Instant timeIfAny(ResultSet row, String column) throws SQLException {
    Instant time = time(row, column);
    return row.wasNull() ? null : time;
  }

  static @Nullable Problem problem(ResultSet row) throws SQLException {
    String kind = row.getString("problem_kind");
    return kind == null ? null : new Problem(Problem.Kind.valueOf(kind), row.getString("problem"));
  }

  private static void bind(PreparedStatement statement, @Nullable Object[] values)
      throws SQLException {
    for (int i = 0; i < values.length; i++) {
      Object value = values[i];
      if (value instanceof Instant time) {
        statement.setLong(i + 1, time.toEpochMilli());
      } else if (value instanceof Enum<?> constant) {
        statement.setString(i + 1, constant.name());
      } else {
        statement.setObject(i + 1, value);
      }
    }
  }
}
