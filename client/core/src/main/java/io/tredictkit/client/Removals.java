package io.tredictkit.client;

import io.tredictkit.client.Turns.Turn;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * A removal as a series of attempts. The athlete may link again at any time, unseen, and a second
 * request would undo that. So one is sent only if nothing suggests that it would.
 */
final class Removals {
  /** An activation that has had no answer for this long is looked up in the event list. */
  private static final Duration SLOW = Duration.ofMillis(200);

  private final Sender sender;
  private final Reads reads;
  private final RetryPolicy policy;

  Removals(Sender sender, Reads reads, RetryPolicy policy) {
    this.sender = sender;
    this.reads = reads;
    this.policy = policy;
  }

  boolean ensureRemoved(Turn turn, Caller caller) {
    if (remove(turn, caller) == null) {
      return true;
    }
    requireTredict(caller);
    return false;
  }

  boolean removeUser(Turn turn, Caller caller) {
    UserNotFoundException removedBefore = remove(turn, caller);
    if (removedBefore != null) {
      throw removedBefore;
    }
    return true;
  }

  /** Returns the failure, or null after a success. */
  @Nullable TredictException removeOnce(Turn turn, Caller caller) {
    return sender.send(turn, caller, () -> {});
  }

  /** Throws the last failure, if there is one, in place of a retry that could undo a new link. */
  static void stopIfOverruled(Turn turn, @Nullable TredictException lastFailure) {
    if (lastFailure != null && turn.hasOtherActivation()) {
      lastFailure.addSuppressed(
          new IllegalStateException(
              "The removal was not tried again, because an activation has been called since."));
      throw lastFailure;
    }
  }

  /** Returns null if this call removed the athlete, and the 404 if there was nothing to remove. */
  private @Nullable UserNotFoundException remove(Turn turn, Caller caller) {
    awaitTurn(turn, caller);
    Instant began = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    Retries retries = new Retries(policy, caller);
    boolean mayBeRemoved = false;
    TredictException failure = null;
    while (true) {
      TredictException last = failure;
      failure = sender.send(turn, caller, () -> stopIfOverruled(turn, last));
      if (failure == null) {
        return null;
      }
      if (failure.equals(last)) {
        throw failure;
      }
      if (failure instanceof UserNotFoundException notFound) {
        if (!mayBeRemoved) {
          return notFound;
        }
        requireTredict(caller);
        return null;
      }
      if (failure instanceof InvalidResponseException webPage) {
        confirmOrThrow(turn, began, webPage, retries, caller);
        return null;
      }
      mayBeRemoved |= Setback.of(failure).mayHaveTakenEffect();
      retries.takeAndWaitOrThrow(failure);
      if (mayBeRemoved && tookEffect(turn, began, failure, caller)) {
        return null;
      }
    }
  }

  /**
   * Waits for earlier calls, but not for the slow answer to an activation that has taken effect.
   * The longer a removal waits, the more likely it is to hit a link that was made after its call.
   */
  private void awaitTurn(Turn turn, Caller caller) {
    Long sentAt = caller.waitsFor(turn.hasWork) ? turn.unansweredActivation() : null;
    Duration lookAt = SLOW;
    while (sentAt != null
        && caller.waitsFor(turn.begun, lookAt.minus(Caller.since(sentAt)))
        && sentAt.equals(turn.unansweredActivation())) {
      try {
        if (reads.standingWithoutRetries(turn.userId, caller).active()) {
          turn.overtake(sentAt);
        }
      } catch (TredictException unreadable) {
        break;
      }
      lookAt = Caller.since(sentAt).multipliedBy(4);
    }
    turn.await(caller);
  }

  /**
   * Looks for an earlier attempt in the event list. A removal from before this call proves nothing,
   * since the athlete may have linked again in between. Throws if a retry would be a gamble.
   */
  private boolean tookEffect(Turn turn, Instant began, TredictException failure, Caller caller) {
    Standing now;
    try {
      now = reads.standing(turn.userId, caller);
    } catch (TredictException unreadable) {
      if (Setback.of(unreadable).mayPass()) {
        failure.addSuppressed(unreadable);
        throw failure;
      }
      // No later call could read it either, and the athlete must not stay billed for that.
      return false;
    }
    if (!now.hasRemovalFrom(began)) {
      return now.looksRemoved() && turn.hasOtherActivation();
    }
    if (now.active() && !now.hasRemovalFrom(Instant.now())) {
      failure.addSuppressed(
          new IllegalStateException(
              "The removal was not tried again, because the event list shows a removal and then a"
                  + " new activation."));
      throw failure;
    }
    return now.looksRemoved();
  }

  private void confirmOrThrow(
      Turn turn, Instant began, InvalidResponseException webPage, Retries retries, Caller caller) {
    try {
      if (retries.waitBeforeLook(webPage)) {
        Standing now = reads.standing(turn.userId, caller);
        if (now.looksRemoved() && now.hasRemovalFrom(began)) {
          return;
        }
      }
    } catch (TredictException unreadable) {
      webPage.addSuppressed(unreadable);
    }
    throw webPage;
  }

  /** Throws unless a 404 can be believed. A base URL with a wrong path gives 404 to everything. */
  private void requireTredict(Caller caller) {
    try {
      if (!sender.hasReachedTredict()) {
        var unused = reads.eventList(caller);
      }
    } catch (UserNotFoundException everywhere) {
      // Not a UserNotFoundException, which callers take to mean that billing has ended.
      throw new StatusException(
          404, "The removal got 404, and so did the event list. " + everywhere.getMessage());
    } catch (TredictException unreadable) {
      if (!sender.hasReachedTredict()) {
        throw unreadable;
      }
    }
  }
}
