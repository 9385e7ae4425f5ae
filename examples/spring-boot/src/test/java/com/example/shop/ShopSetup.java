package com.example.shop;

import io.tredictkit.links.TredictLinks;
import io.tredictkit.mock.junit.Assumption;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMockExtension;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.test.context.jdbc.Sql;

/**
 * The real shop and its database on a port, with the mock as its Tredict and as its clock. The
 * worker is off, and each test calls {@code links.sync()} where it would have run.
 */
@SpringBootTest(
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = {"tredict.links.worker=false", "logging.level.root=error"})
@Import(ShopSetup.MocksClock.class)
@Sql(
    statements = {
      "drop all objects",
      "runscript from 'classpath:io/tredictkit/links/schema/h2/V1__tredict_links.sql'",
      "runscript from 'classpath:io/tredictkit/links/schema/h2/V2__tredict_links.sql'"
    },
    executionPhase = Sql.ExecutionPhase.AFTER_TEST_METHOD)
abstract class ShopSetup {
  /** Assumes the worst: that Tredict bills a second activation. */
  @RegisterExtension
  static final TredictMockExtension MOCK =
      new TredictMockExtension(
          partner ->
              partner
                  .clockAt(Instant.parse("2024-01-15T10:00:00Z"))
                  .clockFrozen()
                  .assume(Assumption.REPEAT_ACTIVATION_BILLS, true));

  static final String CONNECTED = "You are connected";
  static final String NOT_CONNECTED = "You are not connected";

  final MockPartner tredict = MOCK.partner();
  @Autowired TredictLinks links;
  @LocalServerPort int port;

  @TestConfiguration
  static class MocksClock {
    @Bean
    Clock clock() {
      return MOCK.partner().clock();
    }
  }

  @DynamicPropertySource
  static void useMock(DynamicPropertyRegistry properties) {
    properties.add("tredict.base-url", () -> MOCK.partner().baseUrl().toString());
    properties.add("tredict.client-id", MOCK.partner()::clientId);
    properties.add("tredict.client-secret", MOCK.partner()::clientSecret);
  }

  @BeforeEach
  void landOnTheShop() {
    tredict.landingUrl(shop().resolve("/tredict/landing"));
  }

  @AfterEach
  void mockSawNoMistake() {
    tredict.assertNoFindings();
  }

  Visitor customer(String name) {
    return new Visitor(shop()).signIn(name);
  }

  Visitor connectedCustomer(String name, String athlete) {
    Visitor customer = customer(name);
    customer.open(tredict.link(customer.connect(), athlete));
    links.sync();
    return customer;
  }

  /** Lets every link settle, and then runs the worker. */
  void minutesLater() {
    tredict.clock().advance(Duration.ofMinutes(3));
    links.sync();
  }

  URI shop() {
    return URI.create("http://127.0.0.1:" + port);
  }
}
