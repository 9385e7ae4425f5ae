package io.tredictkit.mock.junit;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneId;
import java.time.temporal.TemporalAmount;

/**
 * A partner's own time, which drives code expiry, billing and the rate limit. Give it to your
 * application as its {@link Clock}, and the two agree. Each reading asks the mock.
 */
public final class MockClock extends Clock {
  private final Control control;
  private final String path;
  private final ZoneId zone;

  MockClock(Control control, String path, ZoneId zone) {
    this.control = control;
    this.path = path;
    this.zone = zone;
  }

  @Override
  public Instant instant() {
    return Instant.parse(control.send("GET", path).text("now"));
  }

  @Override
  public ZoneId getZone() {
    return zone;
  }

  /** Returns a view of the same clock. The zone does not affect {@link #advance}. */
  @Override
  public MockClock withZone(ZoneId zone) {
    return new MockClock(control, path, requireNonNull(zone, "zone is null"));
  }

  /** Moves forward by a {@link Duration}, or by a {@link Period} on the calendar of UTC. */
  public void advance(TemporalAmount amount) {
    requireNonNull(amount, "amount is null");
    change(new Json().put("advance", amount instanceof Period ? amount : Duration.from(amount)));
  }

  /**
   * Moves to a time in the years 2000 to 2099.
   *
   * @throws MockException with 409, for going back once there is a handshake or an athlete who was
   *     ever linked
   */
  public void set(Instant now) {
    change(new Json().put("now", now));
  }

  /** Stops the clock, so that it moves only by {@link #advance} and {@link #set}. */
  public void freeze() {
    change(new Json().put("frozen", true));
  }

  /** Lets the clock run on from where it stands. */
  public void resume() {
    change(new Json().put("frozen", false));
  }

  private void change(Json change) {
    control.send("POST", path, change);
  }
}
