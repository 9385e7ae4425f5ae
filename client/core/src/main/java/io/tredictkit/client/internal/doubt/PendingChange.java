package io.tredictkit.client.internal.doubt;

import static io.tredictkit.client.internal.doubt.Knowledge.NONE;
import static java.util.Objects.requireNonNull;

import io.tredictkit.client.BulkOutcome;
import io.tredictkit.client.StatusException;
import io.tredictkit.client.TredictException;
import io.tredictkit.client.UserEvents;
import io.tredictkit.client.UserNotFoundException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Decides the steps of one wish to activate or remove an athlete. Its driver takes each step and
 * reports back, and may give up at any of them.
 *
 * <p>An activation is not sent during any doubt: it could bill twice, or a late removal could undo
 * it. A removal is not repeated during its own doubt, because the athlete may have linked again.
 * Its first request always goes, since the caller wants the athlete removed now.
 */
public final class PendingChange {
  /** What the driver has to do next. */
  public enum Step {
    SEND,
    /** Read the event list. */
    LOOK,
    /** Let time pass, and then read the event list. */
    WAIT,
    END
  }

  private final Change change;
  private final boolean looksBeforeSending;
  private Knowledge knowledge;
  private Step next;
  private @Nullable TredictException failure;
  private @Nullable Claim claim;
  private @Nullable BulkOutcome outcome;

  /** A claim that the list has contradicted, perhaps only because it lags. */
  private @Nullable Claim contradicted;

  /** Whether the last request of this wish is in doubt. */
  private boolean ownDoubt;

  /** The last request by itself, if an earlier one in doubt may never show in the list. */
  private @Nullable Knowledge lastAlone;

  public PendingChange(Change change, boolean looksBeforeSending, Knowledge knowledge) {
    this.change = change;
    this.looksBeforeSending = looksBeforeSending;
    this.knowledge = knowledge;
    this.next = looksBeforeSending || isInDoubt() ? Step.LOOK : Step.SEND;
  }

  public Step next() {
    return next;
  }

  public Knowledge knowledge() {
    return knowledge;
  }

  /** The failure of the last request. A claim has its own type only once it is believed. */
  public @Nullable TredictException failure() {
    return failure;
  }

  /** There is one once the next step is {@link Step#END}. */
  public BulkOutcome outcome() {
    return requireNonNull(outcome);
  }

  /** Whether a doubt keeps this wish from being sent. */
  public boolean isInDoubt() {
    return knowledge.inDoubt() && (ownDoubt || change == Change.ACTIVATION);
  }

  /** {@code failure} is null after a 200. */
  public void answered(@Nullable TredictException failure, Instant sentAt, Instant settlesAt) {
    Answer answer = Answer.of(failure);
    this.failure = failure;
    contradicted = null;
    if (answer == Answer.NOT_DONE) {
      // Another process may activate the athlete while this one waits to try again.
      next = looksBeforeSending ? Step.LOOK : Step.SEND;
      return;
    }
    if (answer == Answer.CLAIM && failure instanceof StatusException refusal) {
      claim = new Claim(refusal, knowledge);
      String unconfirmed = " The event list has not confirmed that, so a gateway may have sent it.";
      this.failure =
          new StatusException(refusal.status(), refusal.getMessage() + unconfirmed, null);
    }
    boolean done = answer == Answer.DONE;
    lastAlone = knowledge.inDoubt() ? NONE.afterRequest(change, done, sentAt, settlesAt) : null;
    knowledge = knowledge.afterRequest(change, done, sentAt, settlesAt);
    if (done) {
      end(new BulkOutcome.Changed());
    } else {
      ownDoubt = true;
      next = answer == Answer.CLAIM ? Step.LOOK : Step.WAIT;
    }
  }

  /** {@code listed} is the athlete's entry, in a list that was requested after the last answer. */
  public void looked(@Nullable UserEvents listed, Instant requestedAt) {
    if (claim != null && !claim.before().contradictsClaim(change, listed, requestedAt)) {
      knowledge = claim.before().afterLook(listed, requestedAt);
      believe(claim.refusal());
      return;
    }
    contradicted = lastClaim();
    claim = null;
    boolean shown = ownDoubt && isShown(listed);
    knowledge = knowledge.afterLook(listed, requestedAt);
    if (isInDoubt()) {
      next = Step.WAIT;
    } else if (change == Change.ACTIVATION && (shown || knowledge.active())) {
      end(failure == null ? new BulkOutcome.Unchanged() : new BulkOutcome.Changed());
    } else if (shown && knowledge.active()) {
      // Someone else has activated the athlete since, and another removal would undo that.
      end(new BulkOutcome.InDoubt(requireNonNull(failure)));
    } else if (shown) {
      end(new BulkOutcome.Changed());
    } else {
      ownDoubt = false;
      next = Step.SEND;
    }
  }

  /**
   * In place of {@link #looked}, for a list that has lost the entry which an earlier one had. The
   * account is closed, and no list will show our requests. In case the list is wrong, this alone
   * neither counts as a removal nor lets an activation be repeated. A doubt about an activation
   * stays, and the driver need not wait for it.
   */
  public void vanished() {
    Claim last = lastClaim();
    if (last != null) {
      knowledge = last.before();
      believe(last.refusal());
    } else if (change == Change.ACTIVATION && knowledge.inDoubt()) {
      next = Step.WAIT;
    } else if (change == Change.ACTIVATION && knowledge.active()) {
      believe(
          new UserNotFoundException(
              "The athlete has left the event list, so their account is probably closed."));
    } else {
      ownDoubt = false;
      next = Step.SEND;
    }
  }

  public void end(BulkOutcome result) {
    outcome = result;
    next = Step.END;
  }

  private @Nullable Claim lastClaim() {
    return claim == null ? contradicted : claim;
  }

  private void believe(StatusException refusal) {
    failure = refusal;
    boolean gone = change == Change.REMOVAL && refusal instanceof UserNotFoundException;
    end(gone ? new BulkOutcome.Unchanged() : new BulkOutcome.Failed(refusal));
  }

  private boolean isShown(@Nullable UserEvents listed) {
    return knowledge.isShown(change, listed)
        || (lastAlone != null && lastAlone.isShown(change, listed));
  }

  /** A claim counts as a doubt until the next look, which may restore the knowledge before it. */
  private record Claim(StatusException refusal, Knowledge before) {}
}
