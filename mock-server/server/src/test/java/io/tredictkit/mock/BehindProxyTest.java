package io.tredictkit.mock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.htmlunit.SilentCssErrorHandler;
import org.htmlunit.WebClient;
import org.htmlunit.html.HtmlElement;
import org.htmlunit.html.HtmlLink;
import org.htmlunit.html.HtmlPage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A browser with JavaScript off uses the form through a proxy that serves it under a prefix. */
class BehindProxyTest extends HttpTest {
  private static final String PREFIX = "/tredict";

  private final TestPartner owner =
      mock.partnerExactly("{'users':[{'userId':'u1','email':'a@b.c','password':'password'}]}");
  private final WebClient browser = new WebClient();
  private final Map<String, Integer> statusByPath = new ConcurrentHashMap<>();
  private HttpServer proxy;

  @BeforeEach
  void startProxy() throws IOException {
    browser.getOptions().setJavaScriptEnabled(false);
    browser.setCssErrorHandler(new SilentCssErrorHandler());
    proxy = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    proxy.createContext(PREFIX + "/", this::forward);
    proxy.start();
  }

  @AfterEach
  void stopProxy() {
    browser.close();
    proxy.stop(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/registrieren/", "/register"})
  void sampleAthleteRegistersWithTwoClicks(String path) throws IOException {
    HtmlPage landing = press(press(open(path), "sample"), "register");

    assertThat(landing.getUrl().getPath()).isEqualTo(PREFIX + "/_mock/landing");
    assertThat(owner.eventList().json().propertyNames())
        .singleElement()
        .satisfies(userId -> assertThat(landing.asNormalizedText()).contains(userId));
  }

  @Test
  void existingAthleteLogsInAndAccepts() throws IOException {
    HtmlPage form = open("/register");
    form.<HtmlElement>querySelector("#login [name=email]").type("a@b.c");
    form.<HtmlElement>querySelector("#login [name=password]").type("password");

    HtmlPage landing = press(press(form, "login"), "accept");

    assertThat(landing.getUrl().getQuery()).endsWith("&userId=u1");
    assertThat(owner.state("u1")).isEqualTo("linked");
  }

  @Test
  void stylesAndIconLoad() throws IOException {
    for (var link : open("/register").querySelectorAll("link")) {
      ((HtmlLink) link).getWebResponse(true);
    }

    assertThat(statusByPath)
        .containsEntry("/_mock/assets/pico.css", 200)
        .containsEntry("/_mock/assets/mock.css", 200)
        .containsEntry("/_mock/assets/icon.svg", 200);
  }

  private HtmlPage open(String path) throws IOException {
    return browser.getPage(
        "http://127.0.0.1:%d%s%s?registerCode=%s"
            .formatted(proxy.getAddress().getPort(), PREFIX, path, owner.newCode()));
  }

  private static HtmlPage press(HtmlPage page, String action) throws IOException {
    return page.<HtmlElement>querySelector("button[name=action][value=" + action + "]").click();
  }

  private void forward(HttpExchange exchange) throws IOException {
    String target = exchange.getRequestURI().toString().substring(PREFIX.length());
    var body = BodyPublishers.ofByteArray(exchange.getRequestBody().readAllBytes());
    var request = mock.request(target).method(exchange.getRequestMethod(), body);
    for (String name : List.of("Content-Type", "Cookie")) {
      exchange
          .getRequestHeaders()
          .getOrDefault(name, List.of())
          .forEach(v -> request.header(name, v));
    }
    Reply reply = mock.send(request);
    statusByPath.put(target, reply.status());
    for (String name : List.of("Content-Type", "Set-Cookie", "Location")) {
      reply
          .response()
          .headers()
          .allValues(name)
          .forEach(v -> exchange.getResponseHeaders().add(name, v));
    }
    exchange.sendResponseHeaders(reply.status(), 0);
    exchange.getResponseBody().write(reply.text().getBytes(UTF_8));
    exchange.close();
  }
}
