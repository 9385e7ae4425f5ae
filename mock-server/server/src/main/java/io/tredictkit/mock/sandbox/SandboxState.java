package io.tredictkit.mock.sandbox;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Everything about a partner that a reset throws away. Touched only under the sandbox's lock. */
final class SandboxState {
  final Athletes athletes;
  final Handshakes handshakes;
  final RandomStream forgeries;
  final Faults faults;
  final Journal journal = new Journal();
  final Findings findings = new Findings();
  final Logins logins = new Logins();

  Partner partner;
  PartnerClock clock;
  RateWindow rateWindow;

  SandboxState(Partner partner, @Nullable Long seed, PartnerClock clock, Instant start) {
    this.partner = partner;
    this.clock = clock;
    this.rateWindow = new RateWindow(start);
    this.athletes = new Athletes(RandomStream.of(seed, partner.clientId(), "ids"));
    this.handshakes = new Handshakes(RandomStream.of(seed, partner.clientId(), "codes"));
    this.forgeries = RandomStream.of(seed, partner.clientId(), "forgeries");
    this.faults = new Faults(RandomStream.of(seed, partner.clientId(), "faults"));
  }

  boolean hasHistory() {
    return !handshakes.isEmpty() || athletes.all().stream().anyMatch(Athlete::wasEverLinked);
  }
}
