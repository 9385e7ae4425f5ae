package com.example.shop;

import io.tredictkit.mock.junit.Assumption;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMockExtension;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.test.context.bean.override.convention.TestBean;
import org.springframework.test.context.jdbc.Sql;

/** The real shop and its database on a port, with the mock as its Tredict and as its clock. */
@SpringBootTest(
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = {"shop.job-interval=1d", "logging.level.root=error"})
@Sql(
    statements = {"delete from link", "delete from handshake", "delete from customer"},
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
  @TestBean Clock clock;
  @Autowired LinkJob job;
  @LocalServerPort int port;

  @DynamicPropertySource
  static void useMock(DynamicPropertyRegistry properties) {
    properties.add("tredict.base-url", () -> MOCK.partner().baseUrl().toString());
    properties.add("tredict.client-id", MOCK.partner()::clientId);
    properties.add("tredict.client-secret", MOCK.partner()::clientSecret);
  }

  static Clock clock() {
    return MOCK.partner().clock();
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

  /** Lets every reservation run out, and then runs the job. */
  void laterTheJobRuns() {
    tredict.clock().advance(LinkJob.RESERVATION);
    job.confirmAll();
  }

  URI shop() {
    return URI.create("http://127.0.0.1:" + port);
  }
}
