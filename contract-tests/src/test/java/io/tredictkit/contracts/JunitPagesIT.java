package io.tredictkit.contracts;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.contracts.Program.Ending;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles and runs the tests on a page of the docs, in a JVM of their own as a user would. */
class JunitPagesIT {
  /** The application that the JUnit page's Spring Boot test takes for granted. */
  private static final String APPLICATION =
      """
      import io.tredictkit.client.TredictClient;
      import org.springframework.core.env.Environment;

      @org.springframework.boot.autoconfigure.SpringBootApplication
      class Shop {
        @org.springframework.context.annotation.Bean
        TredictClient tredict(Environment env) {
          return TredictClient.builder()
              .baseUrl(env.getProperty("tredict.base-url", java.net.URI.class))
              .credentials(env.getProperty("tredict.client-id"), env.getProperty("tredict.client-secret"))
              .build();
        }
      }
      """;

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/junit.md", "docs/stubs.md"})
  void everyTestOnThePagePasses(String name, @TempDir Path temp) throws Exception {
    Path page = Kit.ROOT.resolve(name);
    String classPath = temp + File.pathSeparator + Kit.CLASS_PATH;
    var javac = new ArrayList<>(List.of("-proc:none", "-cp", classPath, "-d", temp.toString()));
    List<String> files = files(page);
    for (String source : files) {
      Path file = temp.resolve("File" + javac.size() + ".java");
      javac.add(Files.writeString(file, "package shop;\n" + source).toString());
    }
    Kit.javac(javac);

    String console = "org.junit.platform.console.ConsoleLauncher";
    Ending end = Program.run(Kit.java("-cp", classPath, console, "execute", "-p", "shop"));

    long tests =
        files.stream().flatMap(String::lines).filter(line -> line.endsWith("@Test")).count();
    assertThat(end.exitCode()).as(end.output()).isZero();
    assertThat(end.output()).contains(" " + tests + " tests successful");
    assertThat(tests).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"docs/junit.md", "docs/stubs.md"})
  void pageShowsTheDependencyWithTheKitsVersion(String name) throws Exception {
    assertThat(DocPage.blocks(Kit.ROOT.resolve(name), "xml"))
        .isNotEmpty()
        .allSatisfy(xml -> assertThat(xml).contains("<version>" + Kit.VERSION + "</version>"));
  }

  /** A block with imports is a file, and any other is one more method of the class before it. */
  private static List<String> files(Path page) {
    var files = new ArrayList<>(List.of(APPLICATION));
    for (String block : DocPage.blocks(page, "java")) {
      if (block.startsWith("import")) {
        files.add(block);
      } else {
        String last = files.remove(files.size() - 1);
        files.add(last.substring(0, last.lastIndexOf('}')) + block + "}\n");
      }
    }
    return files;
  }
}
