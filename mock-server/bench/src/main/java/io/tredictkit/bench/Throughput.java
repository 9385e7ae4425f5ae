package io.tredictkit.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;

/** Handshakes a second. */
final class Throughput {
  private static final String CLIENT_ID = "load";

  private final Map<Contender, Samples> rates = new EnumMap<>(Contender.class);
  private final Plan plan;

  private Throughput(Plan plan) {
    this.plan = plan;
  }

  static void measure(Plan plan) throws IOException {
    Throughput throughput = new Throughput(plan);
    try (Server mock = new Server(Contender.JAR);
        Server stored = new Server(Contender.STORED);
        Server wireMock = new Server(Contender.WIREMOCK);
        Server mockServer = new Server(Contender.MOCKSERVER)) {
      throughput.inTurns(mock, stored, wireMock, mockServer);
    }
    // Alone, since collecting its ever larger heap would take time from the others.
    try (Server journal = new Server(Contender.WIREMOCK_WITH_JOURNAL)) {
      throughput.inTurns(journal);
    }
    throughput.print();
  }

  /** With turns, a machine that slows down for a while slows them all. */
  private void inTurns(Server... servers) throws IOException {
    for (Server server : servers) {
      if (server.contender.isOurs()) {
        new Partner(server.http, CLIENT_ID).create(0);
      }
      if (plan.warmsUp()) {
        Load.handshakes(server.http, CLIENT_ID, plan.warmUp());
      }
    }
    for (int i = 0; i < plan.rounds(); i++) {
      for (Server server : servers) {
        Load load = Load.handshakes(server.http, CLIENT_ID, plan.round());
        rates.computeIfAbsent(server.contender, unused -> new Samples()).add(load.perSecond());
      }
    }
  }

  private void print() {
    Samples wireMock = requireNonNull(rates.get(Contender.WIREMOCK));
    Samples mockServer = requireNonNull(rates.get(Contender.MOCKSERVER));
    Table table = new Table("Handshakes", "A second", "× WireMock", "× MockServer");
    rates.forEach(
        (who, its) ->
            table.row(who.label, its.withRange(), its.timesOf(wireMock), its.timesOf(mockServer)));
  }
}
