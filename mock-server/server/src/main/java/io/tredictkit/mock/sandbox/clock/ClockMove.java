package io.tredictkit.mock.sandbox.clock;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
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

  /**
   * A month on, and from the last day of a month to the last day of the next. Plain months would
   * stay at the 28th after a February, and fall behind those who are billed on the 31st.
   */
  record ToNextMonth() implements ClockMove {
    @Override
    public Instant from(Instant now) {
      OffsetDateTime today = now.atOffset(ZoneOffset.UTC);
      boolean isLastDay = today.plusDays(1).getDayOfMonth() == 1;
      OffsetDateTime next =
          isLastDay ? today.plusDays(1).plusMonths(1).minusDays(1) : today.plusMonths(1);
      return PartnerClock.requireReading("advance", next.toInstant());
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
