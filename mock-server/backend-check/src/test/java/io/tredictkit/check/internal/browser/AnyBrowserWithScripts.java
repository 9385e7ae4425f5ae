package io.tredictkit.check.internal.browser;

import static io.tredictkit.check.internal.browser.Sites.FINE;
import static io.tredictkit.check.internal.browser.Sites.PATIENCE;
import static io.tredictkit.check.internal.browser.Sites.open;
import static io.tredictkit.check.internal.browser.Sites.press;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

/** What holds in both browsers that run scripts. */
abstract class AnyBrowserWithScripts extends AnyBrowser {
  @Test
  void heldPostIsAwaitedAfterAConfirmation() throws Exception {
    site.page(
        "/account",
        "<button onclick=\"if (confirm('Sure?')) fetch('/cancel', {method: 'POST'})\">Cancel</button>");
    CompletableFuture<Integer> cancel = site.hold("/cancel");

    CompletableFuture<Visit> visit =
        browser.perform(List.of(open("/account"), press("Cancel"), open("/account")));
    site.awaitRequest("POST /cancel");
    Thread.sleep(2_500);

    assertThat(site.requests).containsExactly("GET /account", "POST /cancel");
    cancel.complete(503);
    assertThat(visit.join().errorStatus()).isEqualTo(503);
    assertThat(browser.traffic().exchanges().get(1))
        .hasToString("POST " + site.url("/cancel") + " -> 503");
  }

  @Test
  void lateCallbackIsAwaitedAfterSeveralCallsToOnePath() {
    site.page(
        "/landing",
        """
        <script>
          const call = (body) => fetch('/graphql', {method: 'POST', body: body});
          setTimeout(() => call('a').then(() => call('b')).then(() => call('c'))
              .then(() => call(location.search)), 500)
        </script>""");
    site.route(
        "/graphql",
        exchange -> {
          boolean isCallback = site.requests.size() == 5;
          LockSupport.parkNanos(isCallback ? Duration.ofMillis(500).toNanos() : 0);
          Pages.answer(exchange, isCallback ? 502 : 200, "");
        });

    assertThat(browser.open(site.url("/landing?authorizationCode=c0de")).join().errorStatus())
        .isEqualTo(502);
  }

  @Test
  void longPollAndTimerDoNotKeepAnActionOpen() {
    site.route("/poll", exchange -> {});
    site.page("/tick", "");
    site.page(
        "/live",
        "<script>fetch('/poll').catch(() => {}); setInterval(() => fetch('/tick', {method: 'POST'}), 50)</script>");

    assertThat(browser.open(site.url("/live")))
        .succeedsWithin(PATIENCE.minusSeconds(2))
        .extracting(Visit::problem)
        .isEqualTo(Optional.empty());
    assertThat(site.requests).contains("GET /poll");
  }

  @Test
  void localStorageOutlastsARestAndSessionStorageAnAction() {
    site.page(
        "/in",
        "<script>localStorage.setItem('a', 'kept'); sessionStorage.setItem('b', 'tab')</script>");
    site.page(
        "/show",
        "<script>fetch('/seen?' + localStorage.getItem('a') + '-' + sessionStorage.getItem('b'))</script>");
    site.page("/seen", "");

    perform(open("/in"));
    perform(open("/show"));
    browser.rest();
    perform(open("/show"));

    assertThat(site.requests).containsSubsequence("GET /seen?kept-tab", "GET /seen?kept-null");
  }

  @Test
  void scriptOfAnUnnamedServerIsTrouble() throws Exception {
    try (var other = new Pages();
        var own = browsersFor(Sites.at(site.url("/landing"), stops::add))) {
      site.page("/cdn", "<script src='" + other.url("/lib.js") + "'></script>");

      assertThat(own.open("bob").open(site.url("/cdn")).join()).isEqualTo(FINE);
      assertThat(own.scriptTrouble().orElseThrow())
          .contains(other.url("") + " ", "--other-origins");
      assertThat(other.requests).isEmpty();
    }
  }
}
