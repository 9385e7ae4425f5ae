package io.tredictkit.mock.sandbox.athletes;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The dates and the billed months that follow from an athlete's steps, up to one moment. */
public final class Ledger {
  private final List<Instant> activationDates = new ArrayList<>();
  private final List<Instant> removalDates = new ArrayList<>();
  private final List<Assignment> assignments = new ArrayList<>();
  private Instant latestDate = Instant.MIN;
  private @Nullable Instant paidUntil;
  private @Nullable Series series;
  private int freeMonthsLeft;
  private boolean billedByTheLink;
  private boolean listed = true;

  private Ledger(int freeMonths) {
    freeMonthsLeft = freeMonths;
  }

  static Ledger of(List<Step> steps, Instant time, int freeMonths) {
    Ledger ledger = new Ledger(freeMonths);
    for (Step step : steps) {
      if (!step.at().isAfter(time)) {
        ledger.enter(step);
      }
    }
    ledger.billUpTo(time);
    // An import has no step for the first link, and nor has a store of format 1 or 2.
    if (!steps.isEmpty() && steps.get(0).at().isAfter(time)) {
      Step.Kind first = steps.get(0).kind();
      ledger.listed = first != Step.Kind.LINK && first != Step.Kind.BILLED_LINK;
    }
    return ledger;
  }

  public List<Instant> activationDates() {
    return activationDates;
  }

  public List<Instant> removalDates() {
    return removalDates;
  }

  /** The given ones in their given order, and then the mock's own, oldest first. */
  public List<Assignment> assignments() {
    return assignments;
  }

  /** False before the athlete's first link. */
  public boolean isListed() {
    return listed;
  }

  /** Whether the latest activation is after the latest removal. */
  boolean isActive() {
    return !activationDates.isEmpty()
        && (removalDates.isEmpty()
            || Collections.max(activationDates).isAfter(Collections.max(removalDates)));
  }

  /** Whether a month that is billed from then on costs money for days that are paid already. */
  boolean wouldBillTwice(Instant from) {
    return freeMonthsLeft == 0 && paidUntil != null && from.isBefore(paidUntil);
  }

  private void enter(Step step) {
    Instant at = step.at();
    billUpTo(at);
    switch (step.kind()) {
      case LINK -> {}
      case BILLED_LINK -> {
        series = new Series(at, 0);
        billedByTheLink = true;
      }
      case ACTIVATION -> {
        activationDates.add(ownDate(at));
        if (series == null) {
          series = new Series(at, 0);
        } else if (!billedByTheLink) {
          billAMonth(at, monthsAfter(at, 1));
        }
        billedByTheLink = false;
      }
      case REMOVAL -> {
        removalDates.add(ownDate(at));
        series = null;
        billedByTheLink = false;
      }
      case GIVEN_ACTIVATION -> activationDates.add(givenDate(at));
      case GIVEN_REMOVAL -> removalDates.add(givenDate(at));
      case GIVEN_ASSIGNMENT ->
          assign(new Assignment(step.months(), at), monthsAfter(at, step.months()));
      case IMPORT -> series = isActive() ? seriesAfterImport(at) : null;
    }
  }

  private Series seriesAfterImport(Instant importedAt) {
    Series next =
        assignments.stream()
            .max(Comparator.comparing(Assignment::at).thenComparing(Assignment::months))
            .map(last -> new Series(last.at(), last.months()))
            .orElseGet(() -> new Series(Collections.max(activationDates), 0));
    while (next.due().isBefore(importedAt)) {
      next = next.next();
    }
    return next;
  }

  private void billUpTo(Instant time) {
    while (series != null && !series.due().isAfter(time)) {
      Instant due = series.due();
      series = series.next();
      billAMonth(due, series.due());
    }
  }

  private void billAMonth(Instant at, Instant until) {
    if (freeMonthsLeft > 0) {
      freeMonthsLeft--;
    } else {
      assign(new Assignment(1, at), until);
    }
  }

  private void assign(Assignment assignment, Instant until) {
    assignments.add(assignment);
    paidUntil = paidUntil == null || until.isAfter(paidUntil) ? until : paidUntil;
  }

  /** The mock's own dates strictly increase, so that a frozen clock still shows their order. */
  private Instant ownDate(Instant at) {
    latestDate = at.isAfter(latestDate) ? at : latestDate.plusMillis(1);
    return latestDate;
  }

  private Instant givenDate(Instant at) {
    latestDate = at.isAfter(latestDate) ? at : latestDate;
    return at;
  }

  private static Instant monthsAfter(Instant start, int months) {
    return start.atOffset(ZoneOffset.UTC).plusMonths(months).toInstant();
  }

  /** Each date counts from the start, so that 31 January gives 29 February and then 31 March. */
  private record Series(Instant start, int months, Instant due) {
    Series(Instant start, int months) {
      this(start, months, monthsAfter(start, months));
    }

    Series next() {
      return new Series(start, months + 1);
    }
  }
}
