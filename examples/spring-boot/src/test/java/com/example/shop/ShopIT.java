package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.UserState;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.scheduling.config.ScheduledTaskHolder;

/** The rest of a customer's life: coming back, second thoughts, outages and odd input. */
class ShopIT extends ShopSetup {
  @Test
  void customerWhoComesBackIsBilledAgain() {
    Visitor ann = customer("Ann");
    ann.open(tredict.link(ann.connect(), "ann1"));
    ann.cancel();

    assertThat(ann.open(tredict.link(ann.connect(), "ann1"))).contains(CONNECTED);

    assertThat(ann.open("/invoice")).contains("<td>Ann</td><td>2</td><td>€18</td>");
  }

  @Test
  void eitherOfTwoTabsConnectsButNotBoth() {
    Visitor ann = customer("Ann");
    URI firstTab = ann.connect();
    URI secondTab = ann.connect();

    assertThat(ann.open(tredict.link(firstTab, "ann1"))).contains(CONNECTED);
    assertThat(ann.open(tredict.link(secondTab, "ann2"))).contains("a connection already");

    assertThat(tredict.user("ann2").monthsBilled()).isZero();
    tredict.closeAccount("ann2");
  }

  @Test
  void jobFinishesACancellationAfterAnOutage() {
    Visitor ann = customer("Ann");
    ann.open(tredict.link(ann.connect(), "ann1"));
    tredict.on(Operation.REMOVE_USER).times(2).respond(503);
    ann.cancel();
    assertThat(ann.open("/")).contains("We are cancelling");

    laterTheJobRuns();

    assertThat(ann.open("/")).contains(NOT_CONNECTED);
    assertThat(tredict.user("ann1").state()).isEqualTo(UserState.REMOVED);
  }

  @Test
  void customerWhoCancelsWhilePendingIsNeverBilled() {
    Visitor ann = customer("Ann");
    tredict.on(Operation.ACTIVATE_USER).once().drop();
    ann.open(tredict.link(ann.connect(), "ann1"));

    ann.cancel();
    laterTheJobRuns();

    assertThat(tredict.user("ann1").state()).isEqualTo(UserState.REMOVED);
    assertThat(tredict.user("ann1").monthsBilled()).isZero();
  }

  @Test
  void refusedReturnKeepsTheCustomerOnOldInvoices() {
    Visitor ann = customer("Ann");
    ann.open(tredict.link(ann.connect(), "ann1"));
    ann.cancel();
    URI landing = tredict.link(ann.connect(), "ann1");
    tredict.closeAccount("ann1");

    assertThat(ann.open(landing)).contains(NOT_CONNECTED);

    assertThat(ann.open("/invoice")).contains("<td>Ann</td>");
  }

  @Test
  void jobIsScheduled(@Autowired ScheduledTaskHolder scheduler) {
    assertThat(scheduler.getScheduledTasks().toString()).contains("LinkJob.confirmAll");
  }

  @Test
  void invoiceShowsNamesAsTextAndHidesNoAthlete() {
    Visitor odd = customer("<b>O'Hara");
    odd.open(tredict.register(odd.connect()));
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
    assertThat(ann.post("/sign-in", "name=+").body()).contains("Enter a name");
    assertThat(new Visitor(shop()).open("/tredict/landing?userId=x")).contains("Sign in");
  }
}
