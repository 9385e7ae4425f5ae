package io.tredictkit.mock.junit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.atlassian.oai.validator.OpenApiInteractionValidator;
import com.atlassian.oai.validator.model.SimpleRequest;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Serves a mock under a path prefix, behind a bearer token and in chunks. It notes where a request
 * breaks the control spec.
 */
final class CheckingProxy implements AutoCloseable {
  static final String TOKEN = "t0ken";
  private static final String PREFIX = "/tredict";
  private static final OpenApiInteractionValidator SPEC =
      OpenApiInteractionValidator.createForSpecificationUrl("/io/tredictkit/api/control.yaml")
          .build();

  final List<String> violations = new CopyOnWriteArrayList<>();
  private final HttpServer server;
  private final URI mock;

  CheckingProxy(HttpServer server, URI mock) throws IOException {
    this.server = server;
    this.mock = mock;
    server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(PREFIX + "/_mock/", this::forward);
    server.start();
  }

  URI url() {
    String scheme = server instanceof HttpsServer ? "https" : "http";
    return URI.create(scheme + "://localhost:" + server.getAddress().getPort() + PREFIX);
  }

  private void forward(HttpExchange exchange) throws IOException {
    try (exchange) {
      if (!("Bearer " + TOKEN).equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
        exchange.sendResponseHeaders(401, -1);
        return;
      }
      String method = exchange.getRequestMethod();
      String path = exchange.getRequestURI().getRawPath().substring(PREFIX.length());
      String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      String query = exchange.getRequestURI().getRawQuery();
      var checked = new SimpleRequest.Builder(method, path).withBody(body);
      for (String pair : query == null ? new String[0] : query.split("&", -1)) {
        checked.withQueryParam(pair.split("=", 2)[0], pair.split("=", 2)[1]);
      }
      exchange.getRequestHeaders().forEach(checked::withHeader);
      SPEC.validateRequest(checked.build())
          .getMessages()
          .forEach(message -> violations.add(method + " " + path + " " + body + ": " + message));

      var request =
          HttpRequest.newBuilder(URI.create(mock + path + (query == null ? "" : "?" + query)))
              .method(method, HttpRequest.BodyPublishers.ofString(body));
      var answer = Api.HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
      exchange.sendResponseHeaders(answer.statusCode(), answer.statusCode() == 204 ? -1 : 0);
      // Small chunks, so that some end inside a character.
      for (int i = 0; i < answer.body().length; i++) {
        exchange.getResponseBody().write(answer.body()[i]);
        if (i % 27 == 0) {
          exchange.getResponseBody().flush();
        }
      }
    } catch (InterruptedException e) {
      throw new IOException(e);
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
