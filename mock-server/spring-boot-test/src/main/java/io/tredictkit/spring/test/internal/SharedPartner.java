package io.tredictkit.spring.test.internal;

import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMockExtension;
import io.tredictkit.spring.test.AutoConfigureTredictMock;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.core.env.Environment;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.test.context.junit.jupiter.SpringExtension;

/** The one partner of all contexts. It is reset before each test, and explains a failed one. */
public final class SharedPartner implements BeforeEachCallback, AfterEachCallback {
  /** The same in every run, since it marks the tables that tests may empty. */
  static final String CLIENT_ID = "tredict-spring-boot-test";

  private static final TredictMockExtension MOCK =
      new TredictMockExtension(settings -> settings.clientId(CLIENT_ID));

  /** For JUnit. */
  public SharedPartner() {}

  static MockPartner get() {
    return MOCK.partner();
  }

  @Override
  public void beforeEach(ExtensionContext test) {
    AutoConfigureTredictMock annotation =
        TestContextAnnotationUtils.findMergedAnnotation(
            test.getRequiredTestClass(), AutoConfigureTredictMock.class);
    if (annotation == null) {
      // A nested class that overrides its configuration still inherits JUnit's extensions.
      return;
    }
    Environment settings = SpringExtension.getApplicationContext(test).getEnvironment();
    MOCK.beforeEach(test);
    get().landingUrl(LandingAddress.of(annotation.landingPath(), settings));
  }

  @Override
  public void afterEach(ExtensionContext test) {
    MOCK.afterEach(test);
  }
}
