package io.tredictkit.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** From the launch of a server to its first 200. */
final class Start {
  private static final List<Contender> CONTENDERS =
      List.of(
          Contender.JAR,
          Contender.SCRIPT,
          Contender.STORED,
          Contender.WIREMOCK,
          Contender.MOCKSERVER);

  private Start() {}

  static void measure(Plan plan) throws IOException {
    Map<Contender, Samples> millis = new EnumMap<>(Contender.class);
    for (Contender contender : CONTENDERS) {
      millis.put(contender, new Samples());
      if (plan.warmsUp()) {
        // Brings its files into the page cache, and lets the script make its archive.
        new Server(contender).close();
      }
    }
    for (int i = 0; i < plan.starts(); i++) {
      for (Map.Entry<Contender, Samples> entry : millis.entrySet()) {
        try (Server server = new Server(entry.getKey())) {
          entry.getValue().add(server.startMillis);
        }
      }
    }
    Samples wireMock = requireNonNull(millis.get(Contender.WIREMOCK));
    Table table = new Table("Launch to the first 200", "ms", "× WireMock");
    millis.forEach((who, its) -> table.row(who.label, its.withRange(), its.timesOf(wireMock)));
  }
}
