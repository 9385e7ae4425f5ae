package io.tredictkit.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Handshakes a second. */
final class Throughput {
  private static final List<String> PARTNER = List.of("load");

  private Throughput() {}

  static void measure(Plan plan) throws IOException {
    Map<Contender, Samples> rates = new EnumMap<>(Contender.class);
    try (Server mock = new Server(Contender.JAR);
        Server stored = new Server(Contender.STORED);
        Server wireMock = new Server(Contender.WIREMOCK);
        Server mockServer = new Server(Contender.MOCKSERVER)) {
      List<Server> servers = List.of(mock, stored, wireMock, mockServer);
      for (Server server : servers) {
        server.addPartners(PARTNER);
        if (plan.warmsUp()) {
          Load.handshakes(server.http, PARTNER, plan.warmUp());
        }
      }
      // With turns, a machine that slows down for a while slows them all.
      for (int i = 0; i < plan.rounds(); i++) {
        for (Server server : servers) {
          Load load = Load.handshakes(server.http, PARTNER, plan.round());
          rates.computeIfAbsent(server.contender, unused -> new Samples()).add(load.perSecond());
        }
      }
    }
    Samples wireMock = requireNonNull(rates.get(Contender.WIREMOCK));
    Table table = new Table("Handshakes", "A second", "× WireMock");
    rates.forEach((who, its) -> table.row(who.label, its.withRange(), its.timesOf(wireMock)));
  }
}
