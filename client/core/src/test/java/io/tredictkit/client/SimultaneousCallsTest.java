package io.tredictkit.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Calls for one athlete that overlap. The first is held at the server until the others wait. */
class SimultaneousCallsTest {
  @AutoClose private final ScriptedServer server = new ScriptedServer();
  @AutoClose private final TredictClient client = server.builder().build();
  private final CompletableFuture<Void> go = new CompletableFuture<>();

  @Test
  void oneCallActivatesAndTheOthersChangeNothing() {
    server.first(Reply.INACTIVE.heldUntil(go), Reply.OK);
    Background first = lead(client);
    List<Background> others = Stream.generate(() -> follow(client)).limit(8).toList();

    go.complete(null);

    assertThat(first.outcome()).isEqualTo(true);
    assertThat(others).extracting(Background::outcome).containsOnly(false);
    assertThat(server.operations()).containsExactly("event", "activate");
  }

  @Test
  void doubtHoldsForTheCallsThatWaitAndForLaterOnes() {
    server.first(Reply.INACTIVE.heldUntil(go), Reply.DROP);
    server.answer(200, "{}");
    Background first = lead(client);
    Background second = follow(client);

    go.complete(null);

    assertThat(first.outcome()).isInstanceOf(ActivationUnknownException.class);
    assertThat(second.outcome()).isInstanceOf(ActivationUnknownException.class);
    assertThatThrownBy(() -> client.activateUser("u1"))
        .isInstanceOf(ActivationUnknownException.class);
    assertThat(server.operations()).containsExactly("event", "activate", "event", "event", "event");
  }

  @Test
  void otherAthletesDoNotWait() {
    server.first(Reply.INACTIVE, Reply.OK.heldUntil(go), Reply.ACTIVE, Reply.OK);
    Background first = lead(client);
    await().until(() -> server.requests.size() == 2);

    assertThat(client.ensureActive("u2")).isTrue();

    go.complete(null);
    assertThat(first.outcome()).isEqualTo(true);
  }

  @Test
  void nextCallTakesOverWhenTheFirstGivesUp() {
    var patient = server.builder().maxRetryWait(Duration.ofMinutes(1)).build();
    server.first(Reply.of(503, "", "Retry-After: 60"), Reply.INACTIVE, Reply.OK);
    Background first = lead(patient);
    Background second = follow(patient);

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
    Background second = follow(client);

    first.cancel(true);
    go.complete(null);

    assertThat(second.outcome()).isInstanceOf(ActivationUnknownException.class);
    assertThat(server.operations()).containsExactly("event", "activate", "event");
  }

  @Test
  void interruptedFollowerLeavesTheFirstCallAlone() {
    server.first(Reply.INACTIVE.heldUntil(go), Reply.OK);
    Background first = lead(client);
    Background second = follow(client);

    second.thread().interrupt();

    assertThat(second.outcome()).isInstanceOf(TransportException.class);
    go.complete(null);
    assertThat(first.outcome()).isEqualTo(true);
  }

  @Test
  void refusalIsNotSharedSinceTheAthleteMayHaveLinkedMeanwhile() {
    server.first(Reply.INACTIVE.heldUntil(go), Reply.of(403, ""), Reply.INACTIVE);
    server.first(Reply.INACTIVE, Reply.OK);
    Background first = lead(client);
    Background second = follow(client);

    go.complete(null);

    assertThat(first.outcome()).isInstanceOf(NoHandshakeException.class);
    assertThat(second.outcome()).isEqualTo(true);
  }

  @Test
  void outcomeIsNotSharedAcrossARemoval() {
    server.first(Reply.INACTIVE.heldUntil(go), Reply.OK, Reply.OK, Reply.INACTIVE, Reply.OK);
    var calls =
        List.of(
            client.async().ensureActive("u1"),
            client.async().ensureRemoved("u1"),
            client.async().ensureActive("u1"));

    go.complete(null);

    assertThat(calls).extracting(CompletableFuture::join).containsOnly(true);
    assertThat(server.operations())
        .containsExactly("event", "activate", "remove", "event", "activate");
  }

  @Test
  void doubtAboutActivateOnceIsSharedToo() {
    server.first(Reply.DROP.heldUntil(go), Reply.INACTIVE);
    Background once = Background.start(() -> client.activateOnce("u1"));
    await().until(() -> !server.requests.isEmpty());
    Background second = follow(client);

    go.complete(null);

    assertThat(once.outcome()).isInstanceOf(SendOutcome.InDoubt.class);
    assertThat(second.outcome()).isInstanceOf(ActivationUnknownException.class);
    assertThat(server.operations()).containsExactly("activate", "event");
  }

  @Test
  void removalWaitsForTheAnswerToTheActivationBeforeIt() {
    server.first(Reply.INACTIVE, Reply.OK.heldUntil(go), Reply.OK);
    var activation = client.async().ensureActive("u1");
    await().until(() -> server.requests.size() == 2);
    Background removal = Background.startAndLetWait(() -> client.ensureRemoved("u1"));
    assertThat(server.operations()).containsExactly("event", "activate");

    go.complete(null);

    assertThat(List.of(activation.join(), removal.outcome())).containsOnly(true);
  }

  @Test
  void removalIsNotRetriedOnceAnActivationHasBeenCalled() {
    server.first(Reply.of(429, "").heldUntil(go), Reply.ACTIVE);
    Background removal = Background.start(() -> client.ensureRemoved("u1"));
    await().until(() -> !server.requests.isEmpty());
    Background activation = follow(client);

    go.complete(null);

    assertThat(removal.outcome())
        .isInstanceOfSatisfying(
            RateLimitException.class,
            failure ->
                assertThat(failure.getSuppressed()[0]).hasMessageContaining("not tried again"));
    assertThat(activation.outcome()).isEqualTo(false);
    assertThat(server.operations()).containsExactly("remove", "event");
  }

  private Background lead(TredictClient tredict) {
    Background call = Background.start(() -> tredict.ensureActive("u1"));
    await().until(() -> !server.requests.isEmpty());
    return call;
  }

  private static Background follow(TredictClient tredict) {
    return Background.startAndLetWait(() -> tredict.ensureActive("u1"));
  }
}
