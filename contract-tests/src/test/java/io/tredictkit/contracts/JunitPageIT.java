package io.tredictkit.contracts;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.contracts.Program.Ending;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the tests on the JUnit page, in a JVM of their own as a user would. */
class JunitPageIT {
  private static final Path PAGE = Kit.ROOT.resolve("docs/junit.md");

  /** The application that the page's Spring Boot test takes for granted. */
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

  @Test
  void everyTestOnThePagePasses(@TempDir Path temp) throws Exception {
    String classPath = temp + File.pathSeparator + Kit.CLASS_PATH;
    var javac = new ArrayList<>(List.of("-proc:none", "-cp", classPath, "-d", temp.toString()));
    List<String> files = files();
    for (String source : files) {
      Path file = temp.resolve("File" + javac.size() + ".java");
      javac.add(Files.writeString(file, "package shop;\n" + source).toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, javac.toArray(String[]::new)))
        .isZero();

    String console = "org.junit.platform.console.ConsoleLauncher";
    Ending end =
        Program.run(
            new ProcessBuilder(Kit.JAVA, "-cp", classPath, console, "execute", "-p", "shop"));

    long tests =
        files.stream().flatMap(String::lines).filter(line -> line.endsWith("@Test")).count();
    assertThat(end.exitCode()).as(end.output()).isZero();
    assertThat(end.output()).contains(" " + tests + " tests successful");
    assertThat(tests).isPositive();
    assertThat(DocPage.blocks(PAGE, "xml").get(0))
        .contains("<version>" + Kit.VERSION + "</version>");
  }

  /** A block with imports is a file, and any other is one more method of the class before it. */
  private static List<String> files() {
    var files = new ArrayList<>(List.of(APPLICATION));
    for (String block : DocPage.blocks(PAGE, "java")) {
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
