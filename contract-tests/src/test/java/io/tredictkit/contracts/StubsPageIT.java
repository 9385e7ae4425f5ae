package io.tredictkit.contracts;

import io.tredictkit.testing.JunitPage;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StubsPageIT {
  private static final String PAGE = "docs/stubs.md";

  @Test
  void everyTestOnThePagePasses(@TempDir Path temp) throws Exception {
    JunitPage.assertTestsPass(PAGE, temp);
  }

  @Test
  void pageShowsTheDependencyWithTheKitsVersion() {
    JunitPage.assertShowsTheKitsVersion(PAGE);
  }
}
