package io.tredictkit.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;

/** From the launch of a server to its first success. */
final class Start {
  private Start() {}

  static void measure(Plan plan) throws IOException {
    measure(
        plan,
        "Launch to the first handshake",
        FirstCall.HANDSHAKE,
        Contender.JAR,
        Contender.SCRIPT,
        Contender.ARCHIVE,
        Contender.STORED,
        Contender.WIREMOCK,
        Contender.MOCKSERVER);
    measure(
        plan,
        "Launch to the first control call",
        FirstCall.CONTROL,
        Contender.JAR,
        Contender.SCRIPT,
        Contender.WIREMOCK);
  }

  private static void measure(Plan plan, String title, FirstCall first, Contender... contenders)
      throws IOException {
    Map<Contender, Samples> millis = new EnumMap<>(Contender.class);
    for (Contender contender : contenders) {
      millis.put(contender, new Samples());
      if (plan.warmsUp()) {
        // Brings its files into the page cache, and lets the script make its archive.
        new Server(contender).close();
      }
    }
    for (int i = 0; i < plan.starts(); i++) {
      for (Map.Entry<Contender, Samples> entry : millis.entrySet()) {
        try (Server server = new Server(entry.getKey(), first)) {
          entry.getValue().add(server.startMillis);
        }
      }
    }
    Samples wireMock = requireNonNull(millis.get(Contender.WIREMOCK));
    Table table = new Table(title, "ms", "× WireMock");
    millis.forEach((who, its) -> table.row(who.label, its.withRange(), its.timesOf(wireMock)));
  }
}
