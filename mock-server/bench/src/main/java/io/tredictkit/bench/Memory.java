package io.tredictkit.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * A long run of handshakes in a small heap. Each one is state that the mock has to keep or drop.
 */
final class Memory {
  private static final int READINGS = 4;
  private static final int PARTNERS = 1_000;
  private static final double MIB = 1024 * 1024;

  private Memory() {}

  static void measure(Plan plan) throws IOException {
    Table table = new Table("Under `-Xmx128m`", "Handshakes", "Live heap, MiB", "Resident, MiB");
    try (Server server = new Server(Contender.JAR, "-Xmx128m", "-XX:+ExitOnOutOfMemoryError")) {
      List<String> clientIds = new ArrayList<>();
      while (clientIds.size() < PARTNERS) {
        clientIds.add(new Partner(server.http, "p" + clientIds.size()).create(0).clientId());
      }
      long requests = 0;
      for (int reading = 1; reading <= READINGS; reading++) {
        while (requests * READINGS < (long) plan.requests() * reading) {
          requests += Load.handshakes(server.http, clientIds, Duration.ofSeconds(1)).requests();
        }
        table.row(
            "Reading " + reading,
            Table.format("%,d", requests),
            Table.format("%.1f", server.heapBytes() / MIB),
            Table.format("%.0f", server.residentBytes() / MIB));
      }
    }
  }
}
