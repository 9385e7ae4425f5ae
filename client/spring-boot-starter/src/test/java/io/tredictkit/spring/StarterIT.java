package io.tredictkit.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.tredictkit.client.ActivationUnknownException;
import io.tredictkit.client.TredictClient;
import io.tredictkit.client.TredictListener;
import io.tredictkit.links.LinkEvent;
import io.tredictkit.links.LinkListener;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.TredictLinks;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.TredictMockTest;
import io.tredictkit.mock.junit.UserState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.actuate.health.Health;
import org.springframework.boot.actuate.health.HealthEndpoint;
import org.springframework.boot.actuate.health.HealthIndicator;
import org.springframework.boot.actuate.health.Status;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.orm.jpa.HibernateJpaAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.event.EventListener;
import org.springframework.core.env.MapPropertySource;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseBuilder;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseType;
import org.springframework.transaction.support.TransactionTemplate;

/** The starter in Spring Boot 3.5, with all of its auto-configuration. */
@TredictMockTest
class StarterIT {
  private static final String SCHEMA =
      "classpath:io/tredictkit/links/schema/h2/V*__tredict_links.sql";

  @Configuration
  @EnableAutoConfiguration(exclude = HibernateJpaAutoConfiguration.class)
  static class Application {
    final List<LinkEvent> events = new CopyOnWriteArrayList<>();

    @EventListener
    void on(LinkEvent event) {
      events.add(event);
    }
  }

  private final ApplicationContextRunner bare =
      new ApplicationContextRunner().withUserConfiguration(Application.class);
  private MockPartner tredict;
  private ApplicationContextRunner withClient;
  private ApplicationContextRunner withLinks;

  @BeforeEach
  void useTheMock(MockPartner partner) {
    tredict = partner;
    withClient =
        bare.withPropertyValues(
            "tredict.base-url=" + partner.baseUrl(),
            "tredict.client-id=" + partner.clientId(),
            "tredict.client-secret=" + partner.clientSecret(),
            "tredict.max-retries=0");
    withLinks =
        withClient.withPropertyValues(
            "tredict.links.enabled=true",
            "tredict.links.create-schema=true",
            "tredict.links.worker=false");
  }

  @ParameterizedTest
  @CsvSource({"tredict.timeout=30,false", "tredict.settle-time=0,true"})
  void clientRemembersAnActivationUnlessItsSettleTimeIsZero(String property, boolean again) {
    String userId = tredict.addUser(UserState.LINKED);
    tredict.eventListLag(Duration.ofHours(1));

    withClient
        .withPropertyValues(property)
        .run(
            context -> {
              TredictClient client = context.getBean(TredictClient.class);
              client.ensureActive(userId);
              assertThat(client.ensureActive(userId)).isEqualTo(again);
            });
  }

  @Test
  void beansComeOnlyWithTheirProperties() {
    bare.run(context -> assertThat(context).doesNotHaveBean(TredictClient.class));
    withClient.run(
        context -> {
          assertThat(context)
              .doesNotHaveBean(TredictLinks.class)
              .doesNotHaveBean("tredictHealthIndicator");
          assertThat(context.getBean(TredictClient.class).eventList().users()).isEmpty();
        });
  }

  @ParameterizedTest
  @CsvSource({
    "tredict.client-secret=,Set the property tredict.client-secret",
    "tredict.base-url=tredict.example,baseUrl must be an absolute http or https URL",
    "tredict.links.settle-time=-1s,settleTime must be from 0 s",
    "tredict.links.create-schema=false,The table tredict_link is missing"
  })
  void wrongPropertyStopsTheStartWithItsCause(String property, String cause) {
    withLinks
        .withPropertyValues(property)
        .run(context -> assertThat(context).getFailure().hasMessageContaining(cause));
  }

  @Test
  void spacesAndALineBreakAroundCredentialsDoNotCount() {
    Map<String, Object> untidy =
        Map.of(
            "tredict.client-id",
            tredict.clientId() + " ",
            "tredict.client-secret",
            tredict.clientSecret() + "\r\n");
    withClient
        .withInitializer(
            context ->
                context
                    .getEnvironment()
                    .getPropertySources()
                    .addFirst(new MapPropertySource("file", untidy)))
        .run(
            context ->
                assertThat(context.getBean(TredictClient.class).eventList().users()).isEmpty());
  }

  @Test
  void workerRunsOnTablesThatTheApplicationMadeAndPublishesEvents() {
    withLinks
        .withPropertyValues(
            "tredict.links.worker=true",
            "tredict.links.create-schema=false",
            "spring.sql.init.schema-locations=" + SCHEMA)
        .run(
            context -> {
              connect(context.getBean(TredictLinks.class));

              await()
                  .untilAsserted(
                      () ->
                          assertThat(statusesHeard(context))
                              .containsExactly(LinkStatus.ACTIVATING, LinkStatus.ACTIVE));
            });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void wishesJoinSpringsTransaction(boolean behindSpringsProxy) {
    Supplier<DataSource> proxy =
        () ->
            new TransactionAwareDataSourceProxy(
                new EmbeddedDatabaseBuilder()
                    .setType(EmbeddedDatabaseType.H2)
                    .generateUniqueName(true)
                    .build());
    (behindSpringsProxy ? withLinks.withBean(DataSource.class, proxy) : withLinks)
        .run(
            context -> {
              TredictLinks links = context.getBean(TredictLinks.class);
              TransactionTemplate transaction = context.getBean(TransactionTemplate.class);
              connect(links);
              links.sync();

              transaction.executeWithoutResult(
                  status -> {
                    links.cancel("ann");
                    assertThat(links.find("ann").orElseThrow().status())
                        .isEqualTo(LinkStatus.REMOVING);
                    links.sync();
                    status.setRollbackOnly();
                  });
              links.sync();
              assertThat(tredict.user("a1").state()).isEqualTo(UserState.ACTIVE);
              transaction.executeWithoutResult(status -> links.cancel("ann"));
              links.sync();

              assertThat(statusesHeard(context))
                  .containsExactly(
                      LinkStatus.ACTIVATING,
                      LinkStatus.ACTIVE,
                      LinkStatus.REMOVING,
                      LinkStatus.REMOVED);
            });
  }

  @Test
  void requestsAreObservedAndAStuckLinkShowsWithoutACall() {
    List<Object> heard = new ArrayList<>();
    tredict.clock().freeze();
    tredict.on(Operation.ACTIVATE_USER).once().respond(503);
    withLinks
        .withPropertyValues("tredict.links.settle-time=60")
        .withBean(Clock.class, tredict::clock)
        .withBean("ownClientListener", TredictListener.class, () -> heard::add)
        .withBean(LinkListener.class, () -> heard::add)
        .run(
            context -> {
              TredictLinks links = context.getBean(TredictLinks.class);
              MeterRegistry meters = context.getBean(MeterRegistry.class);
              connect(links);
              links.sync();
              tredict.clock().advance(Duration.ofSeconds(59));

              assertThat(
                      meters
                          .get("tredict.requests")
                          .tags("operation", "activate-user", "outcome", "server-error")
                          .timer()
                          .count())
                  .isEqualTo(1);
              System.gc();
              assertThat(
                      meters
                          .get("tredict.links.oldest.unsettled")
                          .timeGauge()
                          .value(TimeUnit.SECONDS))
                  .isEqualTo(59);
              assertThat(meters.get("tredict.links.unsettled").gauge().value()).isEqualTo(1);
              assertThat(health(context).getStatus()).isEqualTo(Status.UP);
              assertThat(tredict.requests()).hasSize(3);
              assertThat(heard).as("three requests and one change").hasSize(4);
              tredict.clock().advance(Duration.ofSeconds(11));
              links.sync();
              assertThat(health(context).getDetails()).containsEntry("unsettled", 0L);
            });
  }

  @Test
  void wrongCredentialsAreNamedByTheHealthIndicatorAndLoseNothing() {
    withLinks.run(
        context -> {
          TredictLinks links = context.getBean(TredictLinks.class);
          connect(links);
          tredict.onAnyOperation().respond(401);
          links.sync();

          assertThat(health(context).getStatus().getCode()).isEqualTo("DEGRADED");
          assertThat(overall(context)).isEqualTo(Status.UP);
          assertThat(health(context).getDetails().toString())
              .contains("clientSecret")
              .doesNotContain(tredict.clientSecret());
          tredict.clearFaults();
          links.sync();
          assertThat(health(context).getStatus()).isEqualTo(Status.UP);
          assertThat(tredict.user("a1").state()).isEqualTo(UserState.ACTIVE);
        });
  }

  @Test
  void deadWorkerShowsAndTakesNothingDown() {
    withLinks
        .withBean(Clock.class, tredict::clock)
        .run(
            context -> {
              context.getBean(TredictLinks.class).sync();
              Gauge running =
                  context.getBean(MeterRegistry.class).get("tredict.links.worker.running").gauge();
              assertThat(running.value()).isOne();

              tredict.clock().advance(Duration.ofMinutes(1));

              assertThat(running.value()).isZero();
              assertThat(health(context).getStatus().getCode()).isEqualTo("DEGRADED");
              assertThat(health(context).getDetails()).containsEntry("workerRunning", false);
              assertThat(overall(context)).isEqualTo(Status.UP);
            });
  }

  @Test
  void indicatorFollowsTheDefaultForAllIndicators() {
    var off = withLinks.withPropertyValues("management.health.defaults.enabled=false");

    off.run(context -> assertThat(context).doesNotHaveBean("tredictHealthIndicator"));
    off.withPropertyValues("management.health.tredict.enabled=true")
        .run(context -> assertThat(context).hasBean("tredictHealthIndicator"));
  }

  @Test
  void clockBeanSettlesTheClientsDoubtsToo() {
    String userId = tredict.addUser(UserState.LINKED);
    tredict.on(Operation.ACTIVATE_USER).once().respond(503);
    withClient
        .withPropertyValues("tredict.max-retry-wait=0")
        .withBean(Clock.class, tredict::clock)
        .run(
            context -> {
              TredictClient client = context.getBean(TredictClient.class);
              assertThatThrownBy(() -> client.ensureActive(userId))
                  .isInstanceOf(ActivationUnknownException.class);

              tredict.clock().advance(Duration.ofMinutes(3));

              assertThat(client.ensureActive(userId)).isTrue();
            });
  }

  @Test
  void serversOwnClockDoesNotReplaceTheDatabases() {
    withLinks
        .withBean(Clock.class, () -> Clock.tick(Clock.systemUTC(), Duration.ofDays(10_000)))
        .run(
            context -> {
              Instant before = Instant.now().minusSeconds(1);
              TredictLinks links = context.getBean(TredictLinks.class);
              connect(links);

              assertThat(links.find("ann").orElseThrow().since()).isAfter(before);
            });
  }

  @Test
  void everyPropertyIsDescribedForIdesAndInTheManual() throws IOException {
    Path file = Path.of("target/classes/META-INF/spring-configuration-metadata.json");
    JsonNode properties = new ObjectMapper().readTree(file.toFile()).required("properties");
    String manual = Files.readString(Path.of("../../docs/links.md"));

    assertThat(properties)
        .filteredOn(property -> !property.path("name").asText().startsWith("management."))
        .hasSize(15)
        .allSatisfy(
            property -> {
              assertThat(property.path("description").asText()).isNotBlank();
              assertThat(manual).contains(property.required("name").asText());
            });
  }

  private void connect(TredictLinks links) {
    links.complete("ann", tredict.link(links.begin("ann"), "a1"));
  }

  private static List<LinkStatus> statusesHeard(ApplicationContext context) {
    return context.getBean(Application.class).events.stream()
        .filter(LinkEvent.Changed.class::isInstance)
        .map(event -> ((LinkEvent.Changed) event).status())
        .toList();
  }

  private static Status overall(ApplicationContext context) {
    return context.getBean(HealthEndpoint.class).health().getStatus();
  }

  private static Health health(ApplicationContext context) {
    return context.getBean("tredictHealthIndicator", HealthIndicator.class).health();
  }
}
