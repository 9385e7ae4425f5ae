package io.tredictkit.spring.test.internal;

import io.tredictkit.spring.TredictClientCustomizer;
import io.tredictkit.spring.TredictLinksCustomizer;
import java.time.Clock;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/**
 * Gives the starter's client and links the mock's clock. A Clock bean would compete with the
 * application's own. These are singletons without a definition, so they run after its customizers.
 */
final class MockClockCustomizers {
  private MockClockCustomizers() {}

  static void register(ConfigurableListableBeanFactory beans, Clock clock) {
    TredictClientCustomizer client = builder -> builder.clock(clock);
    TredictLinksCustomizer links = builder -> builder.clock(clock);
    beans.registerSingleton("tredictMockClientClock", client);
    beans.registerSingleton("tredictMockLinksClock", links);
  }
}
