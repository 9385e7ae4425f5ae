package io.tredictkit.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tredictkit.client.internal.http.Transport;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Calls that want the event list while a read of it is held at the server. */
class SharedReadsTest {
  @AutoClose private final ScriptedServer server = new ScriptedServer();
  @AutoClose private final TredictClient client = server.builder().maxRetries(0).build();
  private final CompletableFuture<Void> go = new CompletableFuture<>();
  private Background first;

  @BeforeEach
  void holdARead() {
    server.first(Reply.INACTIVE.heldUntil(go));
    first = Background.start(this::isActive);
    await().until(() -> !server.requests.isEmpty());
  }

  @Test
  void laterCallsShareTheNextReadAndNotTheOneThatRuns() {
    server.first(Reply.ACTIVE);
    List<Background> later = eightMore();

    go.complete(null);

    assertThat(first.outcome()).isEqualTo(false);
    assertThat(later).extracting(Background::outcome).containsOnly(true);
    assertThat(server.requests).hasSize(2);
  }

  @Test
  void failureOfASharedReadIsEveryCallsFailure() {
    server.first(Reply.of(401, ""));
    List<Background> later = eightMore();

    go.complete(null);

    assertThat(later)
        .extracting(Background::outcome)
        .hasOnlyElementsOfType(InvalidCredentialsException.class);
    assertThat(server.requests).hasSize(2);
  }

  @Test
  void callThatGivesUpEndsNoOtherCall() {
    server.first(Reply.ACTIVE);
    List<Background> later = eightMore();

    later.get(0).thread().interrupt();
    assertThat(later.get(0).outcome()).isInstanceOf(TransportException.class);
    go.complete(null);

    assertThat(later.subList(1, 8)).extracting(Background::outcome).containsOnly(true);
  }

  @Test
  void readWhoseOwnerIsInterruptedIsMadeAgainForTheOthers() {
    var answer = new CompletableFuture<Void>();
    server.first(Reply.of(503, "").heldUntil(answer));
    // A call that wakes up late needs a read of its own.
    Stream.generate(() -> Reply.ACTIVE).limit(8).forEach(server::first);
    List<Background> later = eightMore();
    go.complete(null);
    await().until(() -> server.requests.size() == 2);
    Background owner = later.stream().filter(call -> call.isIn(Transport.class)).findAny().get();

    owner.thread().interrupt();
    answer.complete(null);

    assertThat(later)
        .filteredOn(call -> !call.equals(owner))
        .extracting(Background::outcome)
        .containsOnly(true);
  }

  private List<Background> eightMore() {
    return Stream.generate(() -> Background.startAndLetWait(this::isActive)).limit(8).toList();
  }

  private boolean isActive() {
    return client.eventList().user("u1").orElseThrow().isActive();
  }
}
