package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.links.Completion;
import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.UserState;
import java.net.URI;
import java.time.Instant;
import java.time.Period;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The handshake's traps, through the shop's own pages. */
class TrapsIT extends ShopSetup {

  @Test
  void errorRedirectChangesNothingForTheAthleteItNames() {
    Visitor ann = connectedCustomer("Ann", "ann1");
    Visitor bob = customer("Bob");
    URI real = tredict.failLink(bob.connect());
    int calls = tredict.requests().size();

    assertThat(bob.open(real)).contains("could not link", NOT_CONNECTED);
    assertThat(bob.open(withId(real, "ann1"))).contains("could not link", NOT_CONNECTED);

    worker.finish();
    assertThat(ann.open("/")).contains(CONNECTED);
    assertThat(tredict.requests()).hasSize(calls);
  }

  @Test
  void callbackCountsOnlyWithTheRightCodeInTheRightSession() {
    Visitor ann = customer("Ann");
    Visitor bob = customer("Bob");
    URI form = ann.connect();
    bob.connect();

    assertThat(ann.open(tredict.forgeCallback(form))).contains("not Tredict", NOT_CONNECTED);
    URI landing = tredict.register(form);
    assertThat(bob.open(landing)).contains("not Tredict", NOT_CONNECTED);
    assertThat(ann.open(landing)).contains("Welcome back");
    worker.finish();
    assertThat(ann.open("/")).contains(CONNECTED);
  }

  @Test
  void anotherCustomersAthleteCannotBeTakenAndTheCodeIsSpent() {
    connectedCustomer("Ann", "ann1");
    Visitor bob = customer("Bob");
    URI landing = tredict.link(bob.connect(), "bob1");

    assertThat(bob.open(withId(landing, "ann1")))
        .contains("another customer", "sign in with that name", NOT_CONNECTED);
    assertThat(bob.open(landing)).contains("another customer", NOT_CONNECTED);
    bob.cancel();
    worker.finish();

    assertThat(tredict.user("ann1").state()).isEqualTo(UserState.ACTIVE);
    assertThat(connectedCustomer("Bob", "bob1").open("/")).contains(CONNECTED);
  }

  @Test
  void madeUpIdIsExplainedAndNotBlockedForItsOwner() {
    Visitor bob = customer("Bob");
    String landing = withId(tredict.link(bob.connect(), "bob1"), "ann1");
    bob.open(landing);
    worker.finish();
    assertThat(bob.open(landing))
        .contains(NOT_CONNECTED, "does not know that account")
        .doesNotContain("Welcome back");
    tredict.closeAccount("bob1");

    assertThat(connectedCustomer("Ann", "ann1").open("/")).contains(CONNECTED);
  }

  @Test
  void nobodyIsWelcomedIfTheLinkEndsRightAfterTheCallback() {
    var page = new AccountPage("Ann", Optional.empty(), Optional.empty());

    assertThat(page.viewAfter(new Completion.Accepted("ann1")).getModel())
        .containsEntry("status", NOT_CONNECTED + ".")
        .doesNotContainKey("outcome");
  }

  @Test
  void reloadedLandingPageShowsWhatIsTrueAndBillsOnce() {
    Visitor ann = customer("Ann");
    URI landing = tredict.link(ann.connect(), "ann1");

    var reloads = Stream.generate(() -> inParallel(ann, landing)).limit(8).toList();

    assertThat(reloads).allSatisfy(page -> assertThat(page.join()).contains("Welcome back"));
    worker.finish();
    assertThat(ann.open(landing)).contains("Welcome back", CONNECTED);
    ann.cancel();
    worker.finish();
    assertThat(ann.open(landing)).contains("You have cancelled", NOT_CONNECTED);
    minutesLater();
    assertThat(tredict.user("ann1").monthsBilled()).isEqualTo(1);
  }

  @Test
  void pendingActivationSaysWhyAndItsPageUpdatesUntilItIsDone() {
    tredict.on(Operation.ACTIVATE_USER).once().afterEffect().drop();
    Visitor ann = connectedCustomer("Ann", "ann1");
    assertThat(ann.open("/")).contains("We are activating", "keep trying", "data-waiting");

    minutesLater();

    assertThat(ann.open("/")).contains(CONNECTED).doesNotContain("keep trying", "data-waiting");
    assertThat(tredict.user("ann1").monthsBilled()).isEqualTo(1);
  }

  @Test
  void lastInvoiceNamesACustomerWhoHasCancelled() {
    Visitor ann = connectedCustomer("Ann", "ann1");
    tredict.clock().advance(Period.ofMonths(1));

    ann.cancel();
    worker.finish();
    tredict.clock().advance(Period.ofMonths(1));

    assertThat(staff().open("/invoice"))
        .contains("Invoice for 2024-02", "<td>Ann</td><td>1</td><td>€9</td>");
    assertThat(staff().open("/invoice?month=2024-03")).doesNotContain("Ann");
  }

  @Test
  void lastHalfHourOfJanuaryInUtcIsFebruaryInBerlin() {
    tredict.clock().set(Instant.parse("2024-01-31T23:30:00Z"));

    connectedCustomer("Ann", "ann1");

    assertThat(staff().open("/invoice?month=2024-01")).doesNotContain("Ann");
    assertThat(staff().open("/invoice"))
        .contains("Invoice for 2024-02", "Europe/Berlin", "<td>Ann</td>");
  }

  private static String withId(URI landing, String userId) {
    return landing.toString().replaceFirst("userId=.*", "userId=" + userId);
  }

  private static CompletableFuture<String> inParallel(Visitor visitor, URI page) {
    return CompletableFuture.supplyAsync(() -> visitor.open(page), run -> new Thread(run).start());
  }
}
