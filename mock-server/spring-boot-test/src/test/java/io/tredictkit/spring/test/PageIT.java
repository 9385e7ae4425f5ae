package io.tredictkit.spring.test;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.JunitPage;
import io.tredictkit.testing.Kit;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PageIT {
  private static final String PAGE = "docs/spring-tests.md";

  @ParameterizedTest
  @ValueSource(strings = {PAGE, "docs/subscriptions.md", "docs/support.md"})
  void testsOnThePagePassAgainstTheQuickStart(String page, @TempDir Path temp) throws Exception {
    String application =
        "@org.springframework.boot.autoconfigure.SpringBootApplication class Shop {}";
    String controller = DocPage.blocks(Kit.ROOT.resolve("docs/links.md"), "java").get(0);

    JunitPage.assertTestsPass(page, temp, application, controller);
  }

  @Test
  void pageShowsTheKitsVersion() {
    JunitPage.assertShowsTheKitsVersion(PAGE);
  }
}
