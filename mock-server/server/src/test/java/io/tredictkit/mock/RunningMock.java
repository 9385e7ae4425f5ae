package io.tredictkit.mock;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tredictkit.mock.launch.server.MockServer;
import io.tredictkit.mock.launch.server.ServerOptions;
import io.tredictkit.mock.launch.settings.Address;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.web.Access;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.InstantSource;
import java.util.function.Consumer;
import tools.jackson.databind.node.ObjectNode;

/** The real server on a loopback port, and plain HTTP to talk to it. */
final class RunningMock implements AutoCloseable {
  static final String T0 = "2024-01-31T10:00:00.000Z";
  static final String LANDING = "http://localhost:3000/landing";

  private final MockServer server;
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  RunningMock() {
    this(new Sandboxes(InstantSource.system()), new Access.Local(), null);
  }

  RunningMock(Sandboxes sandboxes, Access access, Consumer<String> requestLog) {
    try {
      server =
          MockServer.start(
              sandboxes, ServerOptions.forTests(Address.loopback(0), access, requestLog));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  URI url() {
    return server.baseUrl();
  }

  TestPartner partner() {
    return partner("{}");
  }

  /** A new partner, frozen at T0 and with a landing URL unless the settings say otherwise. */
  TestPartner partner(String settings) {
    var body =
        Reply.json("{'landingUrl':'%s','clock':{'now':'%s','frozen':true}}".formatted(LANDING, T0));
    return partnerExactly(((ObjectNode) body).setAll((ObjectNode) Reply.json(settings)).toString());
  }

  TestPartner partnerExactly(String settings) {
    Reply made = control("POST", "/partners", settings).expect(201);
    return new TestPartner(this, made.field("clientId"), made.field("clientSecret"));
  }

  Reply control(String method, String path, String singleQuotedJson) {
    String body = singleQuotedJson.replace('\'', '"');
    return send(method, "/_mock" + path, body, "Content-Type", "application/json");
  }

  Reply get(String path, String... headers) {
    return send("GET", path, "", headers);
  }

  Reply send(String method, String path, String body, String... headers) {
    var request = request(path).method(method, BodyPublishers.ofString(body));
    return send(headers.length == 0 ? request : request.headers(headers));
  }

  Reply send(HttpRequest.Builder request) {
    try {
      return new Reply(http.send(request.build(), BodyHandlers.ofString()));
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(url() + path));
  }

  /** For requests that a well-behaved client refuses to send. Returns the whole answer. */
  String raw(String head) throws IOException {
    try (var socket = begin(head)) {
      socket.shutdownOutput();
      return answer(socket);
    }
  }

  /** Sends a request without waiting for its answer. */
  Socket begin(String head) throws IOException {
    var socket = new Socket(InetAddress.getLoopbackAddress(), url().getPort());
    socket.setSoTimeout(60_000);
    socket.getOutputStream().write((head + "\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
    return socket;
  }

  static String answer(Socket socket) throws IOException {
    try (socket) {
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Override
  public void close() {
    server.close();
  }
}
