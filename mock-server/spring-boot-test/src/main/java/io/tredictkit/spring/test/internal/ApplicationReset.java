package io.tredictkit.spring.test.internal;

import io.tredictkit.spring.test.AutoConfigureTredictMock;
import org.springframework.core.Ordered;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.test.context.TestExecutionListener;

/**
 * Resets the application's client and links around each test. Doing so afterwards too leaves no
 * rows that would hold up an application that is later started on the same database.
 */
final class ApplicationReset implements TestExecutionListener, Ordered {
  /** Outside the test's transaction (4000) and its @Sql (5000), inside @DirtiesContext (3000). */
  private static final int ORDER = 3900;

  /** A bean that has something to reset. */
  interface Part {
    void reset();
  }

  @Override
  public int getOrder() {
    return ORDER;
  }

  @Override
  public void beforeTestMethod(TestContext test) {
    if (isMocked(test)) {
      reset(test);
    }
  }

  @Override
  public void afterTestMethod(TestContext test) {
    if (isMocked(test) && test.hasApplicationContext()) {
      reset(test);
    }
  }

  private static boolean isMocked(TestContext test) {
    return TestContextAnnotationUtils.hasAnnotation(
        test.getTestClass(), AutoConfigureTredictMock.class);
  }

  private static void reset(TestContext test) {
    test.getApplicationContext().getBeanProvider(Part.class).forEach(Part::reset);
  }
}
