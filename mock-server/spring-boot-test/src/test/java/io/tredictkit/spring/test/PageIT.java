package io.tredictkit.spring.test;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.JunitPage;
import io.tredictkit.testing.Kit;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageIT {
  private static final String PAGE = "docs/spring-tests.md";

  @Test
  void testsOnThePagesPassAgainstTheQuickStart(@TempDir Path temp) throws Exception {
    String application =
        "@org.springframework.boot.autoconfigure.SpringBootApplication class Shop {}";
    String controller = DocPage.blocks(Kit.ROOT.resolve("docs/links.md"), "java").get(0);

    var pages = List.of(PAGE, "docs/subscriptions.md", "docs/support.md");

    JunitPage.assertTestsPass(pages, temp, application, controller);
  }

  @Test
  void pageShowsTheKitsVersion() {
    JunitPage.assertShowsTheKitsVersion(PAGE);
  }
}
