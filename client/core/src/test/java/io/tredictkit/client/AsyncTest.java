package io.tredictkit.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class AsyncTest {
  @AutoClose private final ScriptedServer server = new ScriptedServer();
  private final Set<Thread> workers = ConcurrentHashMap.newKeySet();
  private final CompletableFuture<Void> go = new CompletableFuture<>();

  @AutoClose
  private final TredictClient client =
      server
          .builder()
          .maxRetryWait(Duration.ofMinutes(1))
          .httpClient(
              new OkHttpClient.Builder()
                  .addInterceptor(
                      chain -> {
                        workers.add(Thread.currentThread());
                        return chain.proceed(chain.request());
                      })
                  .build())
          .build();

  @Test
  void cancellingEndsTheWaitForARetry() {
    server.answer(429, "", "Retry-After: 60");
    var call = client.async().removeUser("u1");
    await().until(() -> !server.requests.isEmpty());

    assertThat(call.cancel(false)).isTrue();

    assertThat(operationsOnceAllHasEnded()).containsExactly("remove");
  }

  @Test
  void cancellingDuringTheLookAtTheEventListPreventsTheActivation() {
    server.first(Reply.INACTIVE.heldUntil(go), Reply.OK);
    var call = client.async().ensureActive("u1");
    await().until(() -> !server.requests.isEmpty());

    call.cancel(true);
    go.complete(null);

    assertThat(operationsOnceAllHasEnded()).containsExactly("event");
  }

  @Test
  void callsBeyondSixteenQueueAndACancelledOneIsNeverSent() {
    Stream.generate(() -> Reply.OK.heldUntil(go)).limit(17).forEach(server::first);
    var running = sixteenAthletes().map(client.async()::removeUser).toList();
    var queued = client.async().activateUser("another");
    await().until(() -> server.requests.size() >= 16);

    queued.cancel(true);
    go.complete(null);

    running.forEach(CompletableFuture::join);
    assertThat(operationsOnceAllHasEnded()).hasSize(16).containsOnly("remove");
  }

  @Test
  void stagesMayWaitForFurtherCalls() {
    Stream.generate(() -> Reply.OK.heldUntil(go)).limit(16).forEach(server::first);
    server.answer(200, "{}");
    var chains =
        sixteenAthletes()
            .map(client.async()::removeUser)
            .map(removal -> removal.thenApply(v -> client.async().eventList().join()))
            .toList();
    await().until(() -> server.requests.size() == 16);

    go.complete(null);

    assertThat(chains).allSatisfy(chain -> assertThat(chain.join().users()).isEmpty());
  }

  @Test
  void closingLetsADoubtfulActivationBeSettled() {
    server.first(Reply.of(503, "", "Retry-After: 0").heldUntil(go), Reply.ACTIVE);
    var call = client.async().activateUser("u1");

    client.close();
    go.complete(null);

    call.join();
    assertThat(operationsOnceAllHasEnded()).containsExactly("activate", "event");
  }

  @Test
  void callsThatWaitInOneAthletesLineHoldNoThreadAndOutliveTheClose() {
    server.first(Reply.OK.heldUntil(go));
    server.answer(200, "OK");
    var line = Stream.generate(() -> client.async().removeUser("u1")).limit(40).toList();
    await().until(() -> server.requests.size() == 1);

    client.async().removeUser("u2").join();
    client.close();
    go.complete(null);

    line.forEach(CompletableFuture::join);
    assertThat(operationsOnceAllHasEnded()).hasSize(41);
  }

  @Test
  void ownExecutorRunsTheCallsInTheirOrderWhateverItsOwn() {
    var tasks = new LinkedBlockingDeque<Runnable>();
    var async = server.builder().executor(tasks::addFirst).build().async();
    server.answer(200, "OK");
    var calls = List.of(async.activateUser("u1"), async.removeUser("u1"), async.activateUser("u1"));
    assertThat(server.requests).isEmpty();

    for (var call : calls) {
      await().until(() -> !tasks.isEmpty());
      tasks.removeFirst().run();
      assertThat(call).isCompleted();
    }

    assertThat(server.operations()).containsExactly("activate", "remove", "activate");
  }

  @Test
  void callThatTheExecutorRejectsFailsAndBlocksNoLaterOne() {
    var stopped = Executors.newSingleThreadExecutor();
    stopped.shutdown();
    var tredict = server.builder().executor(stopped).build();
    server.answer(200, "OK");

    var rejected = tredict.async().activateUser("u1");
    tredict.removeUser("u1");

    assertThatThrownBy(rejected::join).hasCauseInstanceOf(RejectedExecutionException.class);
    assertThat(server.operations()).containsExactly("remove");
  }

  private static Stream<String> sixteenAthletes() {
    return IntStream.range(0, 16).mapToObj(number -> "u" + number);
  }

  private List<String> operationsOnceAllHasEnded() {
    client.close();
    await().until(() -> workers.stream().noneMatch(Thread::isAlive));
    return server.operations();
  }
}
