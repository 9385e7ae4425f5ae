package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.Text;
import io.tredictkit.check.internal.settings.Settings;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** The run's clock, and how long the backend has for what. */
final class Deadlines {
  private static final Duration USUAL_HELP_INTERVAL = Duration.ofSeconds(10);

  final Duration patience;
  final Duration quietPeriod;

  /** How late a late effect is, and how far the event list lags. */
  final Duration lateness;

  private final Duration recovery;

  /**
   * Too small by the time that the mock's answer took, so that no act is dated after its effect.
   */
  private final Duration skew;

  private volatile boolean faultsHaveBegun;
  private volatile Instant lastExcuse;
  private volatile Optional<Duration> retryTime = Optional.empty();

  Deadlines(Settings settings, Instant onTheMock) {
    skew = Duration.between(Instant.now(), onTheMock);
    patience = settings.waits().patience();
    recovery = settings.waits().recovery();
    quietPeriod = settings.waits().quietPeriod();
    lateness = Duration.ofSeconds(settings.selection().harsh() ? 110 : 5);

    lastExcuse = onTheMock;
  }

  static Duration shorter(Duration one, Duration other) {
    return one.compareTo(other) < 0 ? one : other;
  }

  static Instant latest(Stream<Instant> times) {
    return times.max(Comparator.naturalOrder()).orElse(Instant.EPOCH);
  }

  /** On the mock's clock, and in whole milliseconds, as the journal has its times. */
  Instant now() {
    return onTheMock(Instant.now());
  }

  Instant onTheMock(Instant here) {
    return here.plus(skew).truncatedTo(ChronoUnit.MILLIS);
  }

  boolean havePassed(Duration length, Instant since) {
    return !now().isBefore(since.plus(length));
  }

  /**
   * Starts every story's time anew: the backend has finished some work, and may be going through a
   * queue, or a fault holds up all its customers.
   */
  void excuseDelays() {
    lastExcuse = now();
  }

  Instant lastExcuse() {
    return lastExcuse;
  }

  boolean isOverdue(Instant since) {
    return !now().isBefore(deadline(since));
  }

  Instant deadline(Instant since) {
    return latest(Stream.of(since, lastExcuse)).plus(limit());
  }

  void faultsBegin() {
    faultsHaveBegun = true;
  }

  boolean faultsHaveBegun() {
    return faultsHaveBegun;
  }

  /** Once there are faults, a retry may hold up the whole backend. */
  Duration limit() {
    return faultsHaveBegun ? recovery : patience;
  }

  /** How long a customer waits before trying again. */
  Duration helpInterval() {
    return shorter(USUAL_HELP_INTERVAL, limit().dividedBy(3));
  }

  String limitInWords() {
    return Text.duration(limit()) + (faultsHaveBegun ? " (--recovery)" : " (--patience)");
  }

  /** How long the backend takes to retry an activation, once that has been measured. */
  Optional<Duration> retryTime() {
    return retryTime;
  }

  void retryTimeIs(Duration measured) {
    retryTime = Optional.of(measured);
  }
}
