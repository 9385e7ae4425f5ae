package io.tredictkit.mock.sandbox.clock;

import io.tredictkit.mock.sandbox.input.Refusal;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** A partner's own time, in whole milliseconds: frozen, or running at an offset from real time. */
public final class PartnerClock {
  private static final Instant FIRST = Instant.parse("2000-01-01T00:00:00Z");
  private static final Instant LAST = Instant.parse("2099-12-31T23:59:59.999Z");

  private final InstantSource realTime;
  private final @Nullable Duration offset;
  private Instant reading;

  /** With no {@code offset} it is frozen. It never shows less than {@code reading}. */
  public PartnerClock(InstantSource realTime, Instant reading, @Nullable Duration offset) {
    this.realTime = realTime;
    this.reading = reading;
    this.offset = offset;
  }

  public static PartnerClock setTo(Instant time, boolean frozen, InstantSource realTime) {
    Duration offset = Duration.ofMillis(time.toEpochMilli() - realTime.millis());
    return new PartnerClock(realTime, time, frozen ? null : offset);
  }

  /** Returns {@code time} as a clock would show it, or refuses it as the value of {@code field}. */
  public static Instant requireReading(String field, Instant time) {
    Instant reading = time.truncatedTo(ChronoUnit.MILLIS);
    if (reading.isBefore(FIRST) || reading.isAfter(LAST)) {
      throw outOfRange(field);
    }
    return reading;
  }

  static Refusal outOfRange(String field) {
    return Refusal.badInput(field, "must give a time in the years 2000 to 2099");
  }

  public Instant now() {
    if (offset != null) {
      Instant running = Instant.ofEpochMilli(realTime.millis()).plus(offset);
      // If the machine's clock steps back, a month that was listed must not disappear.
      if (running.isAfter(reading)) {
        reading = running.isAfter(LAST) ? LAST : running;
      }
    }
    return reading;
  }

  public boolean frozen() {
    return offset == null;
  }

  public Instant lastReading() {
    return reading;
  }

  public @Nullable Duration offset() {
    return offset;
  }
}
