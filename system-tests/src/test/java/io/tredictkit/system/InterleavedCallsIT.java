package io.tredictkit.system;

import static io.tredictkit.mock.junit.Operation.ACTIVATE_USER;
import static io.tredictkit.mock.junit.Operation.EVENT_LIST;
import static io.tredictkit.mock.junit.Operation.REMOVE_USER;
import static io.tredictkit.mock.junit.UserState.ACTIVE;
import static io.tredictkit.mock.junit.UserState.LINKED;
import static io.tredictkit.mock.junit.UserState.REMOVED;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.client.ActivationUnknownException;
import io.tredictkit.client.NoHandshakeException;
import io.tredictkit.client.TredictClient;
import io.tredictkit.client.UserEvents;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.TredictMock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A property test. Customers subscribe, cancel and come back without waiting for their calls, while
 * many requests fail or are slow. A seed fixes the steps and the faults' draws, and the threads add
 * their own timing. -Dinterleaved.seeds makes a longer run.
 */
class InterleavedCallsIT {
  private static final int CUSTOMERS = 6;
  private static final int RETURNS = 8;

  @AutoClose private static final TredictMock MOCK = SharedMock.connect();

  @AutoClose("shutdown")
  private final ExecutorService threads = Executors.newCachedThreadPool();

  private final AtomicInteger linksDuringARemoval = new AtomicInteger();
  private ClientAndMock kit;
  @AutoClose private TredictClient client;

  static LongStream seeds() {
    int byDefault = Boolean.getBoolean("long") ? 16 : 1;
    return LongStream.rangeClosed(1, Long.getLong("interleaved.seeds", byDefault));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void callsKeepTheirOrderAndNoRetryBillsTwiceOrUndoesALink(long seed) {
    kit = ClientAndMock.on(MOCK, settings -> settings.seed(seed));
    client =
        kit.client()
            .maxRetries(20)
            .maxRetryWait(Duration.ofMillis(100))
            .settleTime(Duration.ofMillis(50))
            .build();
    armFaults(kit.partner());
    var seeds = new Random(seed);
    List<Customer> customers =
        kit.add(CUSTOMERS, LINKED).stream().map(id -> new Customer(id, seeds.nextLong())).toList();

    customers.stream()
        .map(customer -> CompletableFuture.runAsync(customer::live, threads))
        .toList()
        .forEach(CompletableFuture::join);

    kit.partner().clearFaults();
    customers.forEach(Customer::check);
    assertThat(linksDuringARemoval).as("links that crossed a removal").hasPositiveValue();
  }

  private static void armFaults(MockPartner partner) {
    for (Operation change : List.of(ACTIVATE_USER, REMOVE_USER)) {
      partner.on(change).probability(0.2).afterEffect().respond(503);
      partner.on(change).probability(0.15).afterEffect().drop();
      partner.on(change).probability(0.1).respond(503);
      partner.on(change).probability(0.05).drop();
      partner.on(change).probability(0.1).respond(429);
      partner.on(change).probability(0.05).respond(200, page -> page.body("<html>"));
      partner
          .on(change)
          .probability(0.1)
          .afterEffect()
          .delayedBy(Duration.ofMillis(400))
          .respond(500);
    }
    partner.on(ACTIVATE_USER).probability(0.1).afterEffect().respond(429);
    partner.on(EVENT_LIST).probability(0.1).respond(503);
    partner.on(EVENT_LIST).probability(0.1).delayedBy(Duration.ofMillis(30)).respondNormally();
  }

  private final class Customer {
    private final String id;
    private final Random random;
    private final List<Operation> called = new ArrayList<>();
    private final List<CompletableFuture<Object>> activations = new ArrayList<>();
    private final List<CompletableFuture<Object>> removals = new ArrayList<>();
    private int removalsSeen;

    Customer(String id, long seed) {
      this.id = id;
      this.random = new Random(seed);
    }

    void live() {
      for (int round = 0; round < RETURNS; round++) {
        for (int clicks = random.nextInt(4); clicks > 0; clicks--) {
          activate();
        }
        if (random.nextBoolean()) {
          ClientAndMock.await().until(() -> kit.state(id) == ACTIVE || allDone(activations));
        }
        cancelAndComeBack();
      }
      activate();
    }

    private void activate() {
      called.add(ACTIVATE_USER);
      boolean inBulk = random.nextInt(5) == 0;
      activations.add(
          inBulk
              ? CompletableFuture.completedFuture(CallStyle.BULK.ensureActive(client, id))
              : outcomeOf(client.async().ensureActive(id)));
    }

    private void cancelAndComeBack() {
      boolean inBulk = random.nextInt(5) == 0;
      boolean activatesLate = random.nextBoolean();
      called.add(REMOVE_USER);
      CompletableFuture<Object> removal =
          inBulk
              ? CompletableFuture.supplyAsync(
                  () -> CallStyle.BULK.ensureRemoved(client, id), threads)
              : outcomeOf(client.async().ensureRemoved(id));
      removals.add(removal);
      ClientAndMock.await().until(() -> removal.isDone() || kit.state(id) == REMOVED);
      if (kit.state(id) != REMOVED) {
        assertThat(removal.join())
            .as("a removal that removed nobody")
            .isInstanceOf(Exception.class);
        return;
      }
      removalsSeen++;
      kit.link(id);
      if (!removal.isDone()) {
        linksDuringARemoval.incrementAndGet();
      }
      if (activatesLate) {
        removal.join();
        assertThat(kit.state(id)).as("a link that came after the removal").isEqualTo(LINKED);
      }
    }

    void check() {
      List<Object> outcomes = activations.stream().map(CompletableFuture::join).toList();
      removals.forEach(CompletableFuture::join);
      UserEvents history = client.eventList().user(id).orElseThrow();
      int billed = kit.partner().user(id).monthsBilled();
      long sure = outcomes.stream().filter(Boolean.TRUE::equals).count();
      long unsure = outcomes.stream().filter(ActivationUnknownException.class::isInstance).count();

      assertThat(outcomes).doesNotHaveAnyElementsOfTypes(NoHandshakeException.class);
      assertThat(history.removalDates()).hasSize(removalsSeen);
      assertThat((long) billed).as("months billed").isBetween(sure, sure + unsure);
      for (int removal = 0; removal <= removalsSeen; removal++) {
        assertThat(billedAfterRemovals(history, removal)).as("months for one link").isLessThan(2);
      }
      if (outcomes.get(outcomes.size() - 1) instanceof Boolean) {
        assertThat(kit.state(id)).as("after the last call has succeeded").isEqualTo(ACTIVE);
      }
      assertThat(called).as("the order of the calls").containsSubsequence(requestsWithoutRepeats());
    }

    private List<Operation> requestsWithoutRepeats() {
      List<Operation> sent = new ArrayList<>();
      for (var request : kit.partner().requests()) {
        Operation operation = request.operation().orElseThrow();
        if (id.equals(request.userId().orElse(null))
            && (sent.isEmpty() || sent.get(sent.size() - 1) != operation)) {
          sent.add(operation);
        }
      }
      return sent;
    }
  }

  private static long billedAfterRemovals(UserEvents history, int removals) {
    return history.assignments().stream()
        .filter(
            month ->
                history.removalDates().stream().filter(month.assignedAt()::isAfter).count()
                    == removals)
        .count();
  }

  private static boolean allDone(List<CompletableFuture<Object>> calls) {
    return calls.stream().allMatch(CompletableFuture::isDone);
  }

  /** True, false or the exception. */
  private static CompletableFuture<Object> outcomeOf(CompletableFuture<Boolean> call) {
    return call.handle((value, failure) -> failure == null ? value : failure);
  }
}
