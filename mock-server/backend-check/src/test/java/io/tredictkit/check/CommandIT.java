package io.tredictkit.check;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tredictkit.check.internal.settings.Setting;
import io.tredictkit.check.internal.story.Scenario;
import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import io.tredictkit.testing.RunningMock;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The command as a user runs it. */
@Execution(ExecutionMode.CONCURRENT)
@OnlyInALongRun
class CommandIT {
  private static final String PAGE = "docs/backend-check.md";
  private static final String PARTNER = "/_mock/partners/demo";

  @TempDir private Path temp;

  @Test
  void readmesCommandPrintsWhatTheReadmeShows() throws Exception {
    Kit.need("bash");
    int port = Kit.freePort();
    try (var backend = demoBackend(port, Mistake.LIBRARY_RESENDS)) {
      String command =
          DocPage.anywhere(DocPage.command("README.md", "mock-server/check"))
                  .replace("http://localhost:3000", backend.url(""))
                  .strip()
              + " --skip stories --json out/report.json --port "
              + port;

      Ending end = Program.run(new ProcessBuilder("bash", "-c", command).directory(temp.toFile()));

      assertThat(end.exitCode()).as(end.output() + end.errors()).isEqualTo(1);
      assertThat(DocPage.blocks(Kit.ROOT.resolve("README.md"), "console").get(0).lines())
          .isNotEmpty()
          .allSatisfy(shown -> assertThat(end.output()).containsPattern(likeAnotherRun(shown)));
      JsonNode report = new ObjectMapper().readTree(temp.resolve("out/report.json").toFile());
      assertThat(report.findValuesAsText("result"))
          .containsOnly("passed", "failed", "skipped")
          .hasSize(22);
    }
  }

  @Test
  void correctBackendGivesExitCodeZeroWithOtherCredentials() throws Exception {
    int port = Kit.freePort();
    try (var backend = new Backend(URI.create("http://localhost:" + port), "shop", "0123 ü")) {
      String settings =
          "port: %s\nclientId: shop\nclientSecret: 0123 ü\nonly: [reload]\nquietPeriod: 0"
              .formatted(port);
      Path config = Files.writeString(temp.resolve("check.yaml"), settings);

      Ending end =
          Program.run(
              Command.of(backend.flags(), "--config", "" + config, "--only", "onboarding,cancel"));

      assertThat(end.errors()).isEmpty();
      assertThat(end.output()).contains("onboarding", "cancel", "2 passed in").hasLineCount(4);
      assertThat(end.exitCode()).isZero();
    }
  }

  @Test
  void takenPortGetsOneLine() throws Exception {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        var backend = demoBackend(taken.getLocalPort())) {
      Program.run(Command.of(backend.flags(), "--port", "" + taken.getLocalPort()))
          .assertRefused(2, "cannot listen on 127.0.0.1:" + taken.getLocalPort(), "--mock");
    }
  }

  @Test
  void wrongArgumentsGetOneLineThatRepeatsNoValue() throws Exception {
    Program.run(Command.of(List.of())).assertRefused(2, "--connect is missing");
    Program.run(Command.of(List.of("--secret=hunter22"))).assertRefused(2, "--secret is no flag;");
    Program.run(Command.of(List.of("--cancel", "POST", "http://localhost/cancel")))
        .assertRefused(2, "in quotes");
    Program.run(Command.of(List.of("--config", "none.yaml"))).assertRefused(2, "no such file");
  }

  @Test
  void manualListsEveryFlagAndScenario() throws Exception {
    String manual = Files.readString(Kit.ROOT.resolve(PAGE));
    String list = DocPage.anywhere(DocPage.command(PAGE, "--list"));

    Ending end = Program.run(new ProcessBuilder("sh", "-c", list));

    assertThat(end.output().lines().map(line -> line.split(" ", 2)[0]))
        .containsExactlyElementsOf(Scenario.NAMES)
        .allSatisfy(name -> assertThat(manual).contains("`" + name + "`"));
    String help = Program.run(Command.of(List.of("--help"))).output();
    for (Setting setting : Setting.values()) {
      assertThat(List.of(manual, help)).allMatch(text -> text.contains(setting.flag()));
    }
  }

  @Test
  void interruptedRunLeavesARunningMockAsItWas() throws Exception {
    try (var mock = new RunningMock("--control-token", "t0ken-of-the-mock");
        var backend = new Backend(mock.url(), "demo", "demo-secret")) {
      String[] token = {"Authorization", "Bearer t0ken-of-the-mock"};
      String settings =
          "{\"rateLimit\": {\"requests\": 7}, \"assumptions\": {\"eventListLag\": \"1m\"}}";
      mock.send("PATCH", PARTNER, settings, token);
      mock.send("POST", PARTNER + "/faults", "{\"userId\": \"mine\", \"status\": 502}", token);
      JsonNode before = mock.get(PARTNER, token);
      JsonNode faultsBefore = mock.get(PARTNER + "/faults", token);
      // Its landing page does nothing, so the faults stay armed.
      backend.route("/landing", exchange -> new Page(exchange).html("Wait."));

      try (var check =
          new Program(
              Command.of(
                  backend.flags(),
                  "--mock=" + mock.url(),
                  "--control-token=t0ken-of-the-mock",
                  "--only=lagging-list",
                  "--patience=3s"))) {
        awaitWhileItRuns(check, () -> !mock.get(PARTNER + "/faults", token).equals(faultsBefore));
        Ending end = check.stop();

        assertThat(end.exitCode()).as(end.errors()).isEqualTo(143);
        assertThat(end.errors()).isEqualTo("Tredict check: it was interrupted\n");
      }

      assertThat(mock.get(PARTNER + "/faults", token)).isEqualTo(faultsBefore);
      for (String field : List.of("rateLimit", "assumptions", "landingUrl", "clientSecret")) {
        assertThat(mock.get(PARTNER, token).get(field)).isEqualTo(before.get(field));
      }
      assertThat(mock.get(PARTNER + "/users", token).get("users")).hasSizeGreaterThan(1);
    }
  }

  @Test
  void interruptedRunEndsTheProgramOfAStepAndItsChildren() throws Exception {
    Kit.need("sh");
    int port = Kit.freePort();
    Path config =
        Files.writeString(
            temp.resolve("check.yaml"),
            "signIn: {run: [sh, -c, 'sleep 300 & echo $$ $! > part; mv part pids; wait']}");
    try (var backend = demoBackend(port);
        var check =
            new Program(
                Command.of(
                    backend.flags(), "--port=" + port, "--config=" + config, "--patience=1m"))) {
      awaitWhileItRuns(check, () -> Files.exists(temp.resolve("pids")));
      List<ProcessHandle> started =
          Stream.of(Files.readString(temp.resolve("pids")).strip().split(" ", -1))
              .map(pid -> ProcessHandle.of(Long.parseLong(pid)).orElseThrow())
              .toList();

      check.stop();

      // A dead orphan may stay listed, but has no command.
      assertThat(started).hasSize(2).allMatch(process -> process.info().command().isEmpty());
    }
  }

  private static void awaitWhileItRuns(Program check, Callable<Boolean> done) throws Exception {
    while (!done.call()) {
      if (ProcessHandle.of(check.pid()).isEmpty()) {
        throw new AssertionError("The check has ended too early: " + check.awaitEnd());
      }
      Thread.sleep(20);
    }
  }

  private static Backend demoBackend(int port, Switch... switches) throws Exception {
    return new Backend(URI.create("http://127.0.0.1:" + port), "demo", "demo-secret", switches);
  }

  /** Ids and seconds differ from run to run, and … stands for the rest of a line. */
  private static String likeAnotherRun(String line) {
    return Stream.of(line.split("(?<=activate-user/)\\w+|\\d+\\.\\d(?= s)|…", -1))
        .map(Pattern::quote)
        .collect(joining(".*", "(?m)^", "$"));
  }
}
