package io.tredictkit.links.internal.store;

import static io.tredictkit.links.internal.store.Transaction.time;
import static java.util.Objects.requireNonNull;

import io.tredictkit.client.internal.doubt.Knowledge;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.Problem;
import io.tredictkit.links.internal.model.Athlete;
import io.tredictkit.links.internal.model.Lifecycle;
import io.tredictkit.links.internal.model.LinkRow;
import io.tredictkit.links.internal.model.OpenQuestion;
import io.tredictkit.links.internal.model.Problems;
import io.tredictkit.links.internal.model.Step;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The links. Each write is guarded by the row's version, and stores the events that it causes. */
public record LinkTable(Transaction tx) {
  private static final String SELECT = "select * from tredict_link where ";

  public @Nullable LinkRow read(String userId) throws SQLException {
    return tx.first(SELECT + "user_id = ?", LinkTable::row, userId);
  }

  public @Nullable LinkRow lock(String userId) throws SQLException {
    return tx.first(SELECT + "user_id = ? for update", LinkTable::row, userId);
  }

  public @Nullable LinkRow lockUnlessBusy(String userId) throws SQLException {
    return tx.first(SELECT + "user_id = ? for update skip locked", LinkTable::row, userId);
  }

  public List<LinkRow> readAll(List<String> userIds) throws SQLException {
    return tx.queryAll(SELECT + "user_id in (?)", LinkTable::row, userIds);
  }

  public List<LinkRow> lockAllOf(String customerId) throws SQLException {
    return tx.query(SELECT + "customer_id = ? for update", LinkTable::row, customerId);
  }

  /**
   * The longest overdue first. The order names the step, or H2 would sort and not use its index.
   */
  public List<LinkRow> due(Step step, Instant by, int most) throws SQLException {
    String sql = SELECT + "next_step = ? and due_at <= ? order by next_step, due_at limit " + most;
    return tx.query(sql, LinkTable::row, step, by);
  }

  /** The removals that can still save a bill, in the order of those bills. */
  public List<LinkRow> dueBeforeABill(Instant by, int most) throws SQLException {
    String sql =
        SELECT
            + "next_step = 'REMOVE' and bill_at > ? and due_at <= ? order by next_step, bill_at limit "
            + most;
    return tx.query(sql, LinkTable::row, tx.now(), by);
  }

  public List<LinkRow> page(String afterUserId, int size) throws SQLException {
    return tx.query(
        SELECT + "user_id > ? order by user_id limit " + size, LinkTable::row, afterUserId);
  }

  public boolean isEmpty() throws SQLException {
    return !tx.exists("select 1 from tredict_link limit 1");
  }

  /** Some athletes of links that have not ended, and whom Tredict has listed or accepted. */
  public List<String> knownToTredict(int most) throws SQLException {
    String sql =
        """
        select user_id from tredict_link where confirmed
        and (status = 'ACTIVE' or (status = 'REMOVING' and known <> 'UNSURE')) limit\s""";
    return tx.query(sql + most, row -> row.getString(1));
  }

  /** Returns false if another transaction has added the athlete first. */
  public boolean insert(LinkRow row) throws SQLException {
    Map<String, @Nullable Object> values = valuesWithKey(row);
    boolean inserted =
        tx.insertIfNew(Dialect.insert("tredict_link", values.keySet()), values.values().toArray());
    if (inserted) {
      addChange(row);
      tx.problems().follow(null, row);
    }
    return inserted;
  }

  /**
   * For a batch: it reads nothing, leaves the athlete's problems open, and fails if it is there.
   */
  public void append(LinkRow row) throws SQLException {
    Map<String, @Nullable Object> values = valuesWithKey(row);
    tx.write(Dialect.insert("tredict_link", values.keySet()), values.values().toArray());
    addChange(row);
  }

  /** Returns the row as it is stored, or null if it no longer has the version of {@code read}. */
  @SuppressWarnings("ReferenceEquality") // An equal row is written, as LinkRow says.
  public @Nullable LinkRow save(LinkRow read, LinkRow next) throws SQLException {
    if (next == read) {
      return read;
    }
    LinkRow stored = next.withVersion(read.version() + 1);
    Map<String, @Nullable Object> values = values(stored);
    String sql =
        "update tredict_link set "
            + String.join(" = ?, ", values.keySet())
            + " = ? where user_id = ? and version = ?";
    List<@Nullable Object> arguments = new ArrayList<>(values.values());
    arguments.addAll(List.of(read.userId(), read.version()));
    if (tx.update(sql, arguments.toArray()) == 0) {
      return null;
    }
    if (stored.status() != read.status()) {
      addChange(stored);
    }
    if (stored.isStuck() && !read.isStuck()) {
      reportStuck(stored);
    }
    tx.problems().follow(read, stored);
    return stored;
  }

  /** Like {@link #save}, but also null if the row is locked, so that the worker need not wait. */
  public @Nullable LinkRow saveUnlessBusy(LinkRow read, LinkRow next) throws SQLException {
    return lockUnlessBusy(read.userId()) != null ? save(read, next) : null;
  }

  public void delete(LinkRow row) throws SQLException {
    tx.update("delete from tredict_link where user_id = ?", row.userId());
  }

  static LinkRow row(ResultSet row) throws SQLException {
    return new LinkRow(
        row.getString("user_id"),
        row.getString("customer_id"),
        row.getLong("version"),
        LinkStatus.valueOf(row.getString("status")),
        time(row, "since"),
        row.getBoolean("confirmed"),
        athlete(row),
        new LinkRow.Retry(time(row, "retry_at"), row.getInt("failures"), Transaction.problem(row)));
  }

  /** A row that was last written in format 1 has no counts, or outdated ones. */
  private static Athlete athlete(ResultSet row) throws SQLException {
    boolean counted = row.getLong("counted_version") == row.getLong("version");
    String known = row.getString("known");
    OpenQuestion question =
        known.equals("ACTIVE") || known.equals("INACTIVE")
            ? OpenQuestion.NONE
            : OpenQuestion.valueOf(known);
    Knowledge knowledge =
        Athlete.knowledge(
            counted
                ? row.getBoolean("active")
                : known.equals("ACTIVE") || row.getString("status").equals("ACTIVE"),
            question.isDoubt(),
            counted ? row.getInt("activations") : Athlete.UNCOUNTED,
            counted ? row.getInt("removals") : Athlete.UNCOUNTED,
            time(row, "settles_at"));
    Instant lookAt = "LOOK".equals(row.getString("next_step")) ? time(row, "due_at") : null;
    return new Athlete(
        knowledge,
        question,
        lookAt,
        !counted || row.getBoolean("relinked"),
        Transaction.timeIfAny(row, "bill_at"));
  }

  private static Map<String, @Nullable Object> valuesWithKey(LinkRow row) {
    Map<String, @Nullable Object> values = values(row);
    values.put("user_id", row.userId());
    return values;
  }

  private static Map<String, @Nullable Object> values(LinkRow row) {
    Athlete athlete = row.athlete();
    Problem problem = row.problem();
    Step.Due next = Lifecycle.next(row);
    String settled = athlete.isActive() ? "ACTIVE" : "INACTIVE";
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    values.put("customer_id", row.customerId());
    values.put("version", row.version());
    values.put("status", row.status());
    values.put("since", row.since());
    values.put("confirmed", row.confirmed());
    values.put("known", athlete.question() == OpenQuestion.NONE ? settled : athlete.question());
    values.put("settles_at", athlete.settlesAt());
    values.put("counted_version", row.version());
    values.put("active", athlete.isActive());
    values.put("activations", athlete.knowledge().activations().count());
    values.put("removals", athlete.knowledge().removals().count());
    values.put("relinked", athlete.relinked());
    values.put("bill_at", athlete.billAt());
    values.put("retry_at", row.retry().at());
    values.put("failures", row.retry().failures());
    values.put("problem_kind", problem == null ? null : problem.kind());
    values.put("problem", problem == null ? null : problem.message());
    // Stored so that an index can find the rows that are due.
    values.put("next_step", next == null ? null : next.step());
    values.put("due_at", next == null ? null : next.at());
    return values;
  }

  private void addChange(LinkRow row) throws SQLException {
    tx.events().addChange(row.customerId(), row.userId(), row.status(), row.problem());
  }

  /** The first few are reported one by one, and the rest as one. */
  private void reportStuck(LinkRow row) throws SQLException {
    String sql =
        "select 1 from tredict_link where next_step in ('LOOK', 'ACTIVATE', 'REMOVE')"
            + (" and failures >= ? limit " + (Problems.CROWD + 2));
    int stuck = tx.query(sql, found -> true, LinkRow.STUCK).size();
    Problem last = requireNonNull(row.problem());
    if (stuck <= Problems.CROWD) {
      String message =
          LinkRow.STUCK + " requests in a row have failed, and the worker keeps trying. ";
      tx.events()
          .addReport(
              row.customerId(), row.userId(), Problems.of(last.kind(), message + last.message()));
    } else if (stuck == Problems.CROWD + 1) {
      String message = "More links keep failing, and are not reported one by one. ";
      tx.events().addReport(null, null, Problems.of(last.kind(), message + last.message()));
    }
  }
}
