package com.example.shop;

import static com.example.shop.PaymentProvider.SECRET;
import static com.example.shop.PaymentProvider.active;
import static com.example.shop.PaymentProvider.cancelled;
import static com.example.shop.PaymentProvider.sign;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.links.TredictLinks;
import io.tredictkit.mock.junit.UserState;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;

/** The payment provider's events, and what customers then see. */
class SubscriptionsIT extends ShopSetup {
  private static final Instant END = Instant.parse("2024-02-01T09:00:00Z");
  private static final String RENEW = "Renew it, and then connect again";

  @Autowired TredictLinks links;

  @Test
  void athleteIsRemovedAtTheEndHoweverOftenItIsStated() {
    Visitor zoe = connectedCustomer("Zoë", "zoe1");
    String start = active("Zoë", START.minusSeconds(60));
    String cancellation = cancelled("Zoë", END, START);

    provider().deliver(start, cancellation, cancellation, start);

    workerRunsAt(END.minusSeconds(1));
    assertThat(zoe.open("/")).contains(CONNECTED, "paid until 1 Feb 2024, 10:00 CET");
    workerRunsAt(END);
    assertThat(tredict.user("zoe1").state()).isEqualTo(UserState.REMOVED);
    assertThat(zoe.press("/connect").body()).contains(NOT_CONNECTED, RENEW);
  }

  @Test
  void cancellationThatArrivesAfterItsRenewalRemovesNobody() {
    Visitor ann = connectedCustomer("Ann", "ann1");

    provider().deliver(active("Ann", START), cancelled("Ann", END, START.minusSeconds(60)));

    workerRunsAt(END.plusSeconds(60));
    assertThat(ann.open("/")).contains(CONNECTED).doesNotContain("paid until");
    assertThat(tredict.user("ann1").state()).isEqualTo(UserState.ACTIVE);
  }

  @Test
  void customerWhoRenewsTooLateIsToldToConnectAgain() {
    Visitor ann = connectedCustomer("Ann", "ann1");
    provider().deliver(cancelled("Ann", END, START));
    workerRunsAt(END);

    provider().deliver(active("Ann", END));

    assertThat(ann.open("/")).contains(NOT_CONNECTED, "Your renewal reached us after");
    assertThat(connectedCustomer("Ann", "ann1").open("/")).contains(CONNECTED);
  }

  @Test
  void customerWhoseSubscriptionEndsOnTheFormIsToldToRenew() {
    Visitor ann = customer("Ann");
    URI landing = tredict.link(ann.connect(), "ann1");
    provider().deliver(cancelled("Ann", START, START));

    assertThat(ann.open(landing)).contains(RENEW);

    minutesLater();
    assertThat(tredict.user("ann1").monthsBilled()).isZero();
  }

  @Test
  void eventWithAWrongSignatureChangesNothing() {
    String event = cancelled("Ann", START, START);
    String right = sign(event, SECRET);

    for (String wrong :
        List.of("", right.substring(0, 62), sign(event, "guess"), sign(event + " ", SECRET))) {
      assertThat(provider().send(event, wrong).statusCode()).isEqualTo(401);
    }

    assertThat(links.entitlement("Ann")).isEmpty();
  }

  @Test
  void shopWithoutASecretRefusesEverything() throws Exception {
    String event = active("Ann", START);

    for (String blank : List.of("", " ")) {
      var answer =
          new PaymentWebhook(links, blank)
              .receive(sign(event, " "), new ByteArrayInputStream(event.getBytes(UTF_8)));
      assertThat(answer.getStatusCode().value()).isEqualTo(503);
    }

    assertThat(links.entitlement("Ann")).isEmpty();
  }

  @Test
  void bodyIsBounded() {
    String longest = "%-16384s".formatted(active("Ann", START));

    provider().deliver(longest);

    assertThat(provider().send(longest + " ", sign(longest + " ", SECRET)).statusCode())
        .isEqualTo(413);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"customer":                                                              | not JSON
          ''                                                                        | status is missing
          {"customer": "Ann", "status": "paused", "asOf": "2024-01-15T10:00:00Z"}   | status must be
          {"customer": "Ann", "status": "cancelled", "asOf": "2024-01-15T10:00:00Z"} | end is missing
          {"customer": "Ann", "status": "active", "asOf": "yesterday"}              | asOf must be a time
          {"customer": "Ann", "status": "active", "asOf": "2024-02-15T10:00:00Z"}   | a day after now
          {"customer": 7, "status": "active", "asOf": "2024-01-15T10:00:00Z"}       | not a string
          {"customer": " ", "status": "active", "asOf": "2024-01-15T10:00:00Z"}     | is blank
          """)
  void badEventIsRefusedWithItsCause(String event, String cause) {
    var answer = provider().send(event, sign(event, SECRET));

    assertThat(answer.statusCode()).isEqualTo(400);
    assertThat(answer.body()).contains(cause);
    assertThat(links.entitlement("Ann")).isEmpty();
  }

  private void workerRunsAt(Instant time) {
    tredict.clock().set(time);
    worker.finish();
  }
}
