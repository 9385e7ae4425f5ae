package io.tredictkit.spring.internal;

import io.micrometer.observation.ObservationRegistry;
import io.tredictkit.client.TredictClient;
import io.tredictkit.client.TredictListener;
import io.tredictkit.links.LinkListener;
import io.tredictkit.links.TredictLinks;
import io.tredictkit.spring.TredictClientCustomizer;
import io.tredictkit.spring.TredictLinksCustomizer;
import javax.sql.DataSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.AnyNestedCondition;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.util.ClassUtils;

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
      ObjectProvider<TredictClientCustomizer> customizers) {
    TredictClient.Builder builder =
        properties.builder().listener(new AllListeners(listeners.orderedStream().toList()));
    customizers.orderedStream().forEach(customizer -> customizer.customize(builder));
    return builder.build();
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
        ApplicationEventPublisher publisher,
        ObjectProvider<LinkListener> listeners,
        ObjectProvider<TredictLinksCustomizer> customizers) {
      boolean hasTransactions =
          ClassUtils.isPresent(
              "org.springframework.jdbc.datasource.DataSourceUtils", getClass().getClassLoader());
      TredictLinks.Builder builder =
          TredictLinks.builder(
                  client, hasTransactions ? SpringTransactions.on(dataSource) : dataSource)
              .createSchema(properties.createSchema())
              .settleTime(properties.settleTime())
              .reviewInterval(properties.reviewInterval())
              .listener(publisher::publishEvent)
              // Looked up late, since such a bean may well need the links itself.
              .listener(event -> listeners.orderedStream().forEach(listener -> listener.on(event)));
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
