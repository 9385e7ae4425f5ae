package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.UserState;
import java.net.URI;
import java.time.Instant;
import java.time.Period;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.util.UriComponentsBuilder;

/** What the handshake leaves to a partner. */
class TrapsIT extends ShopSetup {

  @Test
  void errorRedirectChangesNothingForTheAthleteItNames() {
    Visitor ann = customer("Ann");
    ann.open(tredict.link(ann.connect(), "ann1"));
    Visitor bob = customer("Bob");
    URI real = tredict.failLink(bob.connect());
    int calls = tredict.requests().size();

    assertThat(bob.open(real)).contains("could not link", NOT_CONNECTED);
    assertThat(bob.open(withId(real, "ann1"))).contains("could not link", NOT_CONNECTED);

    assertThat(ann.open("/")).contains(CONNECTED);
    assertThat(tredict.requests()).hasSize(calls);
  }

  @Test
  void callbackCountsOnlyWithTheRightCodeInTheRightSession() {
    Visitor ann = customer("Ann");
    Visitor bob = customer("Bob");
    URI form = ann.connect();
    bob.connect();

    assertThat(ann.open(tredict.forgeCallback(form))).contains("not Tredict's", NOT_CONNECTED);
    URI landing = tredict.register(form);
    assertThat(bob.open(landing)).contains("not Tredict's", NOT_CONNECTED);
    assertThat(ann.open(landing)).contains(CONNECTED);
  }

  @Test
  void anotherCustomersAthleteCannotBeTakenAndTheCodeIsSpent() {
    Visitor ann = customer("Ann");
    ann.open(tredict.link(ann.connect(), "ann1"));
    Visitor bob = customer("Bob");
    URI landing = tredict.link(bob.connect(), "bob1");

    assertThat(bob.open(withId(landing, "ann1"))).contains("another customer", NOT_CONNECTED);
    assertThat(bob.open(landing)).contains("another customer", NOT_CONNECTED);
    bob.cancel();

    assertThat(tredict.user("ann1").state()).isEqualTo(UserState.ACTIVE);
    assertThat(bob.open(tredict.link(bob.connect(), "bob1"))).contains(CONNECTED);
  }

  @Test
  void codeIsSpentOnceEvenIfASecondCallbackOverlapsTheFirst(
      @Autowired Onboarding onboarding,
      @Autowired TransactionTemplate tx,
      @Autowired JdbcClient db) {
    Visitor ann = customer("Ann");
    URI landing = tredict.link(ann.connect(), "ann1");
    var waiting = db.sql("select count(blocker_id) from information_schema.sessions");

    var second =
        tx.execute(
            firstIsUncommitted -> {
              onboarding.finish(
                  "Ann", UriComponentsBuilder.fromUri(landing).build().getQueryParams());
              var page = inParallel(ann, URI.create(withId(landing, "other")));
              await().pollInSameThread().until(() -> waiting.query(Long.class).single() == 1);
              return page;
            });

    assertThat(second.join()).contains(CONNECTED);
    assertThat(db.sql("select tredict_id from link").query(String.class).list())
        .containsOnly("ann1");
  }

  @Test
  void madeUpIdIsNotBlockedForItsOwner() {
    Visitor bob = customer("Bob");
    bob.open(withId(tredict.link(bob.connect(), "bob1"), "ann1"));
    assertThat(bob.open("/")).contains(NOT_CONNECTED);
    tredict.closeAccount("bob1");

    Visitor ann = customer("Ann");
    assertThat(ann.open(tredict.link(ann.connect(), "ann1"))).contains(CONNECTED);
  }

  @Test
  void reloadedLandingPageShowsTheSameResultAndBillsOnce() {
    Visitor ann = customer("Ann");
    URI landing = tredict.link(ann.connect(), "ann1");

    var reloads = Stream.generate(() -> inParallel(ann, landing)).limit(8).toList();

    assertThat(reloads).allSatisfy(page -> assertThat(page.join()).contains("Welcome back"));
    assertThat(ann.open(landing)).contains("Welcome back", CONNECTED);
    ann.cancel();
    int calls = tredict.requests().size();
    assertThat(ann.open(landing)).contains("Welcome back", NOT_CONNECTED);
    assertThat(tredict.requests()).hasSize(calls);
    assertThat(tredict.user("ann1").monthsBilled()).isEqualTo(1);
  }

  @Test
  void jobActivatesAfterAnOutage() {
    Visitor ann = customer("Ann");
    URI landing = tredict.link(ann.connect(), "ann1");
    tredict.on(Operation.ACTIVATE_USER).once().drop();
    assertThat(ann.open(landing)).contains("We are activating");

    // The lost request may still be on its way, so neither a reload nor the job repeats it yet.
    job.confirmAll();
    assertThat(ann.open(landing)).contains("We are activating");
    laterTheJobRuns();

    assertThat(ann.open("/")).contains(CONNECTED);
    assertThat(tredict.user("ann1").monthsBilled()).isEqualTo(1);
  }

  @Test
  void refusedActivationNeedNotWaitForItsReservationToRunOut() {
    Visitor ann = customer("Ann");
    URI landing = tredict.link(ann.connect(), "ann1");
    tredict.on(Operation.ACTIVATE_USER).times(2).respond(429);
    assertThat(ann.open(landing)).contains("We are activating");

    await()
        .untilAsserted(
            () -> {
              job.confirmAll();
              assertThat(ann.open("/")).contains(CONNECTED);
            });
  }

  @Test
  void jobDoesNotRepeatAnActivationWhoseAnswerWasLost() {
    Visitor ann = customer("Ann");
    URI landing = tredict.link(ann.connect(), "ann1");
    tredict.on(Operation.ACTIVATE_USER).once().afterEffect().drop();
    tredict.on(Operation.EVENT_LIST).once().respondNormally();
    tredict.on(Operation.EVENT_LIST).times(2).respond(503);
    assertThat(ann.open(landing)).contains("We are activating");

    laterTheJobRuns();

    assertThat(ann.open("/")).contains(CONNECTED);
    assertThat(tredict.user("ann1").monthsBilled()).isEqualTo(1);
  }

  @Test
  void lastInvoiceNamesACustomerWhoHasCancelled() {
    Visitor ann = customer("Ann");
    ann.open(tredict.link(ann.connect(), "ann1"));
    tredict.clock().advance(Period.ofMonths(1));

    ann.cancel();
    tredict.clock().advance(Period.ofMonths(1));

    assertThat(ann.open("/invoice?month=2024-02")).contains("<td>Ann</td><td>1</td><td>€9</td>");
    assertThat(ann.open("/invoice?month=2024-03")).doesNotContain("Ann");
  }

  @Test
  void lastHalfHourOfJanuaryInUtcIsFebruaryInBerlin() {
    tredict.clock().set(Instant.parse("2024-01-31T23:30:00Z"));
    Visitor ann = customer("Ann");

    ann.open(tredict.register(ann.connect()));

    assertThat(ann.open("/invoice?month=2024-01")).doesNotContain("Ann");
    assertThat(ann.open("/invoice")).contains("Invoice for 2024-02", "<td>Ann</td>");
  }

  private static String withId(URI landing, String userId) {
    return landing.toString().replaceFirst("userId=.*", "userId=" + userId);
  }

  private static CompletableFuture<String> inParallel(Visitor visitor, URI page) {
    return CompletableFuture.supplyAsync(() -> visitor.open(page), run -> new Thread(run).start());
  }
}
