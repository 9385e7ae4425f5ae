package io.tredictkit.mock.store;

import io.tredictkit.mock.sandbox.Assumptions;
import io.tredictkit.mock.sandbox.Athlete;
import io.tredictkit.mock.sandbox.AthleteState;
import io.tredictkit.mock.sandbox.Blueprint;
import io.tredictkit.mock.sandbox.Bookmark;
import io.tredictkit.mock.sandbox.Handshake;
import io.tredictkit.mock.sandbox.LandingUrl;
import io.tredictkit.mock.sandbox.Membership;
import io.tredictkit.mock.sandbox.Partner;
import io.tredictkit.mock.sandbox.PartnerClock;
import io.tredictkit.mock.sandbox.PasswordHash;
import io.tredictkit.mock.sandbox.Profile;
import io.tredictkit.mock.sandbox.RateLimit;
import io.tredictkit.mock.sandbox.Refusal;
import io.tredictkit.mock.sandbox.SavedSandbox;
import io.tredictkit.mock.sandbox.TextRules;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns all rows back into the sandbox's values, and throws if one of them cannot be right. */
final class Reading {
  private final Database database;

  Reading(Database database) {
    this.database = database;
  }

  List<SavedSandbox> sandboxes() {
    List<SavedSandbox> all = new ArrayList<>();
    database.query("SELECT * FROM partner", row -> all.add(sandbox(row)));
    return all;
  }

  private SavedSandbox sandbox(ResultSet row) throws SQLException {
    String clientId = row.getString("client_id");
    Long start = numberOrNull(row, "start_now");
    Long offset = numberOrNull(row, "clock_offset");
    return new SavedSandbox(
        new Blueprint(
            settings(clientId, true),
            numberOrNull(row, "seed"),
            start == null ? null : time(row, "start_now"),
            row.getBoolean("start_frozen"),
            athletes(clientId, true)),
        settings(clientId, false),
        new Bookmark(
            time(row, "clock_now"),
            offset == null ? null : Duration.ofMillis(offset),
            row.getLong("ids_drawn"),
            row.getLong("codes_drawn"),
            row.getLong("forgeries_drawn")),
        athletes(clientId, false),
        handshakes(clientId));
  }

  private Partner settings(String clientId, boolean original) {
    List<Partner> found = new ArrayList<>();
    database.query(
        "SELECT * FROM settings WHERE client_id = ? AND original = ?",
        row -> found.add(partner(row)),
        clientId,
        original);
    if (found.isEmpty()) {
      throw Refusal.badInput("the settings of " + clientId + " are missing");
    }
    return found.get(0);
  }

  private static Partner partner(ResultSet row) throws SQLException {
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
        new Assumptions(
            row.getBoolean("repeat_activation_bills"),
            row.getBoolean("codes_reusable"),
            row.getBoolean("retry_after_header"),
            row.getBoolean("removed_user_is_not_found")));
  }

  private List<Athlete> athletes(String clientId, boolean original) {
    Map<Long, Membership> memberships = new HashMap<>();
    database.query(
        """
        SELECT athlete_id, activation, happened_at FROM event JOIN athlete ON athlete.id = athlete_id
        WHERE client_id = ? AND original = ? ORDER BY event.id""",
        row -> {
          long id = row.getLong("athlete_id");
          var step = new Membership.Step(row.getBoolean("activation"), time(row, "happened_at"));
          memberships.put(id, memberships.getOrDefault(id, Membership.EMPTY).after(step));
        },
        clientId,
        original);

    List<Athlete> athletes = new ArrayList<>();
    database.query(
        "SELECT * FROM athlete WHERE client_id = ? AND original = ? ORDER BY id",
        row ->
            athletes.add(
                athlete(row, memberships.getOrDefault(row.getLong("id"), Membership.EMPTY))),
        clientId,
        original);
    return athletes;
  }

  private static Athlete athlete(ResultSet row, Membership membership) throws SQLException {
    byte[] password = row.getBytes("password");
    return new Athlete(
        new Profile(
            TextRules.requireUserId(row.getString("user_id")),
            row.getString("email"),
            row.getString("first_name"),
            row.getString("last_name")),
        password == null ? null : PasswordHash.fromBytes(password),
        state(row.getString("state")),
        membership);
  }

  private static AthleteState state(String text) {
    try {
      return AthleteState.valueOf(text.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw Refusal.badInput("an athlete has the unknown state " + text);
    }
  }

  private List<Handshake> handshakes(String clientId) {
    List<Handshake> handshakes = new ArrayList<>();
    database.query(
        "SELECT * FROM handshake WHERE client_id = ? ORDER BY id",
        row ->
            handshakes.add(
                new Handshake(
                    row.getString("register_code"),
                    row.getString("authorization_code"),
                    Instant.ofEpochMilli(row.getLong("expires_at")),
                    row.getString("user_id"))),
        clientId);
    return handshakes;
  }

  private static Instant time(ResultSet row, String column) throws SQLException {
    return PartnerClock.requireReading(column, Instant.ofEpochMilli(row.getLong(column)));
  }

  private static @Nullable Long numberOrNull(ResultSet row, String column) throws SQLException {
    long number = row.getLong(column);
    return row.wasNull() ? null : number;
  }
}
