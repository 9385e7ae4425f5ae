package io.tredictkit.check.internal.browser;

import static io.tredictkit.check.internal.browser.Sites.FINE;
import static io.tredictkit.check.internal.browser.Sites.PATIENCE;
import static io.tredictkit.check.internal.browser.Sites.fill;
import static io.tredictkit.check.internal.browser.Sites.open;
import static io.tredictkit.check.internal.browser.Sites.press;
import static io.tredictkit.check.internal.browser.Sites.shell;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@OnlyInALongRun
class ChromiumIT extends AnyBrowserWithScripts {
  private static final String APP =
      """
      class Api {
        #token = localStorage.getItem("token") ?? sessionStorage.getItem("token");
        async post(path, body) {
          const headers = this.#token ? {Authorization: `Bearer ${this.#token}`} : {};
          return (await fetch("API" + path, {method: "POST", headers, body})).text();
        }
      }
      const api = new Api();
      await api.post("/me");
      if (location.pathname === "/landing") {
        await api.post("/callback", new URLSearchParams(location.search));
      } else {
        document.body.innerHTML = "<button>Connect</button>";
        document.querySelector("button").onclick = async () => location.assign(await api.post("/start"));
      }""";

  @Override
  Browsers browsersFor(Site site) {
    return new Browsers(site, PATIENCE, Optional.of(Kit.need("chromium")));
  }

  @Test
  void htmxPostsAndLeadsToTheForm() throws Exception {
    site.script("/htmx.js", Kit.npmFile("htmx.org/dist/htmx.min.js"));
    site.page(
        "/account",
        """
        <script src=/htmx.js></script><div hx-get=/buttons hx-trigger=load></div>""");
    site.page(
        "/buttons",
        """
        <button hx-post=/header>Header</button><button hx-post=/redirect>Redirect</button>
        <form hx-delete=/plan hx-confirm=Sure?><input name=why required><button>Cancel</button></form>""");
    site.page("/header", "", "HX-Redirect: " + Pages.FORM);
    site.redirect("/redirect", 303, Pages.FORM);
    site.page("/plan", "Cancelled.");

    assertReachesTheForm(open("/account"), press("Header"));
    assertReachesTheForm(open("/account"), press("Redirect"));
    assertThat(perform(open("/account"), press("Cancel")).problem().orElseThrow())
        .contains("\"why\"");
    assertThat(perform(fill("why", "cost"), press("Cancel"))).isEqualTo(FINE);
    assertThat(site.requests).endsWith("DELETE /plan?why=cost");
  }

  @Test
  void turboVisitsSubmitsAndLeadsToTheForm() throws Exception {
    site.script("/turbo.js", Kit.npmFile("@hotwired/turbo/dist/turbo.es2017-esm.js"));
    String head = "<!doctype html><head><script type=module src=/turbo.js></script></head>";
    site.page("/home", head + "<a href=/account>Account</a>");
    site.page(
        "/account",
        head
            + """
        <form method=post action=/connect><button>Connect</button></form>
        <a href=/plan data-turbo-method=delete data-turbo-confirm=Sure?>Cancel</a>""");
    site.redirect("/connect", 303, Pages.FORM);
    site.redirect("/plan", 303, "/home");

    assertReachesTheForm(open("/home"), press("Account"), press("Connect"));
    assertThat(perform(open("/account"), press("Cancel"))).isEqualTo(FINE);
    assertThat(site.requests)
        .filteredOn(request -> request.contains(" /plan"))
        .singleElement()
        .asString()
        .containsIgnoringCase("delete");
  }

  @ParameterizedTest
  @ValueSource(strings = {"localStorage", "sessionStorage", "program"})
  void singlePageAppPostsTheCallbackWithItsToken(String keeper) {
    String[] cors = {
      "Access-Control-Allow-Origin: " + site.url(""), "Access-Control-Allow-Headers: authorization"
    };
    List<String> callbacks = new CopyOnWriteArrayList<>();
    api.page("/me", "", cors);
    api.page("/start", Pages.FORM, cors);
    api.route(
        "/callback",
        exchange -> {
          if (exchange.getRequestMethod().equals("POST")) {
            callbacks.add(
                exchange.getRequestHeaders().getFirst("Authorization")
                    + " "
                    + exchange.getRequestHeaders().getFirst("Origin"));
          }
          Pages.answer(exchange, 200, "", cors);
        });
    site.script("/app.js", APP.replace("API", api.url("").toString()));
    site.page("/app", "<body><script type=module src=/app.js></script>");
    site.page("/landing", "<body><script type=module src=/app.js></script>");
    site.page("/in", "<script>" + keeper + ".setItem('token', 'ann')</script>");

    browser
        .signIn(
            List.of(
                keeper.equals("program") ? shell("echo Authorization: Bearer ann") : open("/in")))
        .join();
    assertReachesTheForm(open("/app"), press("Connect"));
    Visit landed =
        browser.openFromAnotherSite(site.url("/landing?authorizationCode=c0de&userId=7")).join();

    assertThat(landed).isEqualTo(FINE);
    assertThat(callbacks).containsExactly("Bearer ann " + site.url(""));
    assertThat(api.requests).endsWith("POST /callback authorizationCode=c0de&userId=7");
  }

  @Test
  void popupLeadsToTheForm() {
    site.page("/account", "<a href=/popup target=_blank>Connect</a>");
    site.page("/popup", "<form action=/connect><button>Go on</button></form>");
    site.redirect("/connect", 302, Pages.FORM);

    assertReachesTheForm(open("/account"), press("Connect"), press("Go on"));
  }

  @Test
  void nothingGoesToAnUnnamedServer() throws Exception {
    try (var other = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      site.script(
          "/worker.js",
          "fetch('OTHER/w'); new WebSocket('OTHER'.replace('http', 'ws')); fetch('/worked')"
              .replace("OTHER", "http://localhost:" + other.getLocalPort()));
      site.page(
          "/busy",
          """
          <link rel=prefetch href=OTHER/a><link rel=preconnect href=OTHER><iframe src=OTHER/b></iframe>
          <script type=speculationrules>{"prefetch": [{"urls": ["OTHER/c", "/early"]}]}</script>
          <script>
            fetch('OTHER/d'); navigator.sendBeacon('OTHER/e'); new EventSource('OTHER/f'); open('OTHER/g');
            new WebSocket('OTHER'.replace('http', 'ws')); new Worker('/worker.js'); new SharedWorker('/worker.js');
            new WebSocket('ws://' + location.host + '/socket');
          </script>"""
              .replace("OTHER", "http://127.0.0.1:" + other.getLocalPort()));

      perform(open("/busy"));
      site.awaitRequest("GET /socket");
      site.awaitRequest("GET /worked");

      other.setSoTimeout(500);
      assertThatThrownBy(other::accept).isInstanceOf(SocketTimeoutException.class);
      assertThat(site.requests).doesNotContain("GET /early");
    }
  }
}
