package io.tredictkit.spring.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.client.ActivationUnknownException;
import io.tredictkit.client.TredictClient;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.TredictLinks;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.UserState;
import io.tredictkit.spring.TredictLinksCustomizer;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.SpringBootTest.WebEnvironment;
import org.springframework.boot.test.web.client.TestRestTemplate;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.bean.override.mockito.MockitoSpyBean;

/** Applications that differ from the quick start. */
class ApplicationsIT {
  private static final Instant LONG_AGO = Instant.parse("2001-01-01T00:00:00Z");

  @Nested
  @SpringBootTest(
      webEnvironment = WebEnvironment.RANDOM_PORT,
      properties = "server.servlet.context-path=/shop")
  @AutoConfigureTredictMock(landingPath = "/tredict/back")
  class OnAPort extends ShopTests {
    @Test
    void landingAddressHasThePortAndTheContextPath(@Autowired TestRestTemplate http) {
      URI landing = partner.register(links.begin("ann"));

      assertThat(landing).asString().startsWith(http.getRootUri() + "/tredict/back?");
      assertThat(http.getForObject(landing, String.class)).isEqualTo("Accepted");
    }
  }

  @Nested
  @SpringBootTest(
      properties = {
        "spring.flyway.enabled=true",
        "spring.flyway.locations=classpath:io/tredictkit/links/schema/h2",
        "tredict.links.create-schema=false",
        "spring.datasource.hikari.auto-commit=false",
        "spring.datasource.hikari.maximum-pool-size=2",
        "spring.main.lazy-initialization=true"
      })
  @AutoConfigureTredictMock
  class WithFlywayLazyBeansAndNoAutoCommit extends ShopTests {
    @RepeatedTest(2)
    void sameAthleteConnects() {
      assertThat(links.all()).isEmpty();
      annConnects();
      worker.finish();

      assertThat(annsStatus()).isEqualTo(LinkStatus.ACTIVE);
    }
  }

  static class OwnClock {
    @Bean
    Clock shopClock() {
      return Clock.fixed(LONG_AGO, ZoneOffset.UTC);
    }

    @Bean
    TredictLinksCustomizer linksOnTheShopClock(Clock clock) {
      return builder -> builder.clock(clock);
    }
  }

  @Nested
  @SpringBootTest
  @AutoConfigureTredictMock
  @Import(OwnClock.class)
  class WithItsOwnClock extends ShopTests {
    @Test
    void applicationKeepsIt(@Autowired Clock clock) {
      assertThat(clock.instant()).isEqualTo(LONG_AGO);
    }

    @Test
    void linksGoByTheMocks() {
      Instant now = Instant.parse("2024-01-15T10:00:00Z");
      partner.clock().freeze();
      partner.clock().set(now);

      annConnects();

      assertThat(links.find("ann").orElseThrow().since()).isEqualTo(now);
    }

    @Test
    void clientGoesByTheMocks(@Autowired TredictClient client) {
      String userId = partner.addUser(UserState.LINKED);
      partner.on(Operation.ACTIVATE_USER).once().respond(503);
      assertThatThrownBy(() -> client.ensureActive(userId))
          .isInstanceOf(ActivationUnknownException.class);

      partner.clock().advance(Duration.ofMinutes(2));

      assertThat(client.ensureActive(userId)).isTrue();
    }
  }

  @Nested
  @SpringBootTest(properties = "tredict.links.enabled=false")
  @AutoConfigureTredictMock
  class WithoutLinks {
    @Autowired MockPartner partner;

    @RepeatedTest(2)
    void clientActivatesTheSameAthlete(@Autowired TredictClient client) {
      partner.addUser(user -> user.userId("k4TbW9sQe").state(UserState.LINKED));

      assertThat(client.ensureActive("k4TbW9sQe")).isTrue();
    }

    @Test
    void workerSaysWhatIsMissing(@Autowired TredictWorker worker) {
      assertThatThrownBy(worker::finish).hasMessageContaining("tredict.links.enabled");
    }
  }

  @Nested
  @SpringBootTest
  @AutoConfigureTredictMock
  class WithASpy {
    @MockitoSpyBean TredictLinks links;

    @RepeatedTest(2)
    void workerRuns(@Autowired MockPartner partner, @Autowired TredictWorker worker) {
      assertThat(links.all()).isEmpty();
      links.complete("ann", partner.register(links.begin("ann")));
      worker.finish();

      assertThat(links.find("ann").orElseThrow().status()).isEqualTo(LinkStatus.ACTIVE);
    }
  }
}
