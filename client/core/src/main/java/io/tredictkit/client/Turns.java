package io.tredictkit.client;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A line for each athlete, in which activations and removals wait in the order of their calls. */
final class Turns {
  enum Wish {
    ACTIVATE,
    REMOVE
  }

  /**
   * What an activation found out, for the activations right behind it.
   *
   * @param failure null if the athlete is active
   * @param validUntil a call that was made after this {@code nanoTime} has to ask for itself
   */
  record Verdict(@Nullable TredictException failure, long validUntil) {}

  private final Map<String, Deque<Turn>> lines = new HashMap<>();

  synchronized Turn take(String userId, Wish wish) {
    Deque<Turn> line = lines.computeIfAbsent(userId, id -> new ArrayDeque<>(2));
    Turn turn = new Turn(userId, wish, line);
    line.add(turn);
    advance(line);
    return turn;
  }

  /** In one step, so that two bulk calls cannot each wait for the other. */
  synchronized List<Turn> takeAll(Collection<String> userIds, Wish wish) {
    return userIds.stream().map(userId -> take(userId, wish)).toList();
  }

  private static void advance(Deque<Turn> line) {
    Turn first = line.getFirst();
    first.begun.complete(null);
    first.hasWork.complete(null);
    if (line.size() > 1) {
      first.followed.complete(null);
      Turn second = line.stream().skip(1).findFirst().orElseThrow();
      if (first.unansweredSince != null && second.wish == Wish.REMOVE) {
        second.hasWork.complete(null);
      }
    }
  }

  /** One call's place in an athlete's line. The futures are completed under the lock. */
  final class Turn {
    final String userId;
    final Wish wish;

    /** It is first in line. */
    final CompletableFuture<Void> begun = new CompletableFuture<>();

    /** It has begun, or it is a removal that can watch the activation before it. */
    final CompletableFuture<Void> hasWork = new CompletableFuture<>();

    /** It has begun, and another call waits behind it. */
    final CompletableFuture<Void> followed = new CompletableFuture<>();

    private final Deque<Turn> line;
    private final long takenAt = System.nanoTime();
    private @Nullable Verdict verdict;
    private @Nullable Long unansweredSince;
    private boolean ended;

    private Turn(String userId, Wish wish, Deque<Turn> line) {
      this.userId = userId;
      this.wish = wish;
      this.line = line;
    }

    /** Waits to be first in line, and throws if the caller gives up. */
    void await(Caller caller) {
      if (!caller.waitsFor(begun)) {
        throw TransportException.givenUp(
            "The request, which waited for an earlier call for the same athlete,", caller);
      }
    }

    /** Returns what the activation before found out, if that holds for this call too. */
    @Nullable Verdict inherited() {
      synchronized (Turns.this) {
        return verdict != null && verdict.validUntil() - takenAt > 0 ? verdict : null;
      }
    }

    /** Leaves a verdict for the calls that were made before {@code validUntil}. */
    void passOn(@Nullable TredictException failure, long validUntil) {
      synchronized (Turns.this) {
        verdict = new Verdict(failure, validUntil);
      }
    }

    /**
     * Whether another call in the line is an activation. Once this has begun, it is a later one.
     */
    boolean hasOtherActivation() {
      synchronized (Turns.this) {
        return line.stream().anyMatch(turn -> turn != this && turn.wish == Wish.ACTIVATE);
      }
    }

    /** From now until {@link #answered}, the removal behind may {@link #overtake} this. */
    void sendingToInactiveAthlete() {
      synchronized (Turns.this) {
        unansweredSince = System.nanoTime();
        advance(line);
      }
    }

    /** Returns whether a removal has meanwhile seen the activation take effect, and gone ahead. */
    boolean answered() {
      synchronized (Turns.this) {
        unansweredSince = null;
        return ended;
      }
    }

    /** When the request of the activation before was sent, if it still waits for its answer. */
    @Nullable Long unansweredActivation() {
      synchronized (Turns.this) {
        return line.getFirst().unansweredSince;
      }
    }

    /** Ends the turn of that activation, which the event list shows to have taken effect. */
    void overtake(Long sentAt) {
      synchronized (Turns.this) {
        if (sentAt.equals(unansweredActivation())) {
          line.getFirst().end();
        }
      }
    }

    /** Leaves the line, from any place in it. Calling this again does nothing. */
    void end() {
      synchronized (Turns.this) {
        if (ended) {
          return;
        }
        ended = true;
        line.remove(this);
        if (line.isEmpty()) {
          lines.remove(userId);
          return;
        }
        Turn next = line.getFirst();
        if (begun.isDone() && next.wish == Wish.ACTIVATE) {
          next.verdict = verdict;
        }
        advance(line);
      }
    }
  }
}
