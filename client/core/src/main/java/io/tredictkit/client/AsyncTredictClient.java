package io.tredictkit.client;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The calls of a {@link TredictClient}, without blocking. Get it from {@link TredictClient#async}.
 *
 * <p>A future fails with the {@link TredictException} that the blocking call would throw. A bad
 * argument or a closed client throws at once.
 *
 * <p>Cancelling a future, or ending it with {@link CompletableFuture#orTimeout}, stops further
 * attempts. It cannot recall one that was sent, so treat a cancelled activation as unknown. As with
 * any {@code CompletableFuture}, cancelling a dependent stage does not reach the call.
 *
 * <p>Up to 16 calls run at a time, and the rest queue. They run on daemon threads, so wait for your
 * futures before {@code main} returns.
 */
public final class AsyncTredictClient {
  private static final int THREADS = 16;

  private final Operations operations;
  private final ThreadPoolExecutor threads =
      new ThreadPoolExecutor(
          THREADS,
          THREADS,
          30,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          AsyncTredictClient::daemon,
          (call, closed) -> {
            throw TredictClient.closedException();
          });

  AsyncTredictClient(Operations operations) {
    this.operations = operations;
    threads.allowCoreThreadTimeOut(true);
  }

  /** Like {@link TredictClient#initRegisterHandshake}. */
  public CompletableFuture<Handshake> initRegisterHandshake() {
    return supply(operations::initRegisterHandshake);
  }

  /** Like {@link TredictClient#ensureActive}. */
  public CompletableFuture<Boolean> ensureActive(String userId) {
    UserIds.requireSendable(userId);
    return supply(caller -> operations.ensureActive(userId, caller));
  }

  /** Like {@link TredictClient#activateUser}. */
  public CompletableFuture<Void> activateUser(String userId) {
    UserIds.requireSendable(userId);
    return run(caller -> operations.activateUser(userId, caller));
  }

  /** Like {@link TredictClient#ensureRemoved}. */
  public CompletableFuture<Boolean> ensureRemoved(String userId) {
    UserIds.requireSendable(userId);
    return supply(caller -> operations.ensureRemoved(userId, caller));
  }

  /** Like {@link TredictClient#removeUser}. */
  public CompletableFuture<Void> removeUser(String userId) {
    UserIds.requireSendable(userId);
    return run(caller -> operations.removeUser(userId, caller));
  }

  /** Like {@link TredictClient#eventList}. */
  public CompletableFuture<EventList> eventList() {
    return supply(operations::eventList);
  }

  void close() {
    threads.shutdown();
  }

  private CompletableFuture<Void> run(Consumer<Caller> call) {
    return supply(
        caller -> {
          call.accept(caller);
          return null;
        });
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Neither action can fail.
  private <T> CompletableFuture<T> supply(Function<Caller, T> call) {
    Caller caller = new Caller();
    CompletableFuture<T> result = new CompletableFuture<>();
    result.whenComplete((value, failure) -> caller.cancel());
    // The user's stages run on other threads. On ours, those that wait for a call could deadlock.
    CompletableFuture.supplyAsync(() -> call.apply(caller), threads)
        .whenCompleteAsync(
            (value, wrapped) -> {
              if (wrapped == null) {
                result.complete(value);
              } else {
                result.completeExceptionally(wrapped.getCause());
              }
            });
    return result;
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "tredict-client");
    thread.setDaemon(true);
    return thread;
  }
}
