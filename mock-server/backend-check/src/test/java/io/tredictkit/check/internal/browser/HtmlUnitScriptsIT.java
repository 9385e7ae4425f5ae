package io.tredictkit.check.internal.browser;

import static io.tredictkit.check.internal.browser.Sites.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** As on a machine without Chrome. */
@OnlyInALongRun
class HtmlUnitScriptsIT extends AnyBrowserWithScripts {
  @Override
  Browsers browsersFor(Site site) {
    var scripted = new Browsers(site, PATIENCE, Optional.empty());
    assertThat(scripted.switchTo(Optional.empty())).contains("HtmlUnit");
    assertThat(scripted.switchToScripts()).isEmpty();
    return scripted;
  }

  @Test
  void installedBrowserComesFirst() {
    Kit.need("chromium");
    try (var own =
        new Browsers(Sites.at(site.url("/landing"), stops::add), PATIENCE, Optional.empty())) {
      assertThat(own.switchToScripts().orElseThrow()).startsWith("Chrom");
      assertThat(own.mostAtOnce()).isLessThan(browsers.mostAtOnce());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<script type=module>go()</script>",
        "<script>class A { #a; static { import('/a') } }</script>"
      })
  void modernScriptIsTrouble(String html) {
    site.page("/old", "<script>var a = 1</script>");
    site.page("/new", html);
    try (var own = browsersFor(Sites.at(site.url("/landing"), stops::add))) {
      own.open("bob").open(site.url("/old")).join();
      assertThat(own.scriptTrouble()).isEmpty();
      own.open("bob").open(site.url("/new")).join();

      assertThat(own.scriptTrouble().orElseThrow()).contains("/new", "install Chrome", "--browser");
    }
  }
}
