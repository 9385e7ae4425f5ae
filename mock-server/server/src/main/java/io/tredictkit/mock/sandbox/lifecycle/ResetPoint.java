package io.tredictkit.mock.sandbox.lifecycle;

import io.tredictkit.mock.sandbox.athletes.Athlete;
import io.tredictkit.mock.sandbox.athletes.Athletes;
import io.tredictkit.mock.sandbox.clock.PartnerClock;
import io.tredictkit.mock.sandbox.partner.Partner;
import io.tredictkit.mock.sandbox.random.RandomStream;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A partner as it was created, generated values included. A reset returns to this. */
public record ResetPoint(
    Partner partner,
    @Nullable Long seed,
    @Nullable Instant clockStart,
    boolean frozen,
    List<Athlete> athletes) {

  /** Makes the first athletes, or refuses one of them. */
  public static ResetPoint of(NewPartner setup, InstantSource realTime) {
    Athletes athletes =
        new Athletes(RandomStream.of(setup.seed(), setup.partner().clientId(), "ids"));
    Instant now = start(setup.clockStart(), realTime);
    athletes.addAll(setup.users(), now, setup.partner().assumptions());
    athletes.draftAll(setup.eventList(), now).forEach(athletes::put);
    return new ResetPoint(
        setup.partner(),
        setup.seed(),
        setup.clockStart(),
        setup.frozen(),
        List.copyOf(athletes.all()));
  }

  /** A sandbox in which nothing has happened yet. */
  public StoredSandbox atItsStart(InstantSource realTime) {
    PartnerClock clock = PartnerClock.setTo(start(clockStart, realTime), frozen, realTime);
    ClockAndDraws clockAndDraws = new ClockAndDraws(clock.lastReading(), clock.offset(), 0, 0, 0);
    return new StoredSandbox(this, partner, clockAndDraws, athletes, List.of());
  }

  private static Instant start(@Nullable Instant clockStart, InstantSource realTime) {
    return clockStart == null ? Instant.ofEpochMilli(realTime.millis()) : clockStart;
  }
}
