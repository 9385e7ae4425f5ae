package io.tredictkit.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.check.internal.run.Outcome;
import io.tredictkit.check.internal.run.Results;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMockTest;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With no setting for it, the check changes to the real browser when the pages need that. */
@TredictMockTest
@OnlyInALongRun
class ScriptedSiteIT {
  private static final String CONFIG =
      """
      landingUrl: SITE/app
      connect: [open: /account, press: Connect]
      cancel: [open: /account, press: Cancel]
      only: [onboarding, reload, cancel, lost-answer]
      patience: 5s
      """;

  private static final String BUTTONS =
      "<a href=/connect>Connect</a><button hx-post=/cancel hx-confirm=Sure?>Cancel</button>";

  @TempDir private Path temp;

  @BeforeEach
  void needChromium() {
    Kit.need("chromium");
  }

  @Test
  void siteWithAModuleAndHtmxPasses(MockPartner partner) throws Exception {
    Results results = run(partner, "/htmx.js");

    assertThat(results.scenarios())
        .as(InProcess.describe(results))
        .hasSize(4)
        .allMatch(result -> result.outcome() == Outcome.PASSED);
  }

  @Test
  void mistakeBehindTheScriptsIsFound(MockPartner partner) throws Exception {
    Results results = run(partner, "/htmx.js", Mistake.ACTIVATES_ON_EVERY_LOAD);

    assertThat(InProcess.named("reload", results).outcome())
        .as(InProcess.describe(results))
        .isEqualTo(Outcome.FAILED);
  }

  @Test
  void scriptFromAServerThatIsNotNamedBlamesNoBackend(MockPartner partner) throws Exception {
    String elsewhere = "http://127.0.0.1:" + Kit.freePort();
    Results results = run(partner, elsewhere + "/htmx.js");

    assertThat(results.anyIsBad()).isFalse();
    assertThat(results.stopped().orElseThrow())
        .hasMessageContainingAll("was not removed", elsewhere, "--other-origins");
  }

  private Results run(MockPartner partner, String htmxAddress, Switch... switches)
      throws Exception {
    String htmx = Kit.npmFile("htmx.org/dist/htmx.min.js");
    try (var site = new Backend(partner, switches)) {
      site.route("/htmx.js", exchange -> new Page(exchange).send(200, "text/javascript", htmx));
      site.route(
          "/account",
          exchange ->
              new Page(exchange).html("<script src=" + htmxAddress + "></script>" + BUTTONS));
      site.route(
          "/app",
          exchange ->
              new Page(exchange)
                  .html(
                      "<script type=module>await fetch(`/finish${location.search}`, {method: 'POST'})</script>"));
      Path config =
          Files.writeString(temp.resolve("check.yaml"), CONFIG.replace("SITE", site.url("")));
      return InProcess.run(InProcess.from(config), partner);
    }
  }
}
