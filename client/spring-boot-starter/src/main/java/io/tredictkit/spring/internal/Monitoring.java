package io.tredictkit.spring.internal;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.TimeGauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.tredictkit.links.LinkStoreException;
import io.tredictkit.links.LinksHealth;
import io.tredictkit.links.Problem;
import io.tredictkit.links.TredictLinks;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.health.Health;
import org.springframework.boot.actuate.health.HealthIndicator;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Gauges and the health indicator. They read the library's tables, and never call Tredict. */
final class Monitoring {
  private Monitoring() {}

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = "io.micrometer.core.instrument.MeterRegistry")
  static class Gauges {
    @Bean
    MeterBinder tredictLinksGauges(ObjectProvider<TredictLinks> links) {
      return registry -> {
        Gauge.builder("tredict.links.unsettled", () -> links.getObject().health().unsettled())
            .description("Links that are ACTIVATING or REMOVING")
            .register(registry);
        TimeGauge.builder(
                "tredict.links.oldest.unsettled",
                () -> links.getObject().health().oldestUnsettled().toMillis(),
                TimeUnit.MILLISECONDS)
            .description("How long the oldest of them has waited")
            .strongReference(true)
            .register(registry);
        Gauge.builder(
                "tredict.links.worker.running",
                () -> links.getObject().health().workerRunning() ? 1 : 0)
            .description("1 if a worker has run on any server within the last minute")
            .register(registry);
        Gauge.builder(
                "tredict.links.overdue.events", () -> links.getObject().health().overdueEvents())
            .description("Events that some listener has not taken after ten minutes")
            .register(registry);
      };
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = "org.springframework.boot.actuate.health.HealthIndicator")
  @Conditional(IndicatorIsEnabled.class)
  static class HealthInBoot3 {
    @Bean
    @ConditionalOnMissingBean(name = "tredictHealthIndicator")
    HealthIndicator tredictHealthIndicator(TredictLinks links) {
      return () -> {
        Report report = Report.of(links);
        return Health.status(report.status()).withDetails(report.details()).build();
      };
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = "org.springframework.boot.health.contributor.HealthIndicator")
  @Conditional(IndicatorIsEnabled.class)
  static class HealthInBoot4 {
    @Bean
    @ConditionalOnMissingBean(name = "tredictHealthIndicator")
    org.springframework.boot.health.contributor.HealthIndicator tredictHealthIndicator(
        TredictLinks links) {
      return () -> {
        Report report = Report.of(links);
        return org.springframework.boot.health.contributor.Health.status(report.status())
            .withDetails(report.details())
            .build();
      };
    }
  }

  /** As for Spring Boot's own indicators, whose annotation has moved between versions. */
  static class IndicatorIsEnabled implements Condition {
    @Override
    public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
      Environment settings = context.getEnvironment();
      return settings.getProperty(
          "management.health.tredict.enabled",
          Boolean.class,
          settings.getProperty("management.health.defaults.enabled", Boolean.class, true));
    }
  }

  /**
   * Taking the application out of service would mend nothing at Tredict or in the worker. So what
   * needs an operator is DEGRADED, a status that Actuator leaves out of the application's own.
   */
  private record Report(String status, Map<String, Object> details) {
    static Report of(TredictLinks links) {
      LinksHealth health;
      try {
        health = links.health();
      } catch (LinkStoreException failure) {
        return new Report("DOWN", Map.of("problem", String.valueOf(failure.getMessage())));
      }
      Map<String, Object> details = new LinkedHashMap<>();
      details.put("unsettled", health.unsettled());
      details.put("oldestUnsettledSeconds", health.oldestUnsettled().toSeconds());
      details.put("workerRunning", health.workerRunning());
      details.put("overdueEvents", health.overdueEvents());
      Problem problem = health.problem();
      if (problem != null) {
        details.put("problem", problem.message());
      }
      boolean degraded =
          (problem != null && problem.kind() == Problem.Kind.MISCONFIGURED)
              || !health.workerRunning()
              || health.overdueEvents() > 0;
      return new Report(degraded ? "DEGRADED" : "UP", details);
    }
  }
}
