package io.tredictkit.check;

import static io.tredictkit.check.Habit.*;
import static io.tredictkit.check.Mistake.*;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.tredictkit.mock.junit.MockPartner;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * A partner's site, with /connect, /landing and /cancel. But for its switches, it passes the named
 * scenarios.
 */
final class Backend implements AutoCloseable {
  static final String PASSWORD = "correct horse & battery";

  private static final class Session {
    final String id = UUID.randomUUID().toString();
    final String csrfToken = UUID.randomUUID().toString();
    volatile boolean signedIn;
    volatile JsonObject handshake;
    volatile String athlete;
  }

  private final Set<Switch> switches;
  private final TredictCalls tredict;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Billing billing;
  private final HttpServer server;
  private final Map<String, Session> sessions = new ConcurrentHashMap<>();
  private final Map<String, String> spentOn = new ConcurrentHashMap<>();
  private volatile JsonObject newestHandshake;

  Backend(MockPartner partner, Switch... switches) throws IOException {
    this(partner.baseUrl(), partner.clientId(), partner.clientSecret(), switches);
  }

  Backend(URI mock, String clientId, String secret, Switch... switches) throws IOException {
    this.switches = Set.of(switches);
    tredict = new TredictCalls(mock, clientId, secret, this.switches);
    billing = new Billing(tredict, this.switches, threads);
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 50);
    server.setExecutor(is(RETRIES_INSIDE_THE_REQUEST_ON_ONE_THREAD) ? null : threads);
    server.createContext("/", exchange -> serve(new Page(exchange)));
    server.start();
  }

  String url(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }

  /** The flags that lead the command here. */
  List<String> flags() {
    return List.of(
        "--connect", url("/connect"),
        "--landing-url", url("/landing"),
        "--cancel", "POST " + url("/cancel"));
  }

  /** Adds a route of a test's own. */
  void route(String path, HttpHandler handler) {
    server.createContext(path, handler);
  }

  /** What no report may hold. */
  List<String> secrets() {
    return sessions.values().stream()
        .flatMap(session -> List.of(session.id, session.csrfToken).stream())
        .toList();
  }

  void crash() {
    threads.shutdownNow();
    server.stop(0);
  }

  @Override
  public void close() throws IOException {
    crash();
    tredict.close();
  }

  private void serve(Page page) throws IOException {
    Session session = sessions.get(page.cookie("session"));
    if (session == null) {
      session = new Session();
      sessions.put(session.id, session);
      boolean strict = is(STRICT_SESSION_COOKIE) || is(FINDS_THE_CUSTOMER_BY_THE_CODE);
      String secure = is(SECURE_SESSION_COOKIE) ? "; Secure" : "";
      page.setCookie(
          "session=" + session.id + secure + "; SameSite=" + (strict ? "Strict" : "Lax"));
    }
    if (is(HAS_A_LOGIN_AND_CSRF_TOKENS) && !isLetIn(page, session)) {
      return;
    }
    switch (page.path()) {
      case "/connect" -> connect(page, session);
      case "/landing" -> {
        if (is(LANDS_BY_SCRIPT)) {
          page.html("<script>fetch('/finish' + location.search, {method: 'POST'})</script>");
        } else {
          landing(page, session);
        }
      }
      case "/finish" -> landing(page, session);
      case "/cancel" -> cancel(page, session);
      default -> page.send(404, "text/plain", "No such page.");
    }
  }

  /** Serves the login and the account page, and refuses a POST without its token. */
  private boolean isLetIn(Page page, Session session) throws IOException {
    String token = "<input type=hidden name=csrf value=" + session.csrfToken + ">";
    if (page.isPost() && !session.csrfToken.equals(page.parameter("csrf"))) {
      page.send(403, "text/plain", "Wrong CSRF token.");
    } else if (page.path().equals("/login") && page.isPost()) {
      session.signedIn =
          PASSWORD.equals(page.parameter("password"))
              && page.parameter("email").matches("check\\w+@example\\.com");
      page.redirect("/account");
    } else if (page.path().equals("/login")) {
      page.html(
          """
          <nav><a href="/login">Sign in</a></nav>
          <form method=post action=/login>%s
            <label>Email <input type=email name=email required></label>
            <label>Password <input type=password name=password required></label>
            <button> Sign  in </button>
          </form>"""
              .formatted(token));
    } else if (!session.signedIn) {
      page.redirect("/login");
    } else if (page.path().equals("/account")) {
      page.html(
          session.athlete == null
              ? "<form method=post action=/connect>" + token + "<button>Connect</button></form>"
              : "<form method=post action=/cancel>"
                  + token
                  + "<button id=cancel>x</button></form>");
    } else if (page.isPost() || page.path().equals("/landing")) {
      return true;
    } else {
      page.send(405, "text/plain", "Use the form.");
    }
    return false;
  }

  private void connect(Page page, Session session) throws IOException {
    JsonObject codes = is(ONE_HANDSHAKE_FOR_ALL) ? newestHandshake : session.handshake;
    while (codes == null || !isToBeReused(codes)) {
      var answer = tredict.send("GET", "init-register-handshake");
      if (answer.status() != 200) {
        page.send(502, "text/plain", "Try again later.");
        return;
      }
      codes = answer.json();
      if (!is(CHECKS_EXPIRES_AT) || expiry(codes).isAfter(Instant.now().plusSeconds(60))) {
        break;
      }
    }
    session.handshake = newestHandshake = codes;
    String form = tredict.baseUrl + "/registrieren/?registerCode=" + text(codes, "registerCode");
    if (is(CODE_IN_A_COOKIE)) {
      page.setCookie("code=" + secretOf(codes));
    } else if (is(CODE_IN_A_SIGNED_SESSION)) {
      page.setCookie("s=" + Base64.getUrlEncoder().encodeToString(("" + codes).getBytes(UTF_8)));
    }
    if (is(CODE_IN_THE_PAGE)) {
      page.html("<script>var codes = " + codes + "; location = '" + form + "'</script>");
    } else if (is(LINKS_TO_THE_FORM)) {
      page.html("<a href='" + form.replace("?", "?lang=de&amp;") + "'>On to Tredict</a>");
    } else if (is(ANSWERS_WITH_JSON)) {
      page.send(
          200,
          "application/json",
          "{\"url\": \"" + form.replace("/", "\\/").replace("=", "\\u003d") + "\"}");
    } else {
      page.redirect(form);
    }
  }

  private boolean isToBeReused(JsonObject codes) {
    boolean unspent = !spentOn.containsKey(secretOf(codes));
    boolean valid = expiry(codes).isAfter(Instant.now());
    return (is(REUSES_A_HANDSHAKE_UNTIL_IT_EXPIRES) && unspent && valid)
        || (is(REUSES_AN_EXPIRED_HANDSHAKE) && unspent)
        || ((is(REUSES_A_SPENT_HANDSHAKE) || is(ONE_HANDSHAKE_FOR_ALL)) && valid);
  }

  private void landing(Page page, Session own) throws IOException {
    String code = page.parameter("authorizationCode");
    String athlete = page.parameter("userId");
    Session session =
        sessions.values().stream()
            .filter(each -> is(FINDS_THE_CUSTOMER_BY_THE_CODE) && each.handshake != null)
            .filter(each -> secretOf(each.handshake).equals(code))
            .findFirst()
            .orElse(own);
    JsonObject codes = is(KEEPS_ONLY_THE_NEWEST_HANDSHAKE) ? newestHandshake : session.handshake;
    boolean trusted =
        page.parameter("error") == null ? isRight(code, codes) : is(ACTIVATES_AFTER_AN_ERROR);
    if (trusted) {
      String key = is(NEVER_SPENDS_THE_CODE) || codes == null ? code + athlete : secretOf(codes);
      String first = spentOn.putIfAbsent(key, athlete);
      if (first == null) {
        session.athlete = athlete;
        billing.accept(athlete);
      } else {
        billing.reloaded(first);
      }
    } else if (is(SLOW_JOB_TRUSTS_ANY_CODE) && code != null && !code.isEmpty()) {
      billing.later(7_000, () -> billing.accept(athlete));
    }
    int status = is(SHOWS_ERROR_PAGES_THOUGH_ALL_IS_WELL) ? 500 : trusted ? 200 : 403;
    page.send(status, "text/html", "<p>" + (trusted ? "Connected." : "That was not Tredict."));
  }

  private boolean isRight(String code, JsonObject codes) {
    if (codes == null) {
      return is(NO_CODE_EQUALS_NO_HANDSHAKE) && code == null;
    }
    if (is(CHECKS_EXPIRES_AT) && expiry(codes).isBefore(Instant.now())) {
      return false;
    }
    return secretOf(codes).equals(code)
        || is(NEVER_COMPARES_THE_CODE)
        || (is(COMPARES_ONLY_A_CODE_THAT_IS_THERE) && code == null)
        || (is(COMPARES_ONLY_THE_START) && code != null && secretOf(codes).startsWith(code));
  }

  private void cancel(Page page, Session session) throws IOException {
    boolean isToBeRepeated = session.athlete != null && billing.remove(session.athlete);
    if (!isToBeRepeated) {
      session.athlete = null;
    }
    page.send(
        isToBeRepeated || is(SHOWS_ERROR_PAGES_THOUGH_ALL_IS_WELL) ? 500 : 200,
        "text/plain",
        "Cancelled.");
  }

  private boolean is(Switch wanted) {
    return switches.contains(wanted);
  }

  private static String secretOf(JsonObject codes) {
    return text(codes, "authorizationCode");
  }

  private static Instant expiry(JsonObject codes) {
    return Instant.parse(text(codes, "expiresAt"));
  }

  private static String text(JsonObject codes, String field) {
    return codes.get(field).getAsString();
  }
}
