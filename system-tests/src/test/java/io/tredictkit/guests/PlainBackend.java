package io.tredictkit.guests;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.tredictkit.client.TredictClient;
import io.tredictkit.client.TredictException;
import io.tredictkit.links.TredictLinks;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.h2.jdbcx.JdbcConnectionPool;

/** The routes that the backend check's manual takes for granted: plain posts with no CSRF token. */
public class PlainBackend implements AutoCloseable {
  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final TredictLinks links;

  protected PlainBackend(URI mock, String clientId, String secret) throws IOException {
    var client =
        TredictClient.builder().baseUrl(mock).credentials(clientId, secret).maxRetries(0).build();
    links =
        TredictLinks.builder(client, JdbcConnectionPool.create("jdbc:h2:mem:plain", "", ""))
            .createSchema(true)
            .settleTime(Duration.ofSeconds(6))
            .build();
    links.start();
    server.createContext("/", this::answer);
    server.setExecutor(threads);
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
    links.close();
  }

  private void answer(HttpExchange exchange) throws IOException {
    String customer = exchange.getRequestHeaders().getFirst("Cookie");
    var headers = exchange.getResponseHeaders();
    int status = 200;
    try {
      switch (exchange.getRequestURI().getPath()) {
        case "/sign-in" ->
            headers.set("Set-Cookie", new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        case "/connect" -> {
          headers.set("Location", links.begin(customer).toString());
          status = 303;
        }
        case "/tredict/landing" -> links.complete(customer, exchange.getRequestURI());
        case "/cancel" -> links.cancel(customer);
        default -> status = 404;
      }
    } catch (TredictException e) {
      status = 502;
    }
    exchange.sendResponseHeaders(status, -1);
    exchange.close();
  }
}
