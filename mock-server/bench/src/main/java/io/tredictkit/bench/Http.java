package io.tredictkit.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.Base64;

/** Calls to one server on loopback, over a connection that is kept open. */
record Http(int port) {
  static final String HANDSHAKE = "/user/partner/init-register-handshake";

  /** What the peers' stubs answer: a handshake as the mock would give it. */
  static final String STUB_BODY =
      "{\"registerCode\":\"%s\",\"authorizationCode\":\"%s\",\"expiresAt\":\"%s\"}"
          .formatted("r".repeat(22), "a".repeat(22), "2030-01-01T00:00:00.000Z");

  /** The demo partner's secret, which all others here have too. */
  private static final String SECRET = "demo-secret";

  static String authorization(String clientId) {
    return authorization(clientId, SECRET);
  }

  static String authorization(String clientId, String secret) {
    return "Basic " + Base64.getEncoder().encodeToString((clientId + ":" + secret).getBytes(UTF_8));
  }

  String url(String path) {
    return "http://127.0.0.1:" + port + path;
  }

  /** Throws unless the answer is a handshake. */
  void handshake(String authorization) throws IOException {
    HttpURLConnection call = open(HANDSHAKE);
    call.setRequestProperty("Authorization", authorization);
    String answer = answer(call, HttpURLConnection.HTTP_OK);
    if (!answer.contains("registerCode")) {
      throw new IOException("the answer is no handshake: " + answer);
    }
  }

  /** Its rate limit is on and counts each call, but no run reaches it. */
  void createPartner(String clientId) throws IOException {
    String partner =
        """
        {"clientId": "%s", "clientSecret": "%s",
         "rateLimit": {"enabled": true, "requests": 1000000000, "per": "1m"}}"""
            .formatted(clientId, SECRET);
    HttpURLConnection call = open("/_mock/partners");
    call.setRequestProperty("Content-Type", "application/json");
    call.setDoOutput(true);
    try (OutputStream body = call.getOutputStream()) {
      body.write(partner.getBytes(UTF_8));
    }
    answer(call, HttpURLConnection.HTTP_CREATED);
  }

  private HttpURLConnection open(String path) throws IOException {
    var call = (HttpURLConnection) URI.create(url(path)).toURL().openConnection(Proxy.NO_PROXY);
    call.setReadTimeout(60_000);
    return call;
  }

  private static String answer(HttpURLConnection call, int expectedStatus) throws IOException {
    if (call.getResponseCode() != expectedStatus) {
      throw new IOException(
          call.getURL() + " gave " + call.getResponseCode() + ", not " + expectedStatus);
    }
    try (InputStream body = call.getInputStream()) {
      return new String(body.readAllBytes(), UTF_8);
    }
  }
}
