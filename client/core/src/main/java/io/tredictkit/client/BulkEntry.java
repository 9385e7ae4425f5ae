package io.tredictkit.client;

import static java.util.Objects.requireNonNull;

import io.tredictkit.client.Turns.Turn;
import io.tredictkit.client.Turns.Verdict;
import io.tredictkit.client.Turns.Wish;
import org.jspecify.annotations.Nullable;

/**
 * One athlete in a bulk call: what its answers and the event list add up to. The rules are those of
 * the single calls. It leaves the athlete's line as soon as it has an outcome.
 */
final class BulkEntry {
  final Turn turn;
  final Caller caller;

  private final boolean activation;
  private final Standing before;
  private final Runnable whenDone;
  private @Nullable BulkOutcome outcome;
  private @Nullable TredictException failure;

  /** The failure of a request that may have taken effect, until the event list rules that out. */
  private @Nullable TredictException doubt;

  private int failures;
  private boolean overruled;

  /** Whether the latest look at the event list showed the change. */
  private boolean shown;

  BulkEntry(Turn turn, Standing before, Caller caller, Runnable whenDone) {
    this.turn = turn;
    this.caller = caller;
    this.activation = turn.wish == Wish.ACTIVATE;
    this.before = before;
    this.whenDone = whenDone;
  }

  /** A removal is sent whatever the list says, since a link does not show in it. */
  void finishIfNothingIsNeeded() {
    Verdict earlier = turn.inherited();
    if (earlier != null && earlier.failure() instanceof ActivationUnknownException unknown) {
      finish(new BulkOutcome.InDoubt(unknown));
    } else if (activation && (before.active() || (earlier != null && earlier.failure() == null))) {
      finish(new BulkOutcome.Unchanged());
    }
  }

  /**
   * Lower goes first. Athletes who have failed go behind the others, and so do removals that are
   * probably not needed, so that a call which is run again gets on with what is left.
   */
  int rank() {
    return 2 * failures + (!activation && before.looksRemoved() ? 1 : 0);
  }

  /** Not counting 429s. */
  int failures() {
    return failures;
  }

  boolean wantsRequest(int maxRetries) {
    if (outcome != null || overruled || failures > maxRetries) {
      return false;
    }
    return doubt == null || (!activation && Setback.of(doubt).mayPass());
  }

  /** Runs on a worker, while no other thread touches this entry. Null means success. */
  @Nullable TredictException send(Sender sender) {
    return sender.send(
        turn, caller, activation ? () -> {} : () -> Removals.stopIfOverruled(turn, failure));
  }

  void answered(@Nullable TredictException answer) {
    if (answer == null) {
      finish(new BulkOutcome.Changed());
    } else if (answer.equals(failure)) {
      overruled = true;
    } else if (!activation && answer instanceof UserNotFoundException) {
      finish(doubt == null ? new BulkOutcome.Unchanged() : new BulkOutcome.Changed());
    } else {
      failure = answer;
      failures += answer instanceof RateLimitException ? 0 : 1;
      if (doubt == null && Setback.of(answer).mayHaveTakenEffect()) {
        doubt = answer;
      } else if (Setback.of(answer) == Setback.REFUSED) {
        giveUp(answer);
      }
    }
  }

  void seen(Standing now) {
    shown = activation ? now.showsActivationSince(before) : now.showsRemovalSince(before);
    if (outcome != null || failure == null) {
      return;
    }
    if (shown) {
      finish(new BulkOutcome.Changed());
    } else if (doubt != null && Setback.of(doubt) == Setback.BROKE_OFF) {
      doubt = null;
    }
  }

  /** Ends without a success. {@code stop} is why the whole call ends early, if it does. */
  void giveUp(@Nullable TredictException stop) {
    if (outcome != null) {
      return;
    }
    if (doubt == null) {
      finish(new BulkOutcome.Failed(requireNonNull(failure == null ? stop : failure)));
    } else if (activation) {
      finish(
          new BulkOutcome.InDoubt(
              Activations.doubt(turn, doubt, "the event list has not confirmed it")));
    } else {
      finish(new BulkOutcome.InDoubt(doubt));
    }
  }

  /** Returns the outcome, unless the last look at the list contradicts it. */
  BulkOutcome outcome(boolean endedWithALook) {
    boolean changed = outcome instanceof BulkOutcome.Changed;
    boolean shouldShow =
        activation
            ? changed
            : before.active() && (changed || outcome instanceof BulkOutcome.Unchanged);
    if (endedWithALook && shouldShow && !shown) {
      String claim = activation ? " is active" : " is removed";
      return new BulkOutcome.InDoubt(
          new InvalidResponseException(
              ("Tredict answered as if athlete " + turn.userId + claim)
                  + ", but its event list does not show that. Run the call again later."));
    }
    return requireNonNull(outcome);
  }

  private void finish(BulkOutcome result) {
    outcome = result;
    if (activation && result instanceof BulkOutcome.Changed) {
      turn.passOn(null, System.nanoTime());
    }
    turn.end();
    whenDone.run();
  }
}
