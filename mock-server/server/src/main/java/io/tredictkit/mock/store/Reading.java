package io.tredictkit.mock.store;

import io.tredictkit.mock.sandbox.athletes.Athlete;
import io.tredictkit.mock.sandbox.athletes.AthleteState;
import io.tredictkit.mock.sandbox.athletes.BillingHistory;
import io.tredictkit.mock.sandbox.athletes.PasswordHash;
import io.tredictkit.mock.sandbox.athletes.Profile;
import io.tredictkit.mock.sandbox.athletes.Step;
import io.tredictkit.mock.sandbox.clock.PartnerClock;
import io.tredictkit.mock.sandbox.handshakes.Handshake;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.input.TextRules;
import io.tredictkit.mock.sandbox.lifecycle.ClockAndDraws;
import io.tredictkit.mock.sandbox.lifecycle.ResetPoint;
import io.tredictkit.mock.sandbox.lifecycle.StoredSandbox;
import io.tredictkit.mock.sandbox.partner.Assumption;
import io.tredictkit.mock.sandbox.partner.Assumptions;
import io.tredictkit.mock.sandbox.partner.LandingUrl;
import io.tredictkit.mock.sandbox.partner.Partner;
import io.tredictkit.mock.sandbox.partner.RateLimit;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns all rows back into the sandbox's values, and throws if one of them cannot be right. */
final class Reading {
  private static final Map<String, Step.Kind> KINDS = byWord(Step.Kind.values());
  private static final Map<String, AthleteState> STATES = byWord(AthleteState.values());

  private final Database database;

  Reading(Database database) {
    this.database = database;
  }

  List<StoredSandbox> sandboxes() {
    return database.query("SELECT * FROM partner", (row, n) -> sandbox(row));
  }

  private StoredSandbox sandbox(ResultSet row) throws SQLException {
    String clientId = row.getString("client_id");
    Long start = numberOrNull(row, "start_now");
    Long offset = numberOrNull(row, "clock_offset");
    return new StoredSandbox(
        new ResetPoint(
            settings(clientId, true),
            numberOrNull(row, "seed"),
            start == null ? null : time(row, "start_now"),
            row.getBoolean("start_frozen"),
            athletes(clientId, true)),
        settings(clientId, false),
        new ClockAndDraws(
            time(row, "clock_now"),
            offset == null ? null : Duration.ofMillis(offset),
            row.getLong("ids_drawn"),
            row.getLong("codes_drawn"),
            row.getLong("forgeries_drawn")),
        athletes(clientId, false),
        handshakes(clientId));
  }

  private Partner settings(String clientId, boolean original) {
    return database
        .query(
            "SELECT * FROM settings WHERE client_id = ? AND original = ?",
            (row, n) -> partner(row, assumptions(clientId, original)),
            clientId,
            original)
        .stream()
        .findFirst()
        .orElseThrow(() -> Refusal.badInput("the settings of " + clientId + " are missing"));
  }

  /** One that has no row has its default. */
  private Assumptions assumptions(String clientId, boolean original) {
    List<Map.Entry<String, String>> rows =
        database.query(
            "SELECT name, value FROM assumption WHERE client_id = ? AND original = ?",
            (row, n) -> Map.entry(row.getString("name"), row.getString("value")),
            clientId,
            original);
    Assumptions assumptions = Assumptions.DEFAULT;
    for (var stored : rows) {
      assumptions = with(assumptions, stored.getKey(), stored.getValue());
    }
    return assumptions;
  }

  private static Assumptions with(Assumptions others, String key, String value) {
    if (key.equals(Assumptions.LAG_KEY)) {
      try {
        return others.withLag(Duration.parse(value));
      } catch (DateTimeException e) {
        throw Refusal.badInput(key, "must be a duration, not " + value);
      }
    }
    if (key.equals(Assumptions.FREE_MONTHS_KEY)) {
      try {
        return others.withFreeMonths(Integer.parseInt(value));
      } catch (NumberFormatException e) {
        throw Refusal.badInput(key, "must be a whole number, not " + value);
      }
    }
    if (!value.equals("true") && !value.equals("false")) {
      throw Refusal.badInput(key, "must be true or false, not " + value);
    }
    return others.with(Assumption.withKey(key), value.equals("true"));
  }

  private static Partner partner(ResultSet row, Assumptions assumptions) throws SQLException {
    String landingUrl = row.getString("landing_url");
    return new Partner(
        row.getString("client_id"),
        row.getString("client_secret"),
        row.getString("name"),
        landingUrl == null ? null : new LandingUrl(landingUrl),
        new RateLimit(
            row.getBoolean("rate_enabled"),
            row.getInt("rate_requests"),
            Duration.ofMillis(row.getLong("rate_per"))),
        assumptions);
  }

  private List<Athlete> athletes(String clientId, boolean original) {
    Map<Long, BillingHistory> histories = new HashMap<>();
    database.query(
        """
        SELECT athlete_id, kind, happened_at, months FROM event JOIN athlete ON athlete.id = athlete_id
        WHERE client_id = ? AND original = ? ORDER BY event.id""",
        row -> {
          long id = row.getLong("athlete_id");
          Step.Kind kind = constant(KINDS, row.getString("kind"), "an event has the unknown kind ");
          var step = new Step(kind, time(row, "happened_at"), row.getInt("months"));
          histories.put(id, histories.getOrDefault(id, BillingHistory.EMPTY).after(step));
        },
        clientId,
        original);

    return database.query(
        "SELECT * FROM athlete WHERE client_id = ? AND original = ? ORDER BY id",
        (row, n) -> athlete(row, histories.getOrDefault(row.getLong("id"), BillingHistory.EMPTY)),
        clientId,
        original);
  }

  private static Athlete athlete(ResultSet row, BillingHistory history) throws SQLException {
    byte[] password = row.getBytes("password");
    return new Athlete(
        new Profile(
            TextRules.requireUserId(row.getString("user_id")),
            row.getString("email"),
            row.getString("first_name"),
            row.getString("last_name")),
        password == null ? null : PasswordHash.fromBytes(password),
        constant(STATES, row.getString("state"), "an athlete has the unknown state "),
        history);
  }

  private static <E extends Enum<E>> Map<String, E> byWord(E[] constants) {
    return Stream.of(constants).collect(Collectors.toMap(TextRules::word, constant -> constant));
  }

  private static <E> E constant(Map<String, E> byWord, String word, String complaint) {
    E constant = byWord.get(word);
    if (constant == null) {
      throw Refusal.badInput(complaint + word);
    }
    return constant;
  }

  private List<Handshake> handshakes(String clientId) {
    return database.query(
        "SELECT * FROM handshake WHERE client_id = ? ORDER BY id",
        (row, n) ->
            new Handshake(
                row.getString("register_code"),
                row.getString("authorization_code"),
                Instant.ofEpochMilli(row.getLong("expires_at")),
                row.getString("user_id")),
        clientId);
  }

  private static Instant time(ResultSet row, String column) throws SQLException {
    return PartnerClock.requireReading(column, Instant.ofEpochMilli(row.getLong(column)));
  }

  private static @Nullable Long numberOrNull(ResultSet row, String column) throws SQLException {
    long number = row.getLong(column);
    return row.wasNull() ? null : number;
  }
}
