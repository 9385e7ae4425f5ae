package io.tredictkit.links;

import static io.tredictkit.links.LinkStatus.ACTIVATING;
import static io.tredictkit.links.LinkStatus.ACTIVE;
import static io.tredictkit.links.LinkStatus.REMOVED;
import static io.tredictkit.links.LinkStatus.REMOVING;
import static io.tredictkit.mock.junit.Operation.EVENT_LIST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tredictkit.testing.OnlyInALongRun;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Each listener hears each event at least once, and holds up nobody else. */
class ListenersIT {
  @AutoClose private final Shop shop = new Shop(Shop.inMemory());
  private final TredictLinks links = shop.links;

  @Test
  void failingListenerCatchesUpInOrderAndTheOthersHearEachEventOnce() {
    AtomicBoolean broken = new AtomicBoolean(true);
    List<LinkEvent> flaky = new ArrayList<>();
    List<LinkEvent> after = new ArrayList<>();
    links.addListener(
        event -> {
          if (broken.get()
              && event instanceof LinkEvent.Changed change
              && change.customerId().equals("ann")
              && change.status() == ACTIVE) {
            throw new IllegalStateException("a test's broken listener");
          }
          flaky.add(event);
        });
    links.addListener(after::add);
    shop.activate("ann", "a1");
    links.cancel("ann");
    shop.activate("bob", "b1");

    shop.syncAfter(Duration.ofMinutes(10));
    assertThat(after).hasSize(6).isEqualTo(shop.events);
    assertThat(flaky).extracting("customerId").containsExactly("ann", "bob", "bob");
    assertThat(links.health().overdueEvents()).isEqualTo(3);
    broken.set(false);
    shop.syncAfter(Duration.ofSeconds(2));

    assertThat(flaky)
        .filteredOn("customerId", "ann")
        .extracting("status")
        .containsExactly(ACTIVATING, ACTIVE, REMOVING, REMOVED);
    assertThat(after).hasSize(6);
    assertThat(links.health().overdueEvents()).isZero();
  }

  @Test
  void listenerThatBlocksOnAReportStopsNoActivation() throws Exception {
    CountDownLatch blocked = new CountDownLatch(1);
    CompletableFuture<Void> release = new CompletableFuture<>();
    links.addListener(
        event -> {
          if (event instanceof LinkEvent.Reported) {
            blocked.countDown();
            release.join();
          }
        });
    shop.tredict.on(EVENT_LIST).once().respond(503);
    shop.tredict.clock().advance(Duration.ofHours(1));
    links.start();
    blocked.await();

    shop.connect("ann", "a1");

    await().until(() -> shop.status("ann") == ACTIVE);
    release.complete(null);
    await().until(() -> shop.events.size() == 3);
  }

  @Test
  @OnlyInALongRun
  void eventOfAListenerThatCloseInterruptsComesAgain() throws Exception {
    List<LinkEvent> begun = new CopyOnWriteArrayList<>();
    CountDownLatch interrupted = new CountDownLatch(1);
    links.addListener(
        event -> {
          begun.add(event);
          while (begun.size() == 1 && !Thread.interrupted()) {
            LockSupport.park();
          }
          interrupted.countDown();
        });
    shop.connect("ann", "a1");
    links.start();
    await().until(() -> !begun.isEmpty());

    links.close();
    interrupted.await();

    await()
        .untilAsserted(
            () -> {
              links.sync();
              assertThat(begun)
                  .extracting("status")
                  .containsExactly(ACTIVATING, ACTIVATING, ACTIVE);
            });
  }
}
