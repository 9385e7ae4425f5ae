package io.tredictkit.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.client.ReconcileOptions;
import io.tredictkit.client.Reconciliation;
import io.tredictkit.client.SuspectBill;
import io.tredictkit.client.TooManyRemovalsException;
import io.tredictkit.client.TredictClient;
import io.tredictkit.client.TredictListener;
import io.tredictkit.client.TredictListener.Event;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.UserState;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ReconcileIT {
  @AutoClose private final Shop shop = new Shop(Shop.inMemory());
  private final MockPartner tredict = shop.tredict;

  @Test
  void oneCallComparesTheRowsWithTheListAndChangesNothing() throws Exception {
    shop.activate("ann", "fine");
    shop.activate("bob", "closed");
    shop.activate("cem", "gone");
    shop.activate("dan", "leaving");
    shop.activate("eve", "leavesLater");
    shop.links.cancel("cem");
    shop.links.sync();
    tredict.closeAccount("closed");
    shop.links.cancel("dan");
    shop.links.cancelAt("eve", tredict.clock().instant().plus(Duration.ofDays(1)));
    shop.connect("fay", "waiting");
    shop.link("gus", "neverCameBack");
    shop.calls();
    String rows = shop.dump();

    Reconciliation result = shop.links.reconcile();

    assertThat(result.activeNotPaying()).containsExactly("leaving");
    assertThat(result.payingNotActive()).containsExactly("closed", "waiting");
    assertThat(result.linkedOnly()).containsExactly("neverCameBack");
    assertThat(result.suspectBills()).isEmpty();
    assertThat(shop.calls()).containsExactly("event-list");
    assertThat(shop.dump()).isEqualTo(rows);
  }

  @Test
  void newTablesListNobodyForRemovalUntilThatIsConfirmed() {
    List<String> earlier =
        List.of(tredict.addUser(UserState.ACTIVE), tredict.addUser(UserState.ACTIVE));
    assertThat(shop.links.reconcile().tooNew()).hasSameElementsAs(earlier);
    tredict.clock().advance(Period.ofMonths(1));

    assertThatThrownBy(shop.links::reconcile).isInstanceOf(TooManyRemovalsException.class);
    assertThat(shop.links.reconcile(ReconcileOptions.defaults().mostRemovals(2)).activeNotPaying())
        .hasSameElementsAs(earlier);
  }

  @Test
  void cancellationsThatWaitForTheWorkerNeedNoConfirmation() {
    for (int n = 0; n < 7; n++) {
      shop.activate("customer" + n, "athlete" + n);
    }
    IntStream.range(0, 7).forEach(n -> shop.links.cancel("customer" + n));

    assertThat(shop.links.reconcile().activeNotPaying()).hasSize(7);
  }

  @Test
  void activeAthleteOfACustomerWhoNeverCancelledIsNotListedForRemoval() {
    shop.activate("ann", "a1");
    shop.activate("bob", "b1");
    shop.client.ensureRemoved("a1");
    shop.syncAfter(Duration.ofDays(2));
    assertThat(shop.status("ann")).isEqualTo(LinkStatus.NEEDS_HANDSHAKE);
    shop.link("ann", "a1");
    shop.client.activateUser("a1");
    tredict.clock().advance(Duration.ofDays(9));

    assertThat(shop.links.reconcile().activeNotPaying()).isEmpty();
  }

  @Test
  void olderBillsAreExaminedOnlyIfAskedFor() {
    shop.activate("ann", "a1");
    shop.client.activateUser("a1");
    tredict.clock().advance(Period.ofMonths(3));

    assertThat(shop.links.reconcile().hasDifferences()).isFalse();
    assertThat(shop.links.reconcile(Instant.EPOCH).suspectBills())
        .extracting(SuspectBill::userId)
        .containsExactly("a1");
  }

  @Test
  void customerWhoJoinsDuringTheCallIsNotTakenForOneWhoHasLeft() {
    TredictListener joins =
        new TredictListener() {
          @Override
          public void requestStarted(TredictListener.Operation operation) {
            shop.activate("ann", "a1");
          }

          @Override
          public void requestEnded(Event event) {}
        };
    try (TredictClient slow =
        TredictClient.builder()
            .baseUrl(tredict.baseUrl())
            .credentials(tredict.clientId(), tredict.clientSecret())
            .listener(joins)
            .build()) {
      assertThat(shop.builder(slow).build().reconcile().hasDifferences()).isFalse();
    }
    assertThat(shop.status("ann")).isEqualTo(LinkStatus.ACTIVE);
  }
}
