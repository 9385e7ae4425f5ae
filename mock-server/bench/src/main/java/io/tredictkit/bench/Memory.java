package io.tredictkit.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** A long run of handshakes in a small heap. The mock has to keep or drop each of them. */
final class Memory {
  private static final double MIB = 1024 * 1024;

  private Memory() {}

  static void measure(Plan plan) throws IOException {
    Table table = new Table("Under `-Xmx128m`", "Live heap, MiB", "Resident, MiB");
    List<String> clientIds = IntStream.range(0, plan.partners()).mapToObj(i -> "p" + i).toList();
    for (Contender contender : List.of(Contender.JAR, Contender.WIREMOCK)) {
      try (Server server = new Server(contender, "-Xmx128m", "-XX:+ExitOnOutOfMemoryError")) {
        server.addPartners(clientIds);
        long served = 0;
        while (served < plan.handshakes()) {
          served += Load.handshakes(server.http, clientIds, Duration.ofSeconds(1)).requests();
        }
        table.row(
            contender.label,
            Table.format("%.0f", server.heapBytes() / MIB),
            Table.format("%.0f", server.residentBytes() / MIB));
      }
    }
  }
}
