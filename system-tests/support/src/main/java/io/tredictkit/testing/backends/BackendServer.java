package io.tredictkit.testing.backends;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves a backend on a free port of the loopback address. */
public final class BackendServer implements AutoCloseable {
  private static final int BACKLOG = 1_000;
  private static final Pattern USER_ID = Pattern.compile("[A-Za-z0-9_-]{1,64}");

  private record Running(Host host, Backend backend) {}

  private final Database database = new Database();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Supplier<Running> start;
  private final HttpServer server;
  private Running running;

  /** {@code backend} is a constructor, such as {@code QueueBackend::new}. */
  public BackendServer(
      Function<Host, Backend> backend,
      URI mock,
      String clientId,
      String secret,
      Duration settleTime)
      throws IOException {
    start =
        () -> {
          var host = new Host(database, new Tredict(mock, clientId, secret), settleTime);
          return new Running(host, backend.apply(host));
        };
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), BACKLOG);
    running = start.get();
    server.setExecutor(threads);
    server.createContext("/", this::serve);
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** A config file's text that gives the check every step. */
  public String checkConfig() {
    return """
    landingUrl: SITE/landing
    signIn: POST SITE/sign-in name={customer}
    connect: GET SITE/connect
    cancel: POST SITE/cancel
    subscribe: POST SITE/subscribe
    deleteCustomer: POST SITE/delete
    restart: POST SITE/restart
    """
        .replace("SITE", url());
  }

  @Override
  public synchronized void close() {
    server.stop(0);
    running.host().stop();
    threads.shutdownNow();
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      Page page = answer(exchange);
      byte[] body = page.text().getBytes(UTF_8);
      page.headers().forEach(exchange.getResponseHeaders()::set);
      exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
      // The JDK's server would close all but 200 idle connections without saying so.
      exchange.getResponseHeaders().set("Connection", "close");
      exchange.sendResponseHeaders(page.status(), body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private Page answer(HttpExchange exchange) throws IOException {
    String route = exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath();
    String form = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    return switch (route) {
      case "POST /sign-in" -> signIn(value("name", form));
      case "POST /restart" -> restart();
      default ->
          database
              .customer(value("session", exchange.getRequestHeaders().getFirst("Cookie")))
              .map(customer -> answer(route, customer, exchange.getRequestURI().getRawQuery()))
              .orElse(new Page(401, "Please sign in."));
    };
  }

  private Page answer(String route, Customer customer, String query) {
    Running now = afterAnyRestart();
    Backend backend = now.backend();
    try {
      return switch (route) {
        case "GET /connect" -> backend.connect(customer);
        case "GET /landing" -> landing(backend, customer, query);
        case "POST /cancel" -> backend.cancel(customer);
        case "POST /subscribe" -> backend.subscribe(customer);
        case "POST /delete" -> backend.delete(customer);
        default -> new Page(404, "No such page.");
      };
    } catch (RuntimeException e) {
      now.host().report(e);
      return new Page(500, "The request broke off.");
    }
  }

  private static Page landing(Backend backend, Customer customer, String query) {
    String athlete = value("userId", query);
    return USER_ID.matcher(athlete).matches()
        ? backend.landing(customer, value("authorizationCode", query), athlete)
        : new Page(400, "That is no athlete.");
  }

  private Page signIn(String name) {
    String cookie = "session=" + database.signIn(name) + "; Path=/; HttpOnly; SameSite=Lax";
    return new Page(200, "Signed in.", Map.of("Set-Cookie", cookie));
  }

  private synchronized Page restart() {
    running.host().stop();
    database.endAllSessions();
    running = start.get();
    return new Page(200, "Restarted.");
  }

  private synchronized Running afterAnyRestart() {
    return running;
  }

  /** From a query, a form or a Cookie header, which may be null. A missing value is empty. */
  private static String value(String name, String pairs) {
    Matcher pair =
        Pattern.compile("(?:^|[&; ])" + name + "=([^&;]*)").matcher(String.valueOf(pairs));
    return pair.find() ? URLDecoder.decode(pair.group(1), UTF_8) : "";
  }
}
