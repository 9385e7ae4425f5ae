package io.tredictkit.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.Reply;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/** Serves a mock under /tredict/ and nowhere else. Like nginx by default, it replaces Host. */
final class PrefixProxy implements AutoCloseable {
  private static final String PREFIX = "/tredict";

  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
  private final URI mock;

  PrefixProxy(URI mock) throws IOException {
    this.mock = mock;
    server.createContext(PREFIX + "/", this::forward);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + PREFIX;
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void forward(HttpExchange exchange) throws IOException {
    List<String> headers = new ArrayList<>();
    for (String name : List.of("Authorization", "Content-Type", "Cookie", "Origin")) {
      for (String value : exchange.getRequestHeaders().getOrDefault(name, List.of())) {
        headers.addAll(List.of(name, value));
      }
    }
    try (exchange) {
      Reply answer =
          Http.send(
              exchange.getRequestMethod(),
              URI.create(mock + exchange.getRequestURI().toString().substring(PREFIX.length())),
              new String(exchange.getRequestBody().readAllBytes(), UTF_8),
              headers.toArray(String[]::new));
      answer.response().headers().map().forEach(exchange.getResponseHeaders()::put);
      exchange.getResponseHeaders().remove("Transfer-Encoding");
      byte[] body = answer.body().getBytes(UTF_8);
      exchange.sendResponseHeaders(answer.status(), body.length == 0 ? -1 : body.length);
      exchange.getResponseBody().write(body);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
