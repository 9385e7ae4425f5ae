package io.tredictkit.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.check.internal.run.Outcome;
import io.tredictkit.check.internal.run.Results;
import io.tredictkit.check.internal.settings.Choices;
import io.tredictkit.check.internal.settings.Setting;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMockTest;
import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The config file's steps, on pages with forms. */
@TredictMockTest
@Execution(ExecutionMode.CONCURRENT)
@OnlyInALongRun
class StepsIT {
  private static final List<String> MANUAL =
      DocPage.blocks(Kit.ROOT.resolve("docs/backend-check.md"), "yaml");

  private final List<String> seen = new CopyOnWriteArrayList<>();
  @TempDir private Path temp;

  @Test
  void manualsStepsGetThroughALoginAndCsrfTokens(MockPartner partner) throws Exception {
    try (var site = new Backend(partner, Habit.HAS_A_LOGIN_AND_CSRF_TOKENS)) {
      assertPasses(run(MANUAL.get(0) + "only: cancel", site, partner));
    }
  }

  @Test
  void postTakesTheTokenOfThePagesForm(MockPartner partner) throws Exception {
    try (var site = new Backend(partner, Habit.HAS_A_LOGIN_AND_CSRF_TOKENS)) {
      String steps = MANUAL.get(0).replace("press: Connect", "post: /connect");

      assertPasses(run(steps + "only: onboarding", site, partner));
    }
  }

  @Test
  void missingButtonIsNamedBesideThoseThatAreThere(MockPartner partner) throws Exception {
    try (var site = new Backend(partner, Habit.HAS_A_LOGIN_AND_CSRF_TOKENS)) {
      Results results =
          run(MANUAL.get(0).replace("press: Sign in", "press: Log in"), site, partner);

      assertThat(results.stopped().get())
          .hasMessageContaining("no button \"Log in\" (it has \"Sign in\")");
    }
  }

  @Test
  void requiredCheckboxThatWasLeftEmptyIsNamed(MockPartner partner) throws Exception {
    try (var site = new Backend(partner)) {
      String form =
          "<form method=post action=/save><input type=checkbox name=terms required><button>Join";
      site.route("/form", exchange -> new Page(exchange).html(form));

      Results results = runWithSignIn("signIn: [open: /form, press: Join]\n", site, partner);

      assertThat(results.stopped().get()).hasMessageContainingAll("cannot sign in", "terms");
    }
  }

  @Test
  @Timeout(120)
  void storyEndsWhereTheSiteHasNoButtonForItsNextAct(MockPartner partner) throws Exception {
    try (var site = new Backend(partner, Habit.HAS_A_LOGIN_AND_CSRF_TOKENS)) {
      assertPasses(run(MANUAL.get(0) + "story: connect,finish,connect,finish+lag", site, partner));
    }
  }

  @Test
  void everyKindOfFieldIsFilledIn(MockPartner partner) throws Exception {
    try (var site = new Backend(partner)) {
      String form =
          """
          <form action=/other><button>Save</button></form>
          <form method=post action=/save><label for=n>Your name</label><input id=n name=name>
          <textarea name=bio></textarea><input type=checkbox name=terms value=1>
          <select name=plan><option value=a>Small<option value=b>Large</select>
          <input type=radio name=pay value=card><input type=radio name=pay value=bank>
          <input type=submit value=Save></form>""";
      site.route("/form", exchange -> new Page(exchange).html(form));
      site.route(
          "/save",
          exchange -> {
            var page = new Page(exchange);
            List.of("name", "bio", "terms", "plan", "pay")
                .forEach(field -> seen.add(page.parameter(field)));
            page.html("Saved.");
          });
      String steps =
          """
          signIn:
            - open: /form
            - fill: {your name: {customer}, bio: Zoë & <b>, terms: yes, plan: Large, "[name=pay]": bank}
            - press: save
          """;

      assertPasses(runWithSignIn(steps, site, partner));
      assertThat(seen.get(0)).matches("check[0-9a-f]{12}");
      assertThat(seen).endsWith("Zoë & <b>", "1", "b", "bank");
    }
  }

  @Test
  void programsHeadersGoWithEachRequestOfThatCustomer(MockPartner partner) throws Exception {
    Kit.need("sh");
    Path script = temp.resolve("token.sh");
    Files.writeString(
        script, "#!/bin/sh\nprintf 'Authorization: Bearer %s\\r\\n\\nCookie: a=1; b=2\\n' \"$1\"");
    assertThat(script.toFile().setExecutable(true)).isTrue();
    try (var site = new Backend(partner)) {
      site.route(
          "/whoami",
          exchange -> {
            var headers = exchange.getRequestHeaders();
            seen.add(headers.getFirst("Authorization") + " " + headers.getFirst("Cookie"));
            var page = new Page(exchange);
            page.setCookie("a=new");
            page.html("");
          });

      assertPasses(
          runWithSignIn(MANUAL.get(1) + "  - open: /whoami\n  - open: /whoami\n", site, partner));
      assertThat(seen.get(0)).matches("Bearer check\\w+ a=1; b=2");
      assertThat(seen.get(1)).isEqualTo(seen.get(0).replace("a=1", "a=new"));
    }
  }

  @Test
  void programsComplaintIsForTheTerminalOnly(MockPartner partner) throws Exception {
    Kit.need("sh");
    try (var site = new Backend(partner)) {
      String steps = "signIn: {run: [sh, -c, 'echo bad key hunter22 >&2; exit 3']}\n";

      Results results = runWithSignIn(steps, site, partner);

      assertThat(results.stopped().get())
          .hasMessage("the program sh ended with exit code 3: bad key hunter22");
      assertThat(InProcess.describe(results)).contains("exit code 3").doesNotContain("hunter22");
    }
  }

  @Test
  void signInFlagPostsItsBodyWithAFreshNameEachTime(MockPartner partner) throws Exception {
    try (var site = new Backend(partner)) {
      site.route(
          "/sign-in",
          exchange -> {
            var page = new Page(exchange);
            seen.add(page.isPost() + " " + page.parameter("name") + " " + page.parameter("x"));
            page.html("");
          });
      Choices choices = InProcess.leadingTo(site);
      choices.set(Setting.SIGN_IN, site.url("/sign-in name={customer}&x=a%26b"));
      choices.set(Setting.ONLY, "two-customers");

      assertPasses(InProcess.run(choices, partner));
      assertThat(seen)
          .hasSizeGreaterThanOrEqualTo(2)
          .doesNotHaveDuplicates()
          .allMatch(s -> s.matches("true c\\w+ a&b"));
    }
  }

  @Test
  void patienceHoldsForEachRequestAndALongPollIsNoHang(MockPartner partner) throws Exception {
    try (var site = new Backend(partner)) {
      site.route("/poll", exchange -> {});
      site.route(
          "/slow",
          exchange -> {
            Billing.sleep(2_000);
            new Page(exchange).html("");
          });
      site.route("/live", exchange -> new Page(exchange).html("<script>fetch('/poll')</script>"));
      String steps = "patience: 5s\nsignIn: [/live, /slow, /slow, /slow]\n";

      assertPasses(runWithSignIn(steps, site, partner));
    }
  }

  private Results runWithSignIn(String steps, Backend site, MockPartner partner) throws Exception {
    String rest = "connect: /connect\nlandingUrl: http://localhost:3000/landing\nonly: onboarding";
    return run(steps + rest, site, partner);
  }

  private Results run(String config, Backend site, MockPartner partner) throws Exception {
    Path file = temp.resolve("check.yaml");
    Files.writeString(file, config.replace("http://localhost:3000", site.url("")));
    var choices = new Choices();
    choices.set(Setting.QUIET_PERIOD, "0");
    choices.readConfig(file.toString());
    return InProcess.run(choices, partner);
  }

  private static void assertPasses(Results results) {
    assertThat(results.scenarios())
        .as(InProcess.describe(results))
        .singleElement()
        .matches(result -> result.outcome() == Outcome.PASSED);
  }
}
