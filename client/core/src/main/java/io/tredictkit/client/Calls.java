package io.tredictkit.client;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.tredictkit.client.Turns.Turn;
import io.tredictkit.client.Turns.Wish;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes each call on a client in: checks it, gives it a place in line and picks its procedure. */
final class Calls {
  private final Sender sender;
  private final RetryPolicy policy;
  private final Reads reads;
  private final Activations activations;
  private final Removals removals;
  private final Turns turns = new Turns();
  private boolean closed;
  private int underWay;
  private @Nullable Caller latest;

  Calls(Sender sender, RetryPolicy policy) {
    this.sender = sender;
    this.policy = policy;
    this.reads = new Reads(sender, policy);
    this.activations = new Activations(sender, reads, policy);
    this.removals = new Removals(sender, reads, policy);
  }

  PendingCall<Handshake> initRegisterHandshake(Duration deadline) {
    return read(deadline, reads::handshake);
  }

  PendingCall<EventList> eventList(Duration deadline) {
    return read(deadline, reads::eventList);
  }

  PendingCall<Boolean> ensureActive(String userId, Duration deadline) {
    return change(userId, Wish.ACTIVATE, deadline, activations::ensureActive);
  }

  PendingCall<Boolean> activateUser(String userId, Duration deadline) {
    return change(userId, Wish.ACTIVATE, deadline, activations::activateUser);
  }

  PendingCall<SendOutcome> activateOnce(String userId, Duration deadline) {
    return change(userId, Wish.ACTIVATE, deadline, once(activations::activateOnce));
  }

  PendingCall<Boolean> ensureRemoved(String userId, Duration deadline) {
    return change(userId, Wish.REMOVE, deadline, removals::ensureRemoved);
  }

  PendingCall<Boolean> removeUser(String userId, Duration deadline) {
    return change(userId, Wish.REMOVE, deadline, removals::removeUser);
  }

  PendingCall<SendOutcome> removeOnce(String userId, Duration deadline) {
    return change(userId, Wish.REMOVE, deadline, once(removals::removeOnce));
  }

  PendingCall<Map<String, BulkOutcome>> ensureAll(
      Collection<String> userIds, Wish wish, BulkProgress progress, Duration deadline) {
    Collection<String> ids = UserIds.distinctAndSendable(userIds);
    requireNonNull(progress, "progress is null");
    Caller caller = begin(deadline, /* bulk= */ true);
    List<Turn> taken = turns.takeAll(ids, wish);
    return new PendingCall<>(
        caller,
        completedFuture(null),
        () -> new BulkCall(sender, reads, policy, caller, progress).run(taken),
        () -> end(taken));
  }

  synchronized void close() {
    closed = true;
  }

  private <T> PendingCall<T> read(Duration deadline, Function<Caller, T> body) {
    Caller caller = begin(deadline, /* bulk= */ false);
    CompletableFuture<?> now = completedFuture(null);
    return new PendingCall<>(caller, now, () -> body.apply(caller), () -> end(List.of()));
  }

  private <T> PendingCall<T> change(
      String userId, Wish wish, Duration deadline, BiFunction<Turn, Caller, T> body) {
    UserIds.requireSendable(userId);
    Caller caller = begin(deadline, /* bulk= */ false);
    Turn turn = turns.take(userId, wish);
    return new PendingCall<>(
        caller, turn.hasWork, () -> body.apply(turn, caller), () -> end(List.of(turn)));
  }

  private static BiFunction<Turn, Caller, SendOutcome> once(OneRequest request) {
    return (turn, caller) -> {
      TredictException failure;
      try {
        turn.await(caller);
        failure = request.send(turn, caller);
      } catch (TransportException gaveUp) {
        failure = gaveUp;
      }
      if (failure == null) {
        return new SendOutcome.Done();
      }
      return Setback.of(failure).mayHaveTakenEffect()
          ? new SendOutcome.InDoubt(failure)
          : new SendOutcome.Refused(failure);
    };
  }

  private synchronized Caller begin(Duration deadline, boolean bulk) {
    if (closed) {
      throw new IllegalStateException("This TredictClient is closed");
    }
    Caller caller = new Caller(deadline, bulk);
    // Of the calls under way, only the latest can have been alone so far.
    if (underWay++ > 0) {
      caller.noteCompany();
      requireNonNull(latest).noteCompany();
    }
    latest = caller;
    return caller;
  }

  private void end(List<Turn> taken) {
    taken.forEach(Turn::end);
    synchronized (this) {
      underWay--;
    }
  }

  private interface OneRequest {
    /** Returns the failure, or null after a success. */
    @Nullable TredictException send(Turn turn, Caller caller);
  }
}
