package io.tredictkit.system;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import io.tredictkit.testing.RunningMock;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each page's code against a mock that is as good as new. A page's "text" blocks are what its
 * code prints, with … for whatever varies.
 */
class DocsIT {
  /** The first is how these tests start the mock, and the second is how they were started. */
  private static final Pattern SET_UP = Pattern.compile("(?m)^(mock-server/run|mvn verify)\\b.*$");

  @AutoClose private static RunningMock mock;
  @TempDir private Path temp;

  @BeforeAll
  static void startTheMock() throws IOException {
    mock = new RunningMock(DocPage.mock("mock-server/run", Kit.ROOT));
  }

  @BeforeEach
  void forgetTheLastPage() throws Exception {
    for (String clientId : mock.get("/_mock/partners").findValuesAsText("clientId")) {
      if (!clientId.equals("demo")) {
        assertThat(mock.send("DELETE", "/_mock/partners/" + clientId, "").status()).isEqualTo(204);
      }
    }
    mock.reset("/_mock/partners/demo");
    assertThat(mock.send("DELETE", "/_mock/unmatched", "").status()).isEqualTo(204);
  }

  static List<Path> pages() throws IOException {
    try (var docs = Files.list(Kit.ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of("README.md", "CHANGELOG.md", "CONTRIBUTING.md", "examples/README.md")
                  .map(Kit.ROOT::resolve),
              docs)
          .filter(file -> file.toString().endsWith(".md"))
          .sorted()
          .toList();
    }
  }

  static Stream<Path> pagesWithCommands() throws IOException {
    return pages().stream().filter(page -> !blocks(page, "sh").isEmpty());
  }

  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  void commandsPrintWhatThePageShows(Path page) throws Exception {
    Kit.need("curl");
    String url = mock.url().toString();
    String script =
        SET_UP.matcher(blocks(page, "sh")).replaceAll("").replace(DocPage.MOCK_URL, url);
    var bash = new ProcessBuilder("bash", "-euo", "pipefail", "-c", DocPage.anywhere(script));

    assertPrinted(page, Program.run(bash.directory(temp.toFile())), url);
  }

  @Test
  void javaExampleOnboardsAnAthlete() throws Exception {
    Path page = Kit.ROOT.resolve("docs/client.md");
    String url = mock.url().toString();
    Path source = temp.resolve("Onboard.java");
    Files.writeString(source, blocks(page, "java").replace(DocPage.MOCK_URL, url));

    try (var example = new Program(Kit.java("-cp", Kit.CLASS_PATH, source.toString()))) {
      String prompt = example.readLine();
      example.type(Http.register(URI.create(prompt.substring(prompt.indexOf(url)))).toString());
      Ending end = example.awaitEnd();
      assertPrinted(page, new Ending(end.exitCode(), prompt + end.output(), end.errors()), url);
    }
    assertThat(blocks(page, "xml")).contains("<version>" + Kit.VERSION + "</version>");
  }

  @Test
  void bulkExampleRemovesAthletes() throws Exception {
    Path page = Kit.ROOT.resolve("docs/many-athletes.md");
    Path source = Files.writeString(temp.resolve("RemoveAll.java"), blocks(page, "java"));
    mock.post("/_mock/partners/demo/users", Map.of("userId", "k4TbW9sQe", "state", "active"), 201);

    var java = Kit.java("-cp", Kit.CLASS_PATH, source.toString(), "k4TbW9sQe", "nobody");
    assertPrinted(page, Program.run(mock.asDemoPartner(java)), mock.url().toString());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadToFilesAndHeadings(Path page) throws IOException {
    Matcher link =
        Pattern.compile("]\\((?!https:)([^)#]*)(?:#([^)]+))?").matcher(Files.readString(page));
    while (link.find()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));

      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(anchors(target)).as(link.group()).contains(link.group(2));
      }
    }
  }

  private static Stream<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip().replace(' ', '-'));
  }

  /** Line breaks do not count, since curl ends a body without one. */
  private static void assertPrinted(Path page, Ending end, String url) {
    assertThat(end.exitCode()).as(end.errors()).isZero();
    String shown = blocks(page, "text").replace(DocPage.MOCK_URL, url).replace("\n", "");
    assertThat(end.output().replace("\n", ""))
        .matches(Stream.of(shown.split("…", -1)).map(Pattern::quote).collect(joining("[\\w:.-]*")));
  }

  private static String blocks(Path page, String language) {
    return String.join("", DocPage.blocks(page, language));
  }
}
