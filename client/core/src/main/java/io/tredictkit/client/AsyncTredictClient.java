package io.tredictkit.client;

import io.tredictkit.client.internal.calls.AsyncRunner;
import io.tredictkit.client.internal.calls.Calls;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/**
 * The main calls of a {@link TredictClient}, without blocking. Get it from {@link
 * TredictClient#async}.
 *
 * <p>A future fails with the {@link TredictException} that the blocking call would throw. A bad
 * argument or a closed client throws at once. A call takes its place in the athlete's queue before
 * the method returns.
 *
 * <p>Cancelling a future, or ending it with {@link CompletableFuture#orTimeout}, stops further
 * attempts. It cannot recall one that was sent, so treat a cancelled activation as unknown. As with
 * any {@code CompletableFuture}, cancelling a dependent stage does not reach the call.
 *
 * <p>Unless you set an {@link TredictClient.Builder#executor executor}, up to 16 calls run at a
 * time, and the rest queue. They run on daemon threads, so wait for your futures before {@code
 * main} returns.
 */
public final class AsyncTredictClient {
  private final Calls calls;
  private final AsyncRunner runner;
  private final Duration deadline;

  AsyncTredictClient(Calls calls, AsyncRunner runner, Duration deadline) {
    this.calls = calls;
    this.runner = runner;
    this.deadline = deadline;
  }

  /** Like {@link TredictApi#initRegisterHandshake}. */
  public CompletableFuture<Handshake> initRegisterHandshake() {
    return runner.supply(calls.initRegisterHandshake(deadline));
  }

  /** Like {@link TredictApi#ensureActive}. */
  public CompletableFuture<Boolean> ensureActive(String userId) {
    return runner.supply(calls.ensureActive(userId, deadline));
  }

  /** Like {@link TredictApi#activateUser}. */
  public CompletableFuture<Void> activateUser(String userId) {
    return runner.run(calls.activateUser(userId, deadline));
  }

  /** Like {@link TredictApi#ensureRemoved}. */
  public CompletableFuture<Boolean> ensureRemoved(String userId) {
    return runner.supply(calls.ensureRemoved(userId, deadline));
  }

  /** Like {@link TredictApi#removeUser}. */
  public CompletableFuture<Void> removeUser(String userId) {
    return runner.run(calls.removeUser(userId, deadline));
  }

  /** Like {@link TredictApi#eventList}. */
  public CompletableFuture<EventList> eventList() {
    return runner.supply(calls.eventList(deadline));
  }
}
