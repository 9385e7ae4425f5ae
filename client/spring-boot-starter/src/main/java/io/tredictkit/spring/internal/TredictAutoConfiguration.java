package io.tredictkit.spring.internal;

import io.micrometer.observation.ObservationRegistry;
import io.tredictkit.client.TredictClient;
import io.tredictkit.client.TredictListener;
import io.tredictkit.links.TredictLinks;
import io.tredictkit.spring.TredictClientCustomizer;
import io.tredictkit.spring.TredictLinksCustomizer;
import java.time.Clock;
import java.util.Optional;
import javax.sql.DataSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.AnyNestedCondition;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.support.AbstractApplicationContext;

/** The client and the links. Each gives way to a bean of the application's own. */
@AutoConfiguration
@EnableConfigurationProperties({TredictProperties.class, LinksProperties.class})
class TredictAutoConfiguration {
  @Bean
  @ConditionalOnMissingBean
  @Conditional(AnyPropertyIsSet.class)
  TredictClient tredictClient(
      TredictProperties properties,
      ObjectProvider<TredictListener> listeners,
      ObjectProvider<Clock> clocks,
      ObjectProvider<TredictClientCustomizer> customizers) {
    TredictClient.Builder builder =
        properties.builder().listener(new AllListeners(listeners.orderedStream().toList()));
    testClock(clocks).ifPresent(builder::clock);
    customizers.orderedStream().forEach(customizer -> customizer.customize(builder));
    return builder.build();
  }

  @Bean
  static LinksPostProcessor tredictLinksPostProcessor(AbstractApplicationContext context) {
    return new LinksPostProcessor(context);
  }

  /** A bean that only tells the server's time must not replace the database's, which all share. */
  private static Optional<Clock> testClock(ObjectProvider<Clock> clocks) {
    return Optional.ofNullable(clocks.getIfUnique())
        .filter(clock -> !clock.toString().matches("(TickClock\\[)?SystemClock\\b.*"));
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = "io.micrometer.observation.ObservationRegistry")
  static class Observations {
    @Bean
    TredictListener tredictObservations(ObjectProvider<ObservationRegistry> registry) {
      return new ObservingListener(registry);
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnProperty(name = "tredict.links.enabled", havingValue = "true")
  @Import({Monitoring.Gauges.class, Monitoring.HealthInBoot3.class, Monitoring.HealthInBoot4.class})
  static class Links {
    @Bean
    @ConditionalOnMissingBean
    @DependsOnDatabaseInitialization
    TredictLinks tredictLinks(
        TredictClient client,
        DataSource dataSource,
        LinksProperties properties,
        ObjectProvider<Clock> clocks,
        ObjectProvider<TredictLinksCustomizer> customizers) {
      TredictLinks.Builder builder =
          TredictLinks.builder(client, dataSource)
              .createSchema(properties.createSchema())
              .settleTime(properties.settleTime())
              .reviewInterval(properties.reviewInterval())
              .endEarly(properties.endEarly())
              .keepHistory(properties.keepHistory());
      testClock(clocks).ifPresent(builder::clock);
      customizers.orderedStream().forEach(customizer -> customizer.customize(builder));
      return builder.build();
    }

    @Bean
    WorkerLifecycle tredictLinksWorker(TredictLinks links, LinksProperties properties) {
      return new WorkerLifecycle(links, properties.worker());
    }
  }

  /** So that a missing property is named, and does not just leave a bean out. */
  static class AnyPropertyIsSet extends AnyNestedCondition {
    AnyPropertyIsSet() {
      super(ConfigurationPhase.REGISTER_BEAN);
    }

    @ConditionalOnProperty("tredict.base-url")
    static class BaseUrl {}

    @ConditionalOnProperty("tredict.client-id")
    static class ClientId {}

    @ConditionalOnProperty("tredict.client-secret")
    static class ClientSecret {}

    @ConditionalOnProperty(name = "tredict.links.enabled", havingValue = "true")
    static class LinksEnabled {}
  }
}
