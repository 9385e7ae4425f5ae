package io.tredictkit.mock.sandbox;

import static io.tredictkit.mock.sandbox.athletes.AthleteState.ACTIVE;
import static io.tredictkit.mock.sandbox.athletes.AthleteState.DELETED;
import static io.tredictkit.mock.sandbox.athletes.AthleteState.LINKED;
import static io.tredictkit.mock.sandbox.athletes.AthleteState.REGISTERED;
import static io.tredictkit.mock.sandbox.athletes.AthleteState.REMOVED;
import static java.time.ZoneOffset.UTC;

import io.tredictkit.mock.sandbox.athletes.Assignment;
import io.tredictkit.mock.sandbox.athletes.AthleteState;
import io.tredictkit.mock.sandbox.athletes.BillingHistory;
import io.tredictkit.mock.sandbox.athletes.Step;
import io.tredictkit.mock.sandbox.input.Refusal.Kind;
import io.tredictkit.mock.sandbox.partner.Assumption;
import io.tredictkit.mock.sandbox.partner.Assumptions;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * One athlete, worked out the other way round from the sandbox, which derives all from the steps
 * when it is asked. This is a scheduler: it wakes up every day, bills whoever is due, runs what is
 * late, and keeps a copy of each day's entry for a list that lags.
 */
final class BillingModel {
  record Entry(List<Instant> activations, List<Instant> removals, List<Assignment> billed) {}

  final List<Kind> lateOutcomes = new ArrayList<>();
  AthleteState state = REGISTERED;
  Assumptions assumptions;

  private final List<Instant> activations = new ArrayList<>();
  private final List<Instant> removals = new ArrayList<>();
  private final List<Assignment> billed = new ArrayList<>();
  private final Map<LocalDateTime, Entry> evenings = new HashMap<>();
  private final Map<LocalDateTime, List<Supplier<Kind>>> late = new HashMap<>();
  private LocalDateTime today;
  private LocalDateTime listedFrom = LocalDateTime.MAX;
  private LocalDateTime importDay = LocalDateTime.MIN;
  private LocalDateTime goneFrom = LocalDateTime.MAX;
  private LocalDateTime lastChange = LocalDateTime.MIN;
  private int monthsCalculated;
  private int datesToday;
  private int billingDay;
  private int monthsToNextBill;

  BillingModel(LocalDateTime today, Assumptions assumptions) {
    this.today = today;
    this.assumptions = assumptions;
  }

  Instant now() {
    return today.toInstant(UTC);
  }

  Entry entry() {
    return new Entry(List.copyOf(activations), List.copyOf(removals), List.copyOf(billed));
  }

  List<Entry> listAsOf(int daysAgo) {
    LocalDateTime day = today.minusDays(daysAgo);
    Entry empty = new Entry(List.of(), List.of(), List.of());
    boolean gone = assumptions.holds(Assumption.CLOSED_ACCOUNTS_VANISH) && !day.isBefore(goneFrom);
    return gone || day.isBefore(listedFrom)
        ? List.of()
        : List.of(daysAgo == 0 ? entry() : evenings.getOrDefault(day, empty));
  }

  /** Lives through the days before an import, and returns the list that Tredict would have had. */
  BillingHistory past(int activatedDaysAgo, int months, boolean removed) {
    importDay = today;
    listedFrom = LocalDateTime.MIN;
    today = today.minusDays(activatedDaysAgo);
    state = ACTIVE;
    activations.add(now());
    BillingHistory given = BillingHistory.EMPTY.after(new Step(Step.Kind.GIVEN_ACTIVATION, now()));
    startSeries(1);
    waitDays(1);
    if (months > 0) {
      billed.add(new Assignment(months, now()));
      given = given.after(new Step(Step.Kind.GIVEN_ASSIGNMENT, now(), months));
      startSeries(months);
    }
    if (removed) {
      remove(REMOVED);
      given = given.after(new Step(Step.Kind.GIVEN_REMOVAL, now()));
    }
    waitDays(activatedDaysAgo - 1);
    lastChange = importDay;
    return given;
  }

  Kind link(boolean succeeds) {
    if (state == DELETED) {
      return Kind.CONFLICT;
    }
    if (succeeds && state != ACTIVE) {
      state = LINKED;
      listedFrom = listedFrom.isAfter(today) ? today : listedFrom;
      if (billingDay == 0 && assumptions.holds(Assumption.LINK_BILLS)) {
        startSeries(1);
        bill();
      }
    }
    return null;
  }

  Kind activate() {
    if (state != LINKED && state != ACTIVE) {
      boolean gone = state == REMOVED && assumptions.holds(Assumption.REMOVED_USER_IS_NOT_FOUND);
      return gone || state == DELETED ? Kind.NOT_FOUND : Kind.NO_HANDSHAKE;
    }
    if (state == ACTIVE && !assumptions.holds(Assumption.REPEAT_ACTIVATION_BILLS)) {
      return null;
    }
    activations.add(now().plusMillis(datesToday++));
    if (state == ACTIVE) {
      bill();
    } else if (billingDay == 0) {
      startSeries(1);
      bill();
    }
    state = ACTIVE;
    return null;
  }

  Kind remove(AthleteState into) {
    if (state == LINKED || state == ACTIVE) {
      removals.add(now().plusMillis(datesToday++));
      lastChange = today;
    } else if (into == REMOVED) {
      return Kind.NOT_FOUND;
    }
    billingDay = 0;
    state = into;
    goneFrom = into == DELETED ? lastChange : goneFrom;
    return null;
  }

  void later(int days, Supplier<Kind> operation) {
    late.computeIfAbsent(today.plusDays(days), day -> new ArrayList<>()).add(operation);
  }

  void waitDays(int days) {
    for (int i = 0; i < days; i++) {
      evenings.put(today, entry());
      today = today.plusDays(1);
      datesToday = 0;
      int due = Math.min(billingDay, today.toLocalDate().lengthOfMonth());
      if (today.getDayOfMonth() == due && --monthsToNextBill <= 0 && !today.isBefore(importDay)) {
        bill();
      }
      late.getOrDefault(today, List.of()).forEach(operation -> lateOutcomes.add(operation.get()));
    }
  }

  private void startSeries(int months) {
    billingDay = today.getDayOfMonth();
    monthsToNextBill = months;
  }

  private void bill() {
    if (++monthsCalculated > assumptions.freeMonths()) {
      billed.add(new Assignment(1, now()));
    }
  }
}
