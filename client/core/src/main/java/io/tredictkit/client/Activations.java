package io.tredictkit.client;

import io.tredictkit.client.Turns.Turn;
import io.tredictkit.client.Turns.Verdict;
import org.jspecify.annotations.Nullable;

/** An activation as a series of attempts. It is repeated only if the one before did not happen. */
final class Activations {
  private final Sender sender;
  private final Reads reads;
  private final RetryPolicy policy;

  Activations(Sender sender, Reads reads, RetryPolicy policy) {
    this.sender = sender;
    this.reads = reads;
    this.policy = policy;
  }

  boolean ensureActive(Turn turn, Caller caller) {
    awaitTurn(turn, caller);
    Verdict earlier = turn.inherited();
    if (earlier != null) {
      if (earlier.failure() != null) {
        throw earlier.failure();
      }
      return false;
    }
    try {
      Standing before = reads.standing(turn.userId, caller);
      if (before.active()) {
        turn.passOn(null, caller.askedAt());
        return false;
      }
      activate(turn, before, caller);
      return true;
    } catch (TredictException failure) {
      // One caller's giving up is no reason for the others to fail.
      if (!(failure instanceof ActivationUnknownException) && !caller.gaveUp()) {
        turn.passOn(failure, caller.askedAt());
      }
      throw failure;
    }
  }

  boolean activateUser(Turn turn, Caller caller) {
    turn.await(caller);
    activate(turn, null, caller);
    return true;
  }

  /** Returns the failure, or null after a success. */
  @Nullable TredictException activateOnce(Turn turn, Caller caller) {
    TredictException failure = sender.send(turn, caller, () -> {});
    if (failure == null) {
      turn.passOn(null, System.nanoTime());
    } else if (Setback.of(failure).mayHaveTakenEffect()) {
      var unused = doubt(turn, failure, "an activateOnce just before this call is in doubt");
    }
    return failure;
  }

  /**
   * Makes the exception for an activation in doubt. The calls that already wait behind it share it,
   * or the next would activate again while this request may still be on its way.
   */
  static ActivationUnknownException doubt(Turn turn, TredictException failure, String why) {
    var unknown = new ActivationUnknownException(failure, why);
    turn.passOn(unknown, System.nanoTime());
    return unknown;
  }

  private static void awaitTurn(Turn turn, Caller caller) {
    try {
      turn.await(caller);
    } catch (TransportException gaveUp) {
      throw turn.hasOtherActivation()
          ? new ActivationUnknownException(gaveUp, "another call is still working on it")
          : gaveUp;
    }
  }

  /**
   * With a look {@code before}, even a request that was turned away is repeated only after a new
   * one: a 429 may have come after the effect, or another process may have activated the athlete
   * during the wait.
   */
  private void activate(Turn turn, @Nullable Standing before, Caller caller) {
    Runnable sending = before == null ? () -> {} : turn::sendingToInactiveAthlete;
    Retries retries = new Retries(policy, caller);
    while (true) {
      TredictException failure = sender.send(turn, caller, sending);
      if (turn.answered() || failure == null) {
        break;
      }
      if (!Setback.of(failure).mayHaveTakenEffect()) {
        retries.takeAndWaitOrThrow(failure);
        if (before != null && reads.standing(turn.userId, caller).showsActivationSince(before)) {
          break;
        }
      } else if (tookEffect(turn, before, failure, retries, caller)) {
        break;
      } else if (!retries.take(failure)) {
        throw failure;
      }
    }
    turn.passOn(null, System.nanoTime());
  }

  /** Settles a doubtful activation by the event list, and throws if that does not settle it. */
  private boolean tookEffect(
      Turn turn,
      @Nullable Standing before,
      TredictException failure,
      Retries retries,
      Caller caller) {
    Standing now = null;
    try {
      if (retries.waitBeforeLook(failure)) {
        now = reads.standing(turn.userId, caller);
      }
    } catch (RuntimeException | Error unreadable) {
      var unknown = doubt(turn, failure, "the event list could not be read");
      unknown.addSuppressed(unreadable);
      throw unknown;
    }
    if (now == null) {
      throw doubt(turn, failure, caller.whyItGaveUp());
    }
    if (now.showsActivationSince(before)) {
      return true;
    }
    if (Setback.of(failure) != Setback.BROKE_OFF) {
      throw doubt(turn, failure, "the event list does not show it, but it may still be on its way");
    }
    return false;
  }
}
