package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The throwaway site of the Node, PHP or WordPress example, started as its README says. */
class ExampleSite implements AutoCloseable {
  static final String PAGE = "examples/README.md";

  final String language;
  final URI url;
  final Map<String, String> environment;
  final Program script;
  private final String command;
  private final List<String> printed = new ArrayList<>();

  /** With the demo partner's credentials. */
  ExampleSite(String language, URI mock) throws Exception {
    this(language, mock, Map.of());
  }

  ExampleSite(String language, MockPartner partner) throws Exception {
    this(language, partner.baseUrl(), settings(partner));
    partner.landingUrl(landing());
  }

  ExampleSite(String language, URI mock, Map<String, String> variables) throws Exception {
    need(language);
    this.language = language;
    command = DocPage.command(PAGE, "examples/" + language + "/run").strip();
    ProcessBuilder bash = bash(command, mock);
    environment = bash.environment();
    environment.put("PORT", Integer.toString(Kit.freePort()));
    environment.putAll(variables);
    script = new Program(bash);
    script.awaitLine(line -> printed.add(line) && line.startsWith("Site ready at "));
    url = URI.create(printedAfter("Site ready at "));
  }

  static Map<String, String> settings(MockPartner partner) {
    return Map.of(
        "TREDICT_BASE_URL", partner.baseUrl().toString(),
        "TREDICT_CLIENT_ID", partner.clientId(),
        "TREDICT_CLIENT_SECRET", partner.clientSecret());
  }

  /** Skips the test, and says why, unless this machine can run the example. */
  static void need(String language) throws Exception {
    List.of("bash", "pgrep").forEach(Kit::need);
    if (language.equals("node")) {
      Kit.needNodeWithSqlite();
    } else if (language.equals("php")) {
      needPhpWith("pdo_sqlite");
    } else {
      needPhpWith("mysqli");
      List.of("mariadb-install-db", "zip", "msgfmt").forEach(Kit::need);
      Kit.require(Files.exists(Path.of("/usr/share/wordpress")), "WordPress is not installed");
    }
  }

  static void needPhpWith(String extension) throws Exception {
    String modules = Program.run(new ProcessBuilder(Kit.need("php").toString(), "-m")).output();
    for (String name : List.of("curl", extension)) {
      Kit.require(modules.lines().anyMatch(name::equals), "PHP has no " + name + " extension");
    }
  }

  /** In the checkout, for the given mock, and with none of the developer's own credentials. */
  static ProcessBuilder bash(String command, URI mock) {
    var bash =
        new ProcessBuilder(
            "bash", "-c", command.replace(DocPage.MOCK_URL, mock.toString()).strip());
    bash.environment().keySet().removeIf(name -> name.startsWith("TREDICT_"));
    bash.environment().put("TREDICT_BASE_URL", mock + "/");
    return bash.directory(Kit.ROOT.toFile());
  }

  final URI landing() {
    return URI.create(printedAfter("--landing-url "));
  }

  /** The rest of the line in which the script has printed this text. */
  final String printedAfter(String text) {
    String line = printed.stream().filter(each -> each.contains(text)).findFirst().orElseThrow();
    return line.substring(line.indexOf(text) + text.length());
  }

  void killAndRestart() throws Exception {
    run("bash", "-c", command + " restart");
  }

  /** Runs a program with the site's environment, and returns what it prints. */
  String run(String... program) throws Exception {
    var process = new ProcessBuilder(program).directory(Kit.ROOT.toFile());
    process.environment().putAll(environment);
    Ending end = Program.run(process);
    assertThat(end.exitCode()).as(end.output() + end.errors()).isZero();
    return end.output();
  }

  @Override
  public void close() throws IOException {
    script.close();
  }
}
