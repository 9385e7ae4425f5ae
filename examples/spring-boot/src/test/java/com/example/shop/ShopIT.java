package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.UserState;
import java.net.URI;
import org.junit.jupiter.api.Test;

/** The rest of a customer's life: coming back, second thoughts, outages and odd input. */
class ShopIT extends ShopSetup {
  @Test
  void cancellingAsksFirstAndComingBackIsBilledAgain() {
    Visitor ann = connectedCustomer("Ann", "ann1");
    assertThat(ann.open("/cancel")).contains("another month");
    assertThat(ann.open("/")).contains(CONNECTED);
    ann.cancel();
    worker.finish();

    assertThat(connectedCustomer("Ann", "ann1").open("/")).contains(CONNECTED);

    assertThat(staff().open("/invoice")).contains("<td>Ann</td><td>2</td><td>€18</td>");
  }

  @Test
  void eitherOfTwoTabsConnectsButNotBoth() {
    Visitor ann = customer("Ann");
    URI firstTab = ann.connect();
    URI secondTab = ann.connect();

    assertThat(ann.open(tredict.link(firstTab, "ann1"))).contains("Welcome back");
    assertThat(ann.open(tredict.link(secondTab, "ann2"))).contains("a connection already");

    worker.finish();
    assertThat(tredict.user("ann2").monthsBilled()).isZero();
    tredict.closeAccount("ann2");
  }

  @Test
  void cancellationIsFinishedAfterAnOutage() {
    Visitor ann = connectedCustomer("Ann", "ann1");
    tredict.on(Operation.REMOVE_USER).once().respond(503);
    ann.cancel();
    worker.finish();
    assertThat(ann.open("/")).contains("We are cancelling");

    minutesLater();

    assertThat(ann.open("/")).contains(NOT_CONNECTED);
    assertThat(tredict.user("ann1").state()).isEqualTo(UserState.REMOVED);
  }

  @Test
  void customerWhoCancelsWhilePendingIsNeverBilled() {
    tredict.on(Operation.ACTIVATE_USER).once().drop();
    Visitor ann = connectedCustomer("Ann", "ann1");

    ann.cancel();
    minutesLater();

    assertThat(tredict.user("ann1").state()).isEqualTo(UserState.REMOVED);
    assertThat(tredict.user("ann1").monthsBilled()).isZero();
  }

  @Test
  void closedAccountIsExplainedAndStaysOnOldInvoices() {
    Visitor ann = connectedCustomer("Ann", "ann1");
    tredict.closeAccount("ann1");

    minutesLater();

    assertThat(ann.open("/")).contains(NOT_CONNECTED, "was closed", "Connect to Tredict");
    assertThat(staff().open("/invoice")).contains("<td>Ann</td>");
  }

  @Test
  void anotherTredictAccountReplacesTheFirst() {
    Visitor ann = connectedCustomer("Ann", "wrong");
    assertThat(ann.open("/")).contains("Use another Tredict account");

    assertThat(ann.open(tredict.link(ann.replace(), "right"))).contains("Welcome back");
    worker.finish();

    assertThat(ann.open("/")).contains(CONNECTED);
    assertThat(tredict.user("wrong").state()).isEqualTo(UserState.REMOVED);
    assertThat(tredict.user("right").state()).isEqualTo(UserState.ACTIVE);
  }

  @Test
  void noPageIsKeptInACache() {
    assertThat(customer("Ann").press("/cancel").headers().firstValue("Cache-Control").orElseThrow())
        .contains("no-store");
  }

  @Test
  void customerWithTwoAthletesInAMonthHasOneLine() {
    connectedCustomer("Ann", "ann1").cancel();
    worker.finish();

    connectedCustomer("Ann", "ann2");

    assertThat(staff().open("/invoice"))
        .containsOnlyOnce("<td>Ann</td>")
        .contains("<td>Ann</td><td>2</td><td>€18</td>");
  }

  @Test
  void invoiceShowsNamesAsTextAndHidesNoAthlete() {
    connectedCustomer("<b>O'Hara", "odd1");
    String stray = tredict.addUser(UserState.ACTIVE);

    assertThat(staff().open("/invoice"))
        .contains("&lt;b&gt;O&#39;Hara", "No customer for " + stray, "€18");
  }

  @Test
  void problemsAreExplained() {
    Visitor ann = customer("Ann");
    tredict.onAnyOperation().respond(401);

    assertThat(ann.press("/connect").body()).contains("Tredict is not available");
    assertThat(staff().open("/invoice?month=soon")).contains("like 2024-01");
    assertThat(ann.open("/nope")).contains("Example Shop", "404 Not Found");
  }
}
