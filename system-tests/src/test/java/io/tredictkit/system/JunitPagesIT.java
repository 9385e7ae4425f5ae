package io.tredictkit.system;

import io.tredictkit.testing.JunitPage;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
  @ValueSource(strings = {"README.md", "docs/junit.md", "docs/links.md"})
  void everyTestOnThePagePasses(String name, @TempDir Path temp) throws Exception {
    JunitPage.assertTestsPass(name, temp, APPLICATION);
  }

  @Test
  void pageShowsTheDependencyWithTheKitsVersion() {
    JunitPage.assertShowsTheKitsVersion("docs/junit.md");
    JunitPage.assertShowsTheKitsVersion("docs/links.md");
  }
}
