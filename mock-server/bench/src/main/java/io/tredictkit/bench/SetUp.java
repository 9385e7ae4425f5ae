package io.tredictkit.bench;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.util.List;

/** What each test pays on a warm server, one call after another. */
final class SetUp {
  /** Untimed repetitions for each timed one. */
  private static final int WARM_UP = 3;

  private final Samples fresh = new Samples();
  private final Samples whole = new Samples();

  private SetUp() {}

  static void measure(Plan plan) throws IOException {
    Table table = new Table("Each test, warm", "A fresh start, ms", "With an onboarding, ms");
    for (Contender contender : List.of(Contender.JAR, Contender.STORED, Contender.WIREMOCK)) {
      try (Server server = new Server(contender)) {
        new SetUp().repeat(server, "warm", WARM_UP * plan.samples());
        SetUp timed = new SetUp();
        timed.repeat(server, "timed", plan.samples());
        table.row(
            contender.label,
            Table.format("%.2f", timed.fresh.median()),
            contender.isOurs() ? Table.format("%.2f", timed.whole.median()) : "has no state");
      }
    }
  }

  private void repeat(Server server, String prefix, int times) throws IOException {
    for (int i = 0; i < times; i++) {
      Partner partner = new Partner(server.http, prefix + i);
      if (server.contender.isOurs()) {
        whole.time(() -> onboard(partner));
      } else {
        fresh.time(() -> restub(server.http));
      }
    }
  }

  private void onboard(Partner partner) throws IOException {
    fresh.time(() -> partner.create(0));
    partner.activate(partner.complete(partner.handshake()));
    Http.field(partner.eventList(), "assignedAt");
  }

  private static void restub(Http wireMock) throws IOException {
    wireMock.post("/__admin/reset", "", HttpURLConnection.HTTP_OK);
    wireMock.post("/__admin/mappings", Contender.WIREMOCK_STUB, HttpURLConnection.HTTP_CREATED);
  }
}
