package com.example.shop;

import io.tredictkit.mock.junit.Assumption;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.spring.test.AutoConfigureTredictMock;
import io.tredictkit.spring.test.TredictWorker;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

/** The real shop on a port, with the mock as its Tredict, and the people who use it. */
@SpringBootTest(
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = {
      "logging.level.root=error",
      "spring.security.user.password=" + ShopSetup.STAFF_PASSWORD,
      "shop.webhook-secret=" + PaymentProvider.SECRET
    })
@AutoConfigureTredictMock(landingPath = TredictController.LANDING)
abstract class ShopSetup {
  static final String STAFF_PASSWORD = "only-in-tests";
  static final String CONNECTED = "You are connected";
  static final String NOT_CONNECTED = "You are not connected";
  static final Instant START = Instant.parse("2024-01-15T10:00:00Z");

  @Autowired MockPartner tredict;
  @Autowired TredictWorker worker;
  @LocalServerPort int port;

  /** The worst case is that Tredict bills a second activation. */
  @BeforeEach
  void stopTheClockAndAssumeTheWorst() {
    tredict.clock().freeze();
    tredict.clock().set(START);
    tredict.assume(Assumption.REPEAT_ACTIVATION_BILLS, true);
  }

  @AfterEach
  void mockSawNoMistake() {
    tredict.assertNoFindings();
  }

  PaymentProvider provider() {
    return new PaymentProvider(shop());
  }

  Visitor visitor() {
    return new Visitor(shop());
  }

  Visitor staff() {
    Visitor staff = visitor();
    staff.signInAsStaff("staff", STAFF_PASSWORD);
    return staff;
  }

  Visitor customer(String name) {
    Visitor customer = visitor();
    customer.signIn(name);
    return customer;
  }

  Visitor connectedCustomer(String name, String athlete) {
    Visitor customer = customer(name);
    customer.open(tredict.link(customer.connect(), athlete));
    worker.finish();
    return customer;
  }

  /** Lets every link settle, and then runs the worker. */
  void minutesLater() {
    tredict.clock().advance(Duration.ofMinutes(3));
    worker.finish();
  }

  URI shop() {
    return URI.create("http://localhost:" + port);
  }
}
