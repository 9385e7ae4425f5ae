package io.tredictkit.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.check.internal.run.Outcome;
import io.tredictkit.check.internal.run.Result;
import io.tredictkit.check.internal.run.Results;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMockTest;
import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.backends.BackendServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Subscribing, restarting and cancelling by a program, against a backend with a paywall. */
@TredictMockTest
@Execution(ExecutionMode.CONCURRENT)
@OnlyInALongRun
class MoreStepsIT {
  private static final Path MANUAL = Kit.ROOT.resolve("docs/backend-check.md");

  @TempDir private Path temp;
  private MockPartner partner;
  private BackendServer backend;

  @BeforeEach
  void start(MockPartner fresh) throws Exception {
    partner = fresh;
    backend = BackendSource.QUEUE.serve(partner, Duration.ofSeconds(1));
  }

  @AfterEach
  void stop() {
    backend.close();
  }

  @Test
  void paywallIsPassedWithTheSubscribeStepAndNoMistakeWithoutIt() throws Exception {
    assertThat(run("", "only: reconnect").outcome()).isEqualTo(Outcome.PASSED);

    Result without = run("subscribe", "only: reconnect");
    assertThat(without.outcome()).isEqualTo(Outcome.SKIPPED);
    assertThat(without.summary()).contains("needs --subscribe");
  }

  @Test
  void manualsStoryIsPlayed() throws Exception {
    String flag = DocPage.blocks(MANUAL, "text").get(0).strip();

    Result result = run("", flag.replace("--story ", "story: "));

    assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.PASSED);
    assertThat(result.timeline())
        .map(Result.Event::text)
        .anyMatch(text -> text.contains("cancels, without waiting"));
  }

  @Test
  void manualsRestartRunsItsProgramWhileARemovalIsPending() throws Exception {
    Kit.need("curl");
    String restart =
        "#!/bin/sh\ncurl -s --noproxy '*' -X POST " + backend.url() + "/restart >> restarts\n";
    assertThat(Files.writeString(temp.resolve("restart.sh"), restart).toFile().setExecutable(true))
        .isTrue();

    Result result =
        run(
            "restart",
            DocPage.blocks(MANUAL, "yaml").get(2)
                + "story: connect,finish,cancel+failing,now:restart");

    assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.PASSED);
    assertThat(temp.resolve("restarts")).hasContent("Restarted.");
    assertThat(result.timeline())
        .map(event -> event.text().replaceAll("/\\w+ ", " ").replaceAll(",.*", ""))
        .containsSubsequence(
            "DELETE remove-user -> 503", "The backend is restarted.", "DELETE remove-user -> 200");
  }

  @Test
  void programThatCancelsMayPrintAStatusLine() throws Exception {
    Kit.need("curl");
    String steps =
        """
        signIn: {run: [sh, -c, 'curl -si --noproxy "*" -c $0 -d name=$0 SITE/sign-in | grep -i cookie', "{customer}"]}
        cancel: {run: [curl, -si, --noproxy, "*", -b, "{customer}", -X, POST, SITE/cancel]}
        only: cancel""";

    Result result = run("signIn|cancel", steps.replace("SITE", backend.url()));

    assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.PASSED);
  }

  @Test
  void programIsToldWhichBackendIsChecked() throws Exception {
    Kit.need("sh");
    String step =
        "connect:\n  - run: [sh, -c, 'printf %s \"$TREDICT_LANDING_URL\" > told']\n"
            + "  - open: /connect\nonly: onboarding";

    run("connect", step);

    assertThat(temp.resolve("told")).content().startsWith(backend.url() + "/").endsWith("landing");
  }

  /** With the backend's own steps but for those that {@code without} matches. */
  private Result run(String without, String more) throws Exception {
    String config = backend.checkConfig().replaceAll("(?m)^(" + without + "):.*\n", "") + more;
    Results results =
        InProcess.run(
            InProcess.from(Files.writeString(temp.resolve("check.yaml"), config)), partner);
    assertThat(results.stopped()).isEmpty();
    return results.scenarios().get(0);
  }
}
