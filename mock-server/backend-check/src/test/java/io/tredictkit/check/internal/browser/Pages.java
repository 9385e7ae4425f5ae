package io.tredictkit.check.internal.browser;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A site on this machine that serves what a test gives it, and notes each request. */
final class Pages implements AutoCloseable {
  static final String MOCK = "http://127.0.0.1:8480";
  static final String FORM = MOCK + "/registrieren/?registerCode=abc";

  /** Each as "POST /path?query body". */
  final List<String> requests = new CopyOnWriteArrayList<>();

  private final Map<String, HttpHandler> routes = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  Pages() throws IOException {
    this(0);
  }

  Pages(int port) throws IOException {
    this(HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 1_000));
  }

  Pages(HttpServer server) {
    this.server = server;
    server.setExecutor(threads);
    server.createContext(
        "/",
        exchange -> {
          String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
          requests.add(
              (exchange.getRequestMethod() + " " + exchange.getRequestURI() + " " + body).strip());
          routes
              .getOrDefault(exchange.getRequestURI().getPath(), other -> answer(other, 404, "No."))
              .handle(exchange);
        });
    server.start();
  }

  int port() {
    return server.getAddress().getPort();
  }

  URI url(String path) {
    return URI.create("http://localhost:" + port() + path);
  }

  void route(String path, HttpHandler handler) {
    routes.put(path, handler);
  }

  void page(String path, String html, String... headers) {
    route(path, exchange -> answer(exchange, 200, html, headers));
  }

  void redirect(String path, int status, String to) {
    route(path, exchange -> answer(exchange, status, "", "Location: " + to));
  }

  void script(String path, String source) {
    page(path, source, "Content-Type: text/javascript");
  }

  /** Returns the values that these headers have in each request for the path. */
  List<String> watch(String path, String... headers) {
    List<String> seen = new CopyOnWriteArrayList<>();
    route(
        path,
        exchange -> {
          seen.add(
              Stream.of(headers)
                  .map(exchange.getRequestHeaders()::getFirst)
                  .collect(Collectors.joining(" | ")));
          answer(exchange, 200, "Seen.");
        });
    return seen;
  }

  /** Answers with this status once the returned future is completed. */
  CompletableFuture<Integer> hold(String path) {
    var status = new CompletableFuture<Integer>();
    route(path, exchange -> answer(exchange, status.join(), "Done."));
    return status;
  }

  void awaitRequest(String start) throws InterruptedException {
    while (requests.stream().noneMatch(request -> request.startsWith(start))) {
      Thread.sleep(10);
    }
  }

  static void answer(HttpExchange exchange, int status, String body, String... headers)
      throws IOException {
    answer(exchange, status, body.getBytes(UTF_8), headers);
  }

  static void answer(HttpExchange exchange, int status, byte[] body, String... headers)
      throws IOException {
    for (String header : headers) {
      String[] parts = header.split(": ", 2);
      exchange.getResponseHeaders().add(parts[0], parts[1]);
    }
    exchange.getResponseHeaders().putIfAbsent("Content-type", List.of("text/html; charset=utf-8"));
    exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
