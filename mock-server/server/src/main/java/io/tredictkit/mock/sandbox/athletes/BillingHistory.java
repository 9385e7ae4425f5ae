package io.tredictkit.mock.sandbox.athletes;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One athlete's steps. Immutable, so a snapshot can be read outside the lock; a longer history
 * shares all of the shorter one. It is no record, whose {@code equals} would recurse down the
 * chain.
 */
public final class BillingHistory {
  public static final BillingHistory EMPTY =
      new BillingHistory(new Step(Step.Kind.LINK, Instant.EPOCH), null);

  // The latest step, taken apart to save memory. In the empty history it means nothing.
  private final Step.Kind kind;
  private final long millis;
  private final int months;

  private final @Nullable BillingHistory previous;
  private final int size;

  private BillingHistory(Step latest, @Nullable BillingHistory previous) {
    this.kind = latest.kind();
    this.millis = latest.at().toEpochMilli();
    this.months = latest.months();
    this.previous = previous;
    this.size = previous == null ? 0 : previous.size + 1;
  }

  public BillingHistory after(Step step) {
    return new BillingHistory(step, this);
  }

  /** The steps that have led here from {@code earlier}, oldest first. It reads no older one. */
  public List<Step> stepsSince(BillingHistory earlier) {
    Step[] steps = new Step[size - earlier.size];
    BillingHistory history = this;
    for (int i = steps.length - 1; i >= 0; i--) {
      steps[i] = history.latest();
      history = requireNonNull(history.previous);
    }
    return List.of(steps);
  }

  public int size() {
    return size;
  }

  BillingHistory after(Step.Kind kind, Instant at) {
    return after(new Step(kind, at));
  }

  boolean isEmpty() {
    return size == 0;
  }

  boolean endsWith(Step.Kind wanted) {
    return !isEmpty() && kind == wanted;
  }

  boolean hasStepAfter(Instant time) {
    return !isEmpty() && latest().at().isAfter(time);
  }

  /** What the event list says of this history at {@code time}. Later steps do not count. */
  Ledger ledgerAt(Instant time, int freeMonths) {
    return Ledger.of(stepsSince(EMPTY), time, freeMonths);
  }

  /**
   * For a history that ends with the activation of a linked athlete: whether its series began in a
   * month that was billed before the last removal. It reads back only as far as that bill, unless
   * there are free months, which count from the first step.
   */
  boolean beganInABilledMonth(int freeMonths) {
    BillingHistory beforeActivation = requireNonNull(previous);
    BillingHistory start =
        beforeActivation.endsWith(Step.Kind.BILLED_LINK) ? beforeActivation : this;
    BillingHistory end = requireNonNull(start.previous);
    Instant began = start.latest().at();
    if (freeMonths > 0) {
      return end.ledgerAt(began, freeMonths).wouldBillTwice(began);
    }
    while (!end.isEmpty()) {
      BillingHistory earlier = requireNonNull(end.previous);
      while (!earlier.isEmpty() && !earlier.endsWith(Step.Kind.REMOVAL)) {
        earlier = requireNonNull(earlier.previous);
      }
      Ledger ledger = Ledger.of(end.stepsSince(earlier), began, 0);
      if (!ledger.assignments().isEmpty()) {
        return ledger.wouldBillTwice(began);
      }
      end = earlier;
    }
    return false;
  }

  private Step latest() {
    return new Step(kind, Instant.ofEpochMilli(millis), months);
  }
}
