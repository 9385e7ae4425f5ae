package io.tredictkit.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Calls to one server on loopback, over a connection that is kept open. */
record Http(int port) {
  static final String HANDSHAKE = "/user/partner/init-register-handshake";

  /** What the peers' stubs answer: a handshake as the mock would give it. */
  static final String STUB_BODY =
      "{\"registerCode\":\"%s\",\"authorizationCode\":\"%s\",\"expiresAt\":\"%s\"}"
          .formatted("r".repeat(22), "a".repeat(22), "2030-01-01T00:00:00.000Z");

  /** All partners here have this secret. */
  static final String SECRET = "demo-secret";

  /** The partner that the mock has from the start. */
  static final String DEMO = "demo";

  static String authorization(String clientId) {
    return authorization(clientId, SECRET);
  }

  static String authorization(String clientId, String secret) {
    return "Basic " + Base64.getEncoder().encodeToString((clientId + ":" + secret).getBytes(UTF_8));
  }

  /** The first text that a JSON answer has under this name. */
  static String field(String json, String name) throws IOException {
    Matcher field = Pattern.compile("\"" + name + "\":\"([^\"]*)").matcher(json);
    if (!field.find()) {
      throw new IOException("the answer has no " + name + ": " + json);
    }
    return field.group(1);
  }

  String url(String path) {
    return "http://127.0.0.1:" + port + path;
  }

  /** Throws unless the answer is a 200. */
  String get(String path, String authorization) throws IOException {
    HttpURLConnection call = open(path);
    call.setRequestProperty("Authorization", authorization);
    return answer(call, HttpURLConnection.HTTP_OK);
  }

  String post(String path, String json, int expectedStatus) throws IOException {
    HttpURLConnection call = open(path);
    call.setRequestProperty("Content-Type", "application/json");
    call.setDoOutput(true);
    try (OutputStream body = call.getOutputStream()) {
      body.write(json.getBytes(UTF_8));
    }
    return answer(call, expectedStatus);
  }

  /** With the JDK's other client, because HttpURLConnection knows no PATCH. */
  void patch(String path, String json) throws IOException {
    var request =
        HttpRequest.newBuilder(URI.create(url(path)))
            .method("PATCH", BodyPublishers.ofString(json));
    var answer =
        HttpClient.newHttpClient().sendAsync(request.build(), BodyHandlers.ofString()).join();
    if (answer.statusCode() != HttpURLConnection.HTTP_OK) {
      throw new IOException(path + " gave " + answer.body());
    }
  }

  HttpURLConnection open(String path) throws IOException {
    var call = (HttpURLConnection) URI.create(url(path)).toURL().openConnection(Proxy.NO_PROXY);
    call.setInstanceFollowRedirects(false);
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
