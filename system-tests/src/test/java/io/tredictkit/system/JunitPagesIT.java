package io.tredictkit.system;

import io.tredictkit.testing.JunitPage;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

  @Test
  void testsOfTheReadmeAndTheJunitPagePass(@TempDir Path temp) throws Exception {
    JunitPage.assertTestsPass(List.of("README.md", "docs/junit.md"), temp, APPLICATION);
  }

  /** Apart from the others, whose application would pick up this page's controller. */
  @Test
  void testOfTheLinksPagePasses(@TempDir Path temp) throws Exception {
    JunitPage.assertTestsPass("docs/links.md", temp);
  }

  @Test
  void pageShowsTheDependencyWithTheKitsVersion() {
    JunitPage.assertShowsTheKitsVersion("docs/junit.md");
    JunitPage.assertShowsTheKitsVersion("docs/links.md");
  }
}
