package io.tredictkit.check.internal.browser;

import static io.tredictkit.check.internal.browser.Sites.FINE;
import static io.tredictkit.check.internal.browser.Sites.PATIENCE;
import static io.tredictkit.check.internal.browser.Sites.open;
import static io.tredictkit.check.internal.browser.Sites.press;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.check.internal.settings.Step;
import io.tredictkit.testing.OnlyInALongRun;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WithoutScriptsIT extends AnyBrowser {
  @Override
  Browsers browsersFor(Site site) {
    return new Browsers(site, PATIENCE, Optional.empty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<SCRIPT src=/a.js></SCRIPT>",
        "<p class=a onclick='go()'>",
        "<a href='javascript:go()'>"
      })
  void scriptIsSeenAndNotRun(String html) {
    site.page("/data", "<script type='application/ld+json'>{}</script><p>Go on = yes");
    site.page("/script", html);
    try (var own = browsersFor(Sites.at(site.url("/landing"), stops::add))) {
      own.open("bob").open(site.url("/data")).join();
      assertThat(own.sawScripts()).isFalse();
      own.open("bob").open(site.url("/script")).join();

      assertThat(own.sawScripts()).isTrue();
      assertThat(own.scriptTrouble()).isEmpty();
      assertThat(site.requests).hasSize(2);
    }
  }

  @Test
  @OnlyInALongRun
  void threeHundredCustomersWaitSideBySide() {
    site.page(
        "/page",
        "<form method=post action=/page><button>Go</button></form>" + "<p>Text".repeat(200),
        "Set-Cookie: a=1");
    List<Step> steps =
        List.of(open("/page"), press("Go"), press("Go"), open("/page"), press("Go"), press("Go"));

    List<CompletableFuture<Visit>> visits =
        IntStream.range(0, 300).mapToObj(i -> browsers.open("c" + i).perform(steps)).toList();

    assertThat(visits).map(CompletableFuture::join).containsOnly(FINE);
    assertThat(site.requests).hasSize(1_800);
  }
}
