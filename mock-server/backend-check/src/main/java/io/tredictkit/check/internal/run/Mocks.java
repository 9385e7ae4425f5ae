package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.settings.Settings.Mock;
import io.tredictkit.mock.junit.MockException;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMock;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;

/** Gets the mock and the partner that the settings ask for, or says why not. */
final class Mocks {
  private static final Duration LARGEST_SKEW = Duration.ofSeconds(5);

  private Mocks() {}

  static TredictMock open(Mock settings) {
    try {
      if (settings instanceof Mock.Running running) {
        return running
            .token()
            .map(token -> TredictMock.connect(running.url(), token))
            .orElseGet(() -> TredictMock.connect(running.url()));
      }
      return TredictMock.start(((Mock.Own) settings).address());
    } catch (UncheckedIOException | MockException | IllegalArgumentException e) {
      throw new CannotRun(
          settings instanceof Mock.Own
              ? e.getMessage() + ", or give --mock if a mock runs there"
              : "cannot use --mock: " + e.getMessage());
    }
  }

  static MockPartner partner(TredictMock mock, Mock settings, URI landingUrl) {
    try {
      if (settings instanceof Mock.Own own) {
        return mock.newPartner(
            partner ->
                partner
                    .clientId(own.clientId())
                    .clientSecret(own.clientSecret())
                    .landingUrl(landingUrl));
      }
      return mock.partner(((Mock.Running) settings).clientId());
    } catch (MockException e) {
      String flag = e.status() == 401 ? "--control-token" : "--client-id and --client-secret";
      throw new CannotRun("the mock says: " + e.getMessage() + "; check " + flag);
    }
  }

  /** A clock cannot be set back, so the check does not move one. */
  static void requireRealTime(MockPartner partner) throws InterruptedException {
    Instant first = partner.clock().instant();
    Thread.sleep(5);
    Instant second = partner.clock().instant();
    if (second.equals(first)
        || Duration.between(second, Instant.now()).abs().compareTo(LARGEST_SKEW) > 0) {
      throw new CannotRun(
          ("the clock of the partner %s is frozen or not on the real time (%s), but backends compare"
                  + " expiresAt with their own; reset that partner, or use another")
              .formatted(partner.clientId(), second));
    }
  }
}
