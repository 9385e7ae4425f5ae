package io.tredictkit.bench;

import java.io.IOException;
import java.net.HttpURLConnection;

/** What a server is asked for, again and again, until it has started. */
enum FirstCall {
  HANDSHAKE,
  /** What a test does first: it creates a partner or, on WireMock, a stub. */
  CONTROL;

  void send(Contender contender, Http http) throws IOException {
    if (this == HANDSHAKE) {
      Http.field(http.get(Http.HANDSHAKE, Http.authorization(Http.DEMO)), "registerCode");
    } else if (contender.isOurs()) {
      new Partner(http, "first").create(0);
    } else {
      http.post("/__admin/mappings", Contender.WIREMOCK_STUB, HttpURLConnection.HTTP_CREATED);
    }
  }
}
