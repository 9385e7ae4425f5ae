package io.tredictkit.links;

import static io.tredictkit.links.LinkStatus.ACTIVE;
import static io.tredictkit.links.LinkStatus.REMOVED;
import static io.tredictkit.mock.junit.Operation.ACTIVATE_USER;
import static io.tredictkit.mock.junit.Operation.EVENT_LIST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.tredictkit.client.TredictClient;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.UserState;
import io.tredictkit.testing.OnlyInALongRun;
import java.net.URI;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The worker that db-scheduler runs. */
class RunningWorkerIT {
  @AutoClose private final Shop shop = new Shop(Shop.inMemory());
  private final TredictLinks links = shop.links;
  private final MockPartner tredict = shop.tredict;

  @Test
  @OnlyInALongRun
  void athletesWhoseRequestsHangHoldUpNoOther() {
    for (int i = 0; i < 6; i++) {
      tredict
          .on(ACTIVATE_USER)
          .forUser("slow" + i)
          .delayedBy(Duration.ofSeconds(8))
          .respondNormally();
      shop.connect("slow" + i, "slow" + i);
    }
    links.start();
    await()
        .until(
            () ->
                tredict.requests().stream().filter(call -> call.userId().isPresent()).count() == 6);

    shop.connect("ann", "a1");

    await().until(() -> shop.status("ann") == ACTIVE);
    assertThat(links.health().unsettled()).as("none of the slow ones has its answer").isEqualTo(6);
    links.close();
    assertThat(links.all())
        .as("close() waits for the answers")
        .allMatch(link -> link.status() == ACTIVE);
  }

  @Test
  void newActivationGoesAheadOfABatchOfRemovalsAfterAPause() {
    for (int i = 0; i < 20; i++) {
      links.adopt("old" + i, tredict.addUser(UserState.ACTIVE));
      links.cancel("old" + i);
    }
    shop.connect("ann", "a1");
    // The list is slow, and there is room for little besides it.
    tredict.on(EVENT_LIST).delayedBy(Duration.ofMillis(300)).respondNormally();
    tredict.rateLimit(8, Duration.ofMinutes(1));

    links.start();

    await().until(() -> shop.status("ann") == ACTIVE);
    await().until(() -> links.health().problem() != null);
    assertThat(links.health().unsettled()).isGreaterThan(10);
  }

  @Test
  void anotherServerTakesOverAndAClosedOneCanStartAgain() {
    links.start();
    shop.connect("ann", "a1");
    await().until(() -> shop.status("ann") == ACTIVE);
    try (TredictLinks other = shop.builder(shop.client).build()) {
      other.start();
      links.close();
      links.cancelAt("ann", tredict.clock().instant().plusSeconds(1));
      tredict.clock().advance(Duration.ofSeconds(1));
      await().until(() -> shop.status("ann") == REMOVED);
    }

    links.start();
    shop.connect("ann", "a1");

    await().until(() -> shop.status("ann") == ACTIVE);
    await().until(() -> shop.events.size() == 6);
  }

  @Test
  void wrongSecretShowsAtTheStartThoughThereIsNothingToDo() {
    try (TredictClient wrong = shop.clientAt(tredict.baseUrl().toString(), "old");
        TredictLinks deployed = shop.builder(wrong).build()) {
      deployed.start();

      await().until(() -> shop.reports().contains("MISCONFIGURED"));
    }
  }

  @Test
  void workerOutlastsAMissingTable() throws Exception {
    links.start();
    URI landing = shop.link("ann", "a1");
    shop.execute("alter table tredict_link rename to elsewhere");

    assertThatThrownBy(() -> links.complete("ann", landing))
        .isInstanceOf(LinkStoreException.class)
        .hasMessageContaining("TREDICT_LINK");
    assertThatThrownBy(links::sync).isInstanceOf(LinkStoreException.class);
    shop.execute("alter table elsewhere rename to tredict_link");

    assertThat(links.complete("ann", landing)).isEqualTo(new Completion.Accepted("a1"));
    await().until(() -> shop.status("ann") == ACTIVE);
  }
}
