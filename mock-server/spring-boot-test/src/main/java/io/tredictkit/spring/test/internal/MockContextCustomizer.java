package io.tredictkit.spring.test.internal;

import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.spring.test.AutoConfigureTredictMock;
import io.tredictkit.spring.test.TredictWorker;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.MergedContextConfiguration;
import org.springframework.test.context.TestContextAnnotationUtils;

/** Points a context at the mock. All instances are equal, so that tests can share a context. */
record MockContextCustomizer() implements ContextCustomizer {
  @Override
  public void customizeContext(
      ConfigurableApplicationContext context, MergedContextConfiguration configuration) {
    MockPartner partner = SharedPartner.get();
    context.getEnvironment().getPropertySources().addFirst(properties(partner));

    ConfigurableListableBeanFactory beans = context.getBeanFactory();
    beans.registerSingleton("tredictMockPartner", partner);
    if (Libraries.STARTER) {
      MockClockCustomizers.register(beans, partner.clock());
    }
    if (Libraries.CLIENT) {
      ClientBeans.register(beans, partner);
    }
    TredictWorker worker =
        Libraries.LINKS ? LinksBeans.register(beans, partner) : MockContextCustomizer::lacksLinks;
    beans.registerSingleton("tredictMockWorker", worker);
  }

  private static MapPropertySource properties(MockPartner partner) {
    return new MapPropertySource(
        "@AutoConfigureTredictMock",
        Map.of(
            "tredict.base-url", partner.baseUrl().toString(),
            "tredict.form-url", partner.baseUrl().toString(),
            "tredict.client-id", partner.clientId(),
            "tredict.client-secret", partner.clientSecret(),
            "tredict.links.worker", "false"));
  }

  private static void lacksLinks() {
    throw new IllegalStateException("There is no worker, since tredict-links is no dependency.");
  }

  /** Spring asks it about every test class. */
  static final class Factory implements ContextCustomizerFactory {
    @Override
    public @Nullable ContextCustomizer createContextCustomizer(
        Class<?> testClass, List<ContextConfigurationAttributes> attributes) {
      return TestContextAnnotationUtils.hasAnnotation(testClass, AutoConfigureTredictMock.class)
          ? new MockContextCustomizer()
          : null;
    }
  }
}
