package io.tredictkit.client.internal.http;

import io.tredictkit.client.RateLimitException;
import io.tredictkit.client.TredictException;
import io.tredictkit.client.TredictListener.Operation;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The one pause that all calls on a client share after a 429.
 *
 * <p>It lasts as long as {@code Retry-After} says, or else twice as long as the one before. Then a
 * single request goes first. Each answer, and each second without one, lets one more run beside it.
 */
public final class RatePause {
  /** How long a bulk call waits for a rate limit that lets nothing through. */
  public static final Duration BULK_PATIENCE = Duration.ofHours(1);

  private static final Duration SECOND = Duration.ofSeconds(1);

  private final Duration maxWait;
  private @Nullable Pause latest;
  private CompletableFuture<Void> changed = new CompletableFuture<>();

  public RatePause(Duration maxWait) {
    this.maxWait = maxWait;
  }

  /**
   * Waits until a request may go. Close the ticket when that request has ended.
   *
   * @throws RateLimitException if the caller gives up, or the request that went first was refused
   */
  Ticket enter(ApiRequest request, CallContext context) {
    Duration patience = context.isBulk() ? BULK_PATIENCE : maxWait;
    Pause awaited = null;
    while (true) {
      Pause pause;
      Duration left;
      CompletableFuture<Void> change;
      synchronized (this) {
        pause = latest;
        if (pause == null || patience.isZero()) {
          return new Ticket(pause, request.operation());
        }
        left = pause.left(patience);
        if (left.compareTo(Duration.ZERO) <= 0 && pause.hasRoom(left.negated())) {
          return new Ticket(pause, request.operation());
        }
        change = changed;
      }
      boolean isOver = left.compareTo(Duration.ZERO) <= 0;
      if (!isOver && awaited == null) {
        Log.waiting(left, "sending " + request, pause.cause);
      }
      boolean refusedAgain = awaited != null && awaited != pause && !context.isBulk();
      if (refusedAgain
          || !context.hasTimeFor(left)
          || !context.waitsFor(change, isOver ? SECOND : left)) {
        throw pause.heldBack(request);
      }
      awaited = pause;
    }
  }

  /** Waits as for a request, and sends none. */
  public void awaitEnd(ApiRequest request, CallContext context) {
    enter(request, context).close();
  }

  /** Lets later requests go as if there had been no 429. */
  public synchronized void forget() {
    latest = null;
  }

  /** The permission for one request to go. */
  final class Ticket implements AutoCloseable {
    private final @Nullable Pause after;
    private final Operation operation;

    private Ticket(@Nullable Pause after, Operation operation) {
      this.after = after;
      this.operation = operation;
      if (after != null) {
        after.inFlight++;
      }
    }

    void ended(@Nullable TredictException failure) {
      synchronized (RatePause.this) {
        if (failure instanceof RateLimitException refusal) {
          refused(refusal);
        } else if (after != null) {
          after.answers++;
          after.lifted |= operation == after.operation;
        }
      }
    }

    private void refused(RateLimitException refusal) {
      if (latest == after) {
        boolean goesOn = after != null && after.mayGoOn();
        latest = new Pause(refusal, operation, after != null && goesOn ? after.number + 1 : 0);
      } else if (latest != null) {
        // The request was on its way when the pause began, so it is no reason for another.
        latest.extendTo(refusal.retryAfter().orElse(null));
      }
    }

    @Override
    public void close() {
      synchronized (RatePause.this) {
        if (after != null) {
          after.inFlight--;
        }
        changed.complete(null);
        changed = new CompletableFuture<>();
      }
    }
  }

  /** One pause, and the requests that have gone since. Guarded by the lock of its owner. */
  private static final class Pause {
    final long began = System.nanoTime();
    final RateLimitException cause;
    final Operation operation;

    /** How many pauses came right before this one. */
    final int number;

    volatile Duration length;
    int inFlight;
    long answers;

    /** Whether the operation that was refused has got through since. */
    boolean lifted;

    Pause(RateLimitException cause, Operation operation, int number) {
      this.cause = cause;
      this.operation = operation;
      this.number = number;
      this.length = cause.retryAfter().orElse(Backoff.after(number, Backoff.LONGEST));
    }

    Duration left(Duration patience) {
      return Collections.min(List.of(length, patience)).minus(CallContext.since(began));
    }

    boolean hasRoom(Duration sinceItsEnd) {
      return inFlight <= answers + sinceItsEnd.toSeconds();
    }

    /** Whether a 429 that comes now is likely to be the same limit, still closed. */
    boolean mayGoOn() {
      return !lifted && left(length).negated().compareTo(Backoff.LONGEST) < 0;
    }

    void extendTo(@Nullable Duration fromNow) {
      if (fromNow != null && fromNow.compareTo(left(length)) > 0) {
        length = CallContext.since(began).plus(fromNow);
      }
    }

    RateLimitException heldBack(ApiRequest request) {
      Duration left = left(length);
      return new RateLimitException(
          request + " was not sent, because the client pauses after a 429. " + cause.getMessage(),
          cause.retryAfter().isEmpty() ? null : left.isNegative() ? Duration.ZERO : left);
    }
  }
}
