package io.tredictkit.mock.store;

import static io.tredictkit.mock.sandbox.input.TextRules.word;

import io.tredictkit.mock.sandbox.athletes.Athlete;
import io.tredictkit.mock.sandbox.athletes.BillingHistory;
import io.tredictkit.mock.sandbox.athletes.Profile;
import io.tredictkit.mock.sandbox.athletes.Step;
import io.tredictkit.mock.sandbox.handshakes.Handshake;
import io.tredictkit.mock.sandbox.lifecycle.ClockAndDraws;
import io.tredictkit.mock.sandbox.lifecycle.ResetPoint;
import io.tredictkit.mock.sandbox.lifecycle.Store;
import io.tredictkit.mock.sandbox.partner.Assumptions;
import io.tredictkit.mock.sandbox.partner.Partner;
import io.tredictkit.mock.sandbox.partner.RateLimit;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The statements of one partner's change. Each finds its rows by an index. */
final class Writing implements Store.Writer {
  private static final boolean ORIGINAL = true;
  private static final boolean CURRENT = false;

  private final Database database;
  private final String clientId;

  Writing(Database database, String clientId) {
    this.database = database;
    this.clientId = clientId;
  }

  @Override
  public void create(ResetPoint resetPoint) {
    Instant start = resetPoint.clockStart();
    database.update(
        "INSERT INTO partner (client_id, start_now, start_frozen) VALUES (?, ?, ?)",
        clientId,
        start == null ? null : start.toEpochMilli(),
        resetPoint.frozen());
    redeclare(resetPoint);
    resetPoint.athletes().forEach(athlete -> insert(ORIGINAL, athlete));
    reset(resetPoint);
  }

  @Override
  public void redeclare(ResetPoint resetPoint) {
    database.update("UPDATE partner SET seed = ? WHERE client_id = ?", resetPoint.seed(), clientId);
    replaceSettings(ORIGINAL, resetPoint.partner());
  }

  @Override
  public void reset(ResetPoint resetPoint) {
    database.update("DELETE FROM handshake WHERE client_id = ?", clientId);
    database.update("DELETE FROM athlete WHERE client_id = ? AND original = 0", clientId);
    settings(resetPoint.partner());
    resetPoint.athletes().forEach(athlete -> insert(CURRENT, athlete));
  }

  @Override
  public void delete() {
    database.update("DELETE FROM partner WHERE client_id = ?", clientId);
  }

  @Override
  public void settings(Partner partner) {
    replaceSettings(CURRENT, partner);
  }

  @Override
  public void athlete(@Nullable Athlete before, Athlete after) {
    if (before == null) {
      insert(CURRENT, after);
      return;
    }
    database.update(
        "UPDATE athlete SET state = ? WHERE client_id = ? AND original = 0 AND user_id = ?",
        word(after.state()),
        clientId,
        after.userId());
    insertEvents(CURRENT, after, before.history());
  }

  @Override
  public void handshake(Handshake handshake) {
    database.update(
        """
        INSERT INTO handshake (client_id, register_code, authorization_code, expires_at, user_id)
        VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET user_id = excluded.user_id""",
        clientId,
        handshake.registerCode(),
        handshake.authorizationCode(),
        handshake.expiresAt().toEpochMilli(),
        handshake.userId());
  }

  @Override
  public void forgetHandshake(String registerCode) {
    database.update(
        "DELETE FROM handshake WHERE client_id = ? AND register_code = ?", clientId, registerCode);
  }

  void clockAndDraws(ClockAndDraws clockAndDraws) {
    database.update(
        """
        UPDATE partner SET clock_now = ?, clock_offset = ?,
          ids_drawn = ?, codes_drawn = ?, forgeries_drawn = ? WHERE client_id = ?""",
        clockAndDraws.now().toEpochMilli(),
        clockAndDraws.offset() == null ? null : clockAndDraws.offset().toMillis(),
        clockAndDraws.ids(),
        clockAndDraws.codes(),
        clockAndDraws.forgeries(),
        clientId);
  }

  private void replaceSettings(boolean original, Partner partner) {
    RateLimit limit = partner.rateLimit();
    database.update(
        """
        REPLACE INTO settings (client_id, original, client_secret, name, landing_url,
          rate_enabled, rate_requests, rate_per)
        VALUES (?, ?, ?, ?, ?, ?, ?, ?)""",
        clientId,
        original,
        partner.clientSecret(),
        partner.name(),
        partner.landingUrl() == null ? null : partner.landingUrl().text(),
        limit.enabled(),
        limit.requests(),
        limit.per().toMillis());
    replaceAssumptions(original, partner.assumptions());
  }

  /** A default gets no row, so an older mock opens the file as long as no newer switch is set. */
  private void replaceAssumptions(boolean original, Assumptions assumptions) {
    database.update(
        "DELETE FROM assumption WHERE client_id = ? AND original = ?", clientId, original);
    Map<String, Object> defaults = Assumptions.DEFAULT.byKey();
    for (var assumption : assumptions.byKey().entrySet()) {
      if (!assumption.getValue().equals(defaults.get(assumption.getKey()))) {
        database.update(
            "INSERT INTO assumption (client_id, original, name, value) VALUES (?, ?, ?, ?)",
            clientId,
            original,
            assumption.getKey(),
            assumption.getValue().toString());
      }
    }
  }

  private void insert(boolean original, Athlete athlete) {
    Profile profile = athlete.profile();
    database.update(
        """
        INSERT INTO athlete
          (client_id, original, user_id, email, first_name, last_name, password, state)
        VALUES (?, ?, ?, ?, ?, ?, ?, ?)""",
        clientId,
        original,
        profile.userId(),
        profile.email(),
        profile.firstName(),
        profile.lastName(),
        athlete.password() == null ? null : athlete.password().toBytes(),
        word(athlete.state()));
    insertEvents(original, athlete, BillingHistory.EMPTY);
  }

  private void insertEvents(boolean original, Athlete athlete, BillingHistory written) {
    for (Step step : athlete.history().stepsSince(written)) {
      database.update(
          """
          INSERT INTO event (athlete_id, kind, happened_at, months) VALUES (
            (SELECT id FROM athlete WHERE client_id = ? AND original = ? AND user_id = ?),
            ?, ?, ?)""",
          clientId,
          original,
          athlete.userId(),
          word(step.kind()),
          step.at().toEpochMilli(),
          step.months() == 0 ? null : step.months());
    }
  }
}
