package io.tredictkit.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;

/** From the launch of a server to its first handshake. */
final class Start {
  private Start() {}

  static void measure(Plan plan) throws IOException {
    Map<Contender, Samples> millis = new EnumMap<>(Contender.class);
    // The turn before the first fills the page cache, and lets the script make its archive.
    for (int turn = plan.warmsUp() ? -1 : 0; turn < plan.starts(); turn++) {
      for (Contender contender : EnumSet.complementOf(EnumSet.of(Contender.STORED))) {
        try (Server server = new Server(contender)) {
          if (turn >= 0) {
            millis.computeIfAbsent(contender, unused -> new Samples()).add(server.startMillis);
          }
        }
      }
    }
    Samples wireMock = requireNonNull(millis.get(Contender.WIREMOCK));
    Table table = new Table("Launch to the first handshake", "ms", "× WireMock");
    millis.forEach((who, its) -> table.row(who.label, its.withRange(), its.timesOf(wireMock)));
  }
}
