package io.tredictkit.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Calls to ensureActive that overlap. The first is held at the server until the others wait. */
class SimultaneousCallsTest {
  @AutoClose private final ScriptedServer server = new ScriptedServer();
  @AutoClose private final TredictClient client = server.builder().build();
  private final CompletableFuture<Void> go = new CompletableFuture<>();

  @Test
  void oneCallActivatesAndTheOthersChangeNothing() {
    server.first(Reply.INACTIVE.heldUntil(go), Reply.OK);
    Call first = lead(client);
    List<Call> others = Stream.generate(() -> follow(client)).limit(8).toList();

    go.complete(null);

    assertThat(first.outcome()).isEqualTo(true);
    assertThat(others).extracting(Call::outcome).containsOnly(false);
    assertThat(server.operations()).containsExactly("event", "activate");
  }

  @Test
  void unknownOutcomeIsSharedAndOnlyALaterCallTriesAgain() {
    server.first(Reply.INACTIVE.heldUntil(go), Reply.DROP, Reply.INACTIVE);
    server.first(Reply.INACTIVE, Reply.OK);
    Call first = lead(client);
    Call second = follow(client);

    go.complete(null);

    assertThat(first.outcome()).isInstanceOf(ActivationUnknownException.class);
    assertThat(second.outcome()).isInstanceOf(ActivationUnknownException.class);
    assertThat(server.operations()).containsExactly("event", "activate", "event");
    assertThat(client.ensureActive("u1")).isTrue();
  }

  @Test
  void otherAthletesDoNotWait() {
    server.first(Reply.ACTIVE.heldUntil(go), Reply.ACTIVE, Reply.OK);
    Call first = lead(client);

    assertThat(client.ensureActive("u2")).isTrue();

    go.complete(null);
    assertThat(first.outcome()).isEqualTo(false);
  }

  @Test
  void nextCallTakesOverWhenTheFirstGivesUp() {
    var patient = server.builder().maxRetryWait(Duration.ofMinutes(1)).build();
    server.first(Reply.of(429, "", "Retry-After: 60"), Reply.INACTIVE, Reply.OK);
    Call first = lead(patient);
    Call second = follow(patient);

    first.thread().interrupt();

    assertThat(first.outcome()).isInstanceOf(TredictException.class);
    assertThat(second.outcome()).isEqualTo(true);
  }

  @Test
  void nobodyTakesOverAnActivationThatWasCancelledInDoubt() {
    server.first(Reply.INACTIVE, Reply.DROP.heldUntil(go));
    server.answer(200, "{}");
    var first = client.async().ensureActive("u1");
    await().until(() -> server.requests.size() == 2);
    Call second = follow(client);

    first.cancel(true);
    go.complete(null);

    assertThat(second.outcome()).isInstanceOf(ActivationUnknownException.class);
    assertThat(server.operations()).containsExactly("event", "activate");
  }

  @Test
  void interruptedFollowerLeavesTheFirstCallAlone() {
    server.first(Reply.INACTIVE.heldUntil(go), Reply.OK);
    Call first = lead(client);
    Call second = follow(client);

    second.thread().interrupt();

    assertThat(second.outcome()).isInstanceOf(ActivationUnknownException.class);
    go.complete(null);
    assertThat(first.outcome()).isEqualTo(true);
  }

  private Call lead(TredictClient tredict) {
    Call call = Call.start(tredict);
    await().until(() -> !server.requests.isEmpty());
    return call;
  }

  private static Call follow(TredictClient tredict) {
    Call call = Call.start(tredict);
    await().until(() -> call.thread().getState() == Thread.State.WAITING);
    return call;
  }

  private record Call(Thread thread, CompletableFuture<Boolean> result) {
    static Call start(TredictClient tredict) {
      var thread = new CompletableFuture<Thread>();
      var result =
          CompletableFuture.supplyAsync(
              () -> tredict.ensureActive("u1"), work -> thread.complete(new Thread(work)));
      thread.join().start();
      return new Call(thread.join(), result);
    }

    Object outcome() {
      return result.handle((value, failure) -> failure == null ? value : failure.getCause()).join();
    }
  }
}
