package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.browser.Secrets;
import io.tredictkit.check.internal.browser.Site;
import io.tredictkit.check.internal.settings.Settings;
import io.tredictkit.mock.junit.MockPartner;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;

/** What the scenarios of one run share. */
final class Session {
  final Settings settings;
  final MockPartner partner;
  final Progress progress;
  final Journal journal;
  final Secrets secrets = new Secrets();
  final Site site;
  final Map<String, ScenarioRun> runs = new ConcurrentHashMap<>();

  /** Held while a scenario sets itself up, so that no other's customer is in between. */
  final Semaphore turn = new Semaphore(1, true);

  /** Until then, a customer who does not get to the form means that the check cannot run. */
  final AtomicBoolean formWasReached = new AtomicBoolean();

  /** How far the mock's clock, which dates the journal, is ahead of ours. */
  final Duration skew;

  final Instant start;

  private final AtomicReference<CannotRun> stopped;

  Session(
      Settings settings,
      MockPartner partner,
      Progress progress,
      AtomicReference<CannotRun> stopped) {
    this.settings = settings;
    this.partner = partner;
    this.progress = progress;
    this.stopped = stopped;
    this.journal = new Journal(partner);
    this.site = new Site(settings, partner.baseUrl(), secrets, this::stop);
    this.start = partner.clock().instant();
    Duration measured = Duration.between(Instant.now(), start);
    // A small difference is only the time that the answer took.
    this.skew = measured.abs().toMillis() < 250 ? Duration.ZERO : measured;
    secrets.add(partner.clientSecret());
    if (settings.mock() instanceof Settings.Mock.Running running) {
      running.token().ifPresent(secrets::add);
    }
  }

  /** On the mock's clock. */
  Instant now() {
    return Instant.now().plus(skew);
  }

  /** Ends all scenarios at their next wait. The first cause counts. */
  void stop(CannotRun cause) {
    stopped.compareAndSet(null, cause);
  }

  Optional<CannotRun> stopped() {
    return Optional.ofNullable(stopped.get());
  }
}
