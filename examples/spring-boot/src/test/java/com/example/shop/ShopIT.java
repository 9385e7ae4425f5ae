package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.UserState;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The rest of a customer's life: coming back, second thoughts, outages and odd input. */
class ShopIT extends ShopSetup {
  @Test
  void cancellingAsksFirstAndComingBackIsBilledAgain() {
    Visitor ann = connectedCustomer("Ann", "ann1");
    assertThat(ann.open("/cancel")).contains("another month");
    assertThat(ann.open("/")).contains(CONNECTED);
    ann.cancel();
    links.sync();

    assertThat(connectedCustomer("Ann", "ann1").open("/")).contains(CONNECTED);

    assertThat(ann.open("/invoice")).contains("<td>Ann</td><td>2</td><td>€18</td>");
  }

  @Test
  void eitherOfTwoTabsConnectsButNotBoth() {
    Visitor ann = customer("Ann");
    URI firstTab = ann.connect();
    URI secondTab = ann.connect();

    assertThat(ann.open(tredict.link(firstTab, "ann1"))).contains("Welcome back");
    assertThat(ann.open(tredict.link(secondTab, "ann2"))).contains("a connection already");

    links.sync();
    assertThat(tredict.user("ann2").monthsBilled()).isZero();
    tredict.closeAccount("ann2");
  }

  @Test
  void cancellationIsFinishedAfterAnOutage() {
    Visitor ann = connectedCustomer("Ann", "ann1");
    tredict.on(Operation.REMOVE_USER).once().respond(503);
    ann.cancel();
    links.sync();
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
    assertThat(ann.open("/invoice")).contains("<td>Ann</td>");
  }

  @Test
  void signInReturnsToACallbackThatCameWithoutASession() {
    URI landing = tredict.link(customer("Ann").connect(), "ann1");
    Visitor otherBrowser = new Visitor(shop());
    assertThat(otherBrowser.open(landing)).contains("To finish connecting");

    String next =
        otherBrowser.post("/sign-in", "name=Ann").headers().firstValue("Location").orElseThrow();

    assertThat(otherBrowser.open(next)).contains("Welcome back");
    links.sync();
    assertThat(otherBrowser.open("/")).contains(CONNECTED);
  }

  @Test
  void noPageIsKeptInACache() {
    assertThat(customer("Ann").post("/cancel", "").headers().firstValue("Cache-Control"))
        .contains("no-store");
  }

  @Test
  void secondCustomerCanSignInAfterTheFirstSignsOut() {
    Visitor browser = connectedCustomer("Ann", "ann1");

    browser.post("/sign-out", "");

    assertThat(browser.open("/")).contains("Sign in").doesNotContain("Ann");
    assertThat(browser.signIn("Bob").open("/")).contains("Hello, Bob", NOT_CONNECTED);
  }

  @Test
  void invoiceShowsNamesAsTextAndHidesNoAthlete() {
    Visitor odd = connectedCustomer("<b>O'Hara", "odd1");
    String stray = tredict.addUser(UserState.ACTIVE);

    assertThat(odd.open("/invoice"))
        .contains("&lt;b&gt;O&#39;Hara", "No customer for " + stray, "€18");
  }

  @Test
  void problemsAreExplained() {
    Visitor ann = customer("Ann");
    tredict.onAnyOperation().respond(401);

    assertThat(ann.post("/connect", "").body()).contains("Tredict is not available");
    assertThat(ann.open("/invoice?month=soon")).contains("like 2024-01");
    assertThat(ann.open("/nope")).contains("Example Shop", "404 Not Found");
    assertThat(List.of("+", "a%00b", "x".repeat(101)))
        .allSatisfy(
            name ->
                assertThat(ann.post("/sign-in", "name=" + name).body()).contains("Enter a name"));
    assertThat(new Visitor(shop()).post("/connect", "").body()).contains("Sign in");
  }
}
