package io.tredictkit.mock.sandbox.clock;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneOffset;

/** Where to put a partner's clock. */
public sealed interface ClockMove {
  ClockMove NONE = new By(Period.ZERO, Duration.ZERO);

  /** Returns the new reading, or refuses one that is out of the clock's range. */
  Instant from(Instant now);

  /** To a given time, earlier or later. */
  record To(Instant time) implements ClockMove {
    @Override
    public Instant from(Instant now) {
      return PartnerClock.requireReading("now", time);
    }
  }

  /** Forward by calendar units in UTC, then by exact ones. */
  record By(Period calendar, Duration exact) implements ClockMove {
    @Override
    public Instant from(Instant now) {
      try {
        return PartnerClock.requireReading(
            "advance", now.atOffset(ZoneOffset.UTC).plus(calendar).plus(exact).toInstant());
      } catch (DateTimeException | ArithmeticException e) {
        throw PartnerClock.outOfRange("advance");
      }
    }
  }
}
