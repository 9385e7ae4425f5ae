package io.tredictkit.mock.sandbox;

import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A partner as it was created, generated values included. A reset returns to this. */
public record Blueprint(
    Partner partner,
    @Nullable Long seed,
    @Nullable Instant clockStart,
    boolean frozen,
    List<Athlete> athletes) {

  /** Makes the first athletes, or refuses one of them. */
  static Blueprint of(PartnerSetup setup, InstantSource realTime) {
    Athletes athletes =
        new Athletes(RandomStream.of(setup.seed(), setup.partner().clientId(), "ids"));
    athletes.addAll(setup.users(), start(setup.clockStart(), realTime));
    return new Blueprint(
        setup.partner(),
        setup.seed(),
        setup.clockStart(),
        setup.frozen(),
        List.copyOf(athletes.all()));
  }

  /** A sandbox in which nothing has happened yet. */
  SavedSandbox atItsStart(InstantSource realTime) {
    PartnerClock clock = PartnerClock.setTo(start(clockStart, realTime), frozen, realTime);
    Bookmark bookmark = new Bookmark(clock.lastReading(), clock.offset(), 0, 0, 0);
    return new SavedSandbox(this, partner, bookmark, athletes, List.of());
  }

  private static Instant start(@Nullable Instant clockStart, InstantSource realTime) {
    return clockStart == null ? Instant.ofEpochMilli(realTime.millis()) : clockStart;
  }
}
