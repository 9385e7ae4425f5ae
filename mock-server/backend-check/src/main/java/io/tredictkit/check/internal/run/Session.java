package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.browser.Browsers;
import io.tredictkit.check.internal.browser.Secrets;
import io.tredictkit.check.internal.browser.Site;
import io.tredictkit.check.internal.settings.Settings;
import io.tredictkit.check.internal.story.Round;
import io.tredictkit.mock.junit.MockPartner;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/** What the stories of one run share. */
final class Session implements AutoCloseable {
  final Settings settings;
  final MockPartner partner;
  final Secrets secrets = new Secrets();
  final Deadlines deadlines;
  final Journal journal;
  final Forms forms;
  final Browsers browsers;
  final Instant start;

  /** A story waits for its round before its first fault. */
  volatile Round round = Round.PLAIN;

  /** When the backend's restart began, once it is back. */
  volatile Optional<Instant> restarted = Optional.empty();

  private final AtomicReference<CannotRun> stopped;

  Session(Settings settings, MockPartner partner, AtomicReference<CannotRun> stopped) {
    this.settings = settings;
    this.partner = partner;
    this.stopped = stopped;
    this.deadlines = new Deadlines(settings, partner.clock().instant());
    this.start = deadlines.now();
    this.journal = new Journal(partner, deadlines);
    this.forms = new Forms(partner, secrets);
    Site site = new Site(settings, partner.baseUrl(), secrets, this::stop);
    this.browsers = new Browsers(site, settings.waits().patience(), settings.backend().browser());
    secrets.add(partner.clientSecret());
    if (settings.mock() instanceof Settings.Mock.Running running) {
      running.token().ifPresent(secrets::add);
    }
  }

  /** On the mock's clock. */
  Instant now() {
    return deadlines.now();
  }

  /** Ends the run at its next wait. The first cause counts. */
  void stop(CannotRun cause) {
    stopped.compareAndSet(null, cause);
  }

  void throwIfStopped() {
    CannotRun cause = stopped.get();
    if (cause != null) {
      throw cause;
    }
  }

  @Override
  public void close() {
    browsers.close();
  }
}
