package io.tredictkit.system;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import io.tredictkit.testing.RunningMock;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The Playwright, pytest and PHPUnit fixtures, each run in a copy with the command of the docs. */
@OnlyInALongRun
class FixturesIT {
  private static final String PAGE = "docs/any-language.md";
  private static final String TOKEN = "token-of-the-fixtures";
  private static final Path MODULES = Kit.ROOT.resolve("target/npm/node_modules");

  enum Framework {
    PLAYWRIGHT("playwright", "onboarding.spec.mjs", "planted.spec.mjs", "npx", "chromium"),
    PYTEST("pytest", "test_onboarding.py", "test_planted.py", "pytest"),
    PHPUNIT("phpunit", "OnboardingTest.php", "PlantedTest.php", "phpunit", "php");

    final String folder;
    final String sample;
    final String planted;

    @SuppressWarnings("ImmutableEnumChecker") // List.of
    final List<String> programs;

    Framework(String name, String sample, String planted, String... programs) {
      this.folder = "examples/" + name;
      this.sample = sample;
      this.planted = planted;
      this.programs = List.of(programs);
    }
  }

  @AutoClose private static RunningMock mock;
  @TempDir private Path temp;

  @BeforeAll
  static void start() throws IOException {
    mock = new RunningMock("--control-token", TOKEN);
  }

  @ParameterizedTest
  @EnumSource
  void samplePassesOnOneMockThatIsGoneAfterwards(Framework framework) throws Exception {
    Path folder = copy(framework);
    if (framework != Framework.PLAYWRIGHT) {
      // A second file must share the mock. Playwright may give it another worker, and so its own.
      addASecondSample(framework, folder);
    }
    String java =
        Kit.mockJar().command().stream()
            .map(word -> "'" + word.replace("'", "'\\''") + "'")
            .collect(joining(" "));
    script(
        "mock-server/run", "echo $$ >>\"$0.pids\"\necho A JVM may warn.\nexec " + java + " \"$@\"");

    Ending end = run(framework, DocPage.command(PAGE, "export TREDICT_MOCK"), Map.of());

    List<String> started = Files.readAllLines(root().resolve("mock-server/run.pids"));
    List<ProcessHandle> left =
        started.stream().flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream()).toList();
    left.forEach(ProcessHandle::destroy);
    assertThat(end.exitCode()).as(printed(end)).isZero();
    assertThat(printed(end)).containsPattern("1 passed|2 passed|OK \\(2 tests");
    assertThat(printed(end)).doesNotContain("Tredict journal");
    assertThat(started).hasSize(1);
    assertThat(left).as("mocks that outlived the tests").isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void onlyFailuresPrintTheirJournalAndARunningMockKeepsNoPartner(Framework framework)
      throws Exception {
    Path folder = copy(framework);
    Files.delete(folder.resolve(framework.sample));
    Files.copy(
        Kit.ROOT.resolve("system-tests/src/test/resources/fixtures").resolve(framework.planted),
        folder.resolve(framework.planted));
    List<String> before = partners();

    Ending end =
        run(
            framework,
            "",
            Map.of("MOCK_URL", mock.url() + "/", "TREDICT_MOCK_CONTROL_TOKEN", TOKEN));

    String shown = DocPage.blocks(Kit.ROOT.resolve(PAGE), "console").get(0);
    assertThat(printed(end))
        .containsPattern(
            Stream.of(shown.split("…", -1)).map(Pattern::quote).collect(joining(".*")));
    List<String> journals =
        printed(end).lines().filter(l -> l.contains("Tredict journal")).toList();
    // The other two report a failed teardown only after the partner is gone, so they plant one.
    assertThat(journals)
        .as(printed(end))
        .allMatch(title -> title.matches("(?i).*(bills.?once|teardown.?fails).*"))
        .hasSize(framework == Framework.PLAYWRIGHT ? 1 : 2);
    assertThat(printed(end))
        .containsPattern(
            switch (framework) {
              case PLAYWRIGHT -> "(?s)1 failed.*1 skipped\\s+1 passed";
              case PYTEST -> "1 failed, 2 passed, 1 skipped, 1 error";
              case PHPUNIT -> "Tests: 4, Assertions: \\d+, Errors: 1, Failures: 1, Skipped: 1";
            });
    assertThat(partners()).isEqualTo(before);
  }

  @ParameterizedTest
  @EnumSource
  void mockThatCannotBeHadIsExplained(Framework framework) throws Exception {
    copy(framework);
    Path missing = root().resolve("no such mock");
    script("bin/tredict-mock", "echo \"Tredict mock: refusing $*\" >&2\nexit 2");
    String nowhere = "http://127.0.0.1:" + Kit.freePort();

    assertThat(failure(framework, Map.of("TREDICT_MOCK", missing.toString())))
        .containsPattern(
            Pattern.quote("Cannot run " + missing)
                + ".*Put tredict-mock on the PATH, or set TREDICT_MOCK or MOCK_URL");
    assertThat(failure(framework, Map.of()))
        .contains("tredict-mock ended with 2 before the mock was ready", "refusing --port 0");
    assertThat(failure(framework, Map.of("MOCK_URL", nowhere)))
        .contains("No mock answers at " + nowhere);
  }

  @ParameterizedTest
  @EnumSource(names = {"PYTEST", "PHPUNIT"})
  void mockThatNeverGetsReadyIsGivenUpOnceAndKilled(Framework framework) throws Exception {
    addASecondSample(framework, copy(framework));
    script(
        "bin/tredict-mock",
        "echo $$ >>\"$0.pids\"\ntrap '' TERM\nprintf 'Half a line'\nexec sleep 100");

    assertThat(failure(framework, Map.of("MOCK_START_SECONDS", "1")))
        .contains("tredict-mock was not ready after 1 s");

    assertThat(Files.readAllLines(root().resolve("bin/tredict-mock.pids")))
        .singleElement()
        .matches(pid -> ProcessHandle.of(Long.parseLong(pid)).isEmpty(), "has ended");
  }

  @Test
  void pageShowsTheRealSample() throws IOException {
    assertThat(Kit.ROOT.resolve("examples/pytest/test_onboarding.py"))
        .content()
        .contains(DocPage.blocks(Kit.ROOT.resolve(PAGE), "python").get(0));
  }

  private static void addASecondSample(Framework framework, Path folder) throws IOException {
    String sample = Files.readString(folder.resolve(framework.sample));
    Files.writeString(
        folder.resolve(framework.sample.replaceFirst("(?i)onboarding", "Second")),
        sample.replace("class Onboarding", "class Second"));
  }

  private Path root() {
    return temp.resolve("my project");
  }

  /** Copies the samples' sources, and not what a run has left beside them. */
  private Path copy(Framework framework) throws Exception {
    Kit.need("bash");
    framework.programs.forEach(Kit::need);
    for (String folder :
        List.of(framework.folder, "examples/node", "examples/php", "examples/php/src")) {
      Path to = Files.createDirectories(root().resolve(folder));
      try (var files = Files.list(Kit.ROOT.resolve(folder))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          Files.copy(file, to.resolve(file.getFileName()));
        }
      }
    }
    Path folder = root().resolve(framework.folder);
    if (framework == Framework.PLAYWRIGHT) {
      ExampleSite.need("node");
      Kit.require(
          Files.exists(MODULES.resolve("@playwright/test")),
          "@playwright/test is not in " + MODULES);
      Files.createSymbolicLink(folder.resolve("node_modules"), MODULES);
    } else if (framework == Framework.PHPUNIT) {
      ExampleSite.need("php");
    }
    return folder;
  }

  private void script(String path, String lines) throws IOException {
    Path file = root().resolve(path);
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\n" + lines + "\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  /** With none of the developer's own settings, and a proxy that would fail every call. */
  private Ending run(Framework framework, String setUp, Map<String, String> variables)
      throws Exception {
    var bash = new ProcessBuilder("bash", "-ec", setUp + DocPage.command(PAGE, framework.folder));
    Map<String, String> environment = bash.environment();
    environment
        .keySet()
        .removeIf(name -> name.matches("(?i)TREDICT_.*|MOCK_URL|.*_proxy|FORCE_COLOR"));
    environment.put("http_proxy", "http://127.0.0.1:" + Kit.freePort());
    environment.put("PATH", root().resolve("bin") + File.pathSeparator + System.getenv("PATH"));
    environment.put("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1");
    environment.put("npm_config_offline", "true");
    environment.put("npm_config_update_notifier", "false");
    environment.putAll(variables);
    return Program.run(bash.directory(root().toFile()));
  }

  private String failure(Framework framework, Map<String, String> variables) throws Exception {
    Ending end = run(framework, "", variables);
    assertThat(end.exitCode()).as(printed(end)).isNotZero();
    return printed(end);
  }

  private static String printed(Ending end) {
    return end.output() + "\n" + end.errors();
  }

  private static List<String> partners() throws Exception {
    return mock.get("/_mock/partners", "Authorization", "Bearer " + TOKEN)
        .findValuesAsText("clientId");
  }
}
