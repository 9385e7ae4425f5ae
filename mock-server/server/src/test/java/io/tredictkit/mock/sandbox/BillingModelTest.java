package io.tredictkit.mock.sandbox;

import static io.tredictkit.mock.sandbox.athletes.AthleteState.DELETED;
import static io.tredictkit.mock.sandbox.athletes.AthleteState.REGISTERED;
import static io.tredictkit.mock.sandbox.athletes.AthleteState.REMOVED;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.mock.sandbox.athletes.AthleteSnapshot;
import io.tredictkit.mock.sandbox.athletes.Ledger;
import io.tredictkit.mock.sandbox.athletes.NewAthlete;
import io.tredictkit.mock.sandbox.clock.ClockMove;
import io.tredictkit.mock.sandbox.handshakes.Outcome;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.input.Refusal.Kind;
import io.tredictkit.mock.sandbox.journal.Call;
import io.tredictkit.mock.sandbox.journal.Journal;
import io.tredictkit.mock.sandbox.lifecycle.NewPartner;
import io.tredictkit.mock.sandbox.partner.Assumption;
import io.tredictkit.mock.sandbox.partner.Assumptions;
import io.tredictkit.mock.sandbox.partner.Partner;
import io.tredictkit.mock.sandbox.partner.RateLimit;
import java.time.Duration;
import java.time.InstantSource;
import java.time.LocalDateTime;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import net.jqwik.api.constraints.IntRange;

/**
 * Random histories, with imports, late effects and a lagging list, against {@link BillingModel}.
 */
class BillingModelTest {
  enum Move {
    LINK(12),
    FAIL_LINK(2),
    ACTIVATE(12),
    REMOVE(7),
    ACTIVATE_LATE(5),
    REMOVE_LATE(4),
    CLOSE(1),
    SWITCH_LINK_BILLS(3),
    WAIT_1_DAY(10),
    WAIT_30_DAYS(10),
    WAIT_400_DAYS(1);

    final int frequency;

    Move(int frequency) {
      this.frequency = frequency;
    }
  }

  /** With no days, the athlete is not imported. With no months, the list has no assignment. */
  record Past(int activatedDaysAgo, int months, boolean removed) {}

  @Provide
  Arbitrary<List<Move>> histories() {
    return Arbitraries.frequency(
            Stream.of(Move.values()).map(m -> Tuple.of(m.frequency, m)).toList())
        .list()
        .ofMinSize(5)
        .ofMaxSize(40);
  }

  @Provide
  Arbitrary<Past> pasts() {
    return Combinators.combine(
            Arbitraries.oneOf(Arbitraries.just(0), Arbitraries.integers().between(1, 130)),
            Arbitraries.integers().between(0, 3),
            Arbitraries.of(false, false, true))
        .as(Past::new);
  }

  @Provide
  Arbitrary<Integer> days() {
    return Arbitraries.of(1, 2, 30, 45);
  }

  @Property(seed = "20240131", tries = 1_000)
  void stateBillingAndListMatchTheModelAfterEveryStep(
      @ForAll("histories") List<Move> history,
      @ForAll("pasts") Past past,
      @ForAll @IntRange(min = 25, max = 31) int firstDay,
      @ForAll("days") int lateDays,
      @ForAll("days") int lagPlusOne,
      @ForAll @IntRange(max = 3) int freeMonths,
      @ForAll Set<Assumption> held) {
    int lag = lagPlusOne - 1;
    var model =
        new BillingModel(
            LocalDateTime.of(2024, 1, firstDay, 23, 30),
            new Assumptions(held, Duration.ofDays(lag), freeMonths));
    var partner = new Partner("p", "s", "n", null, RateLimit.DEFAULT, model.assumptions);
    var sandboxes = new Sandboxes(InstantSource.system());
    var sandbox = sandboxes.create(new NewPartner(partner, 1L, model.now(), true, List.of()));
    if (past.activatedDaysAgo == 0) {
      sandbox.addAthlete(new NewAthlete("u", null, null, null, null, REGISTERED, null));
    } else {
      sandbox.importAll(
          () -> Map.of("u", model.past(past.activatedDaysAgo, past.months, past.removed)));
    }
    var both = new Both(model, sandboxes, sandbox, lateDays, new ArrayList<>());

    for (Move move : history) {
      both.make(move);

      assertThat(sandbox.athlete("u").state()).isEqualTo(model.state);
      assertThat(entry(sandbox.athlete("u").ledger())).isEqualTo(model.entry());
      assertThat(both.lateOutcomes).isEqualTo(model.lateOutcomes);
      assertThat(
              sandbox.calls().eventList().stream()
                  .filter(athlete -> !athlete.hasVanished())
                  .map(AthleteSnapshot::ledger)
                  .filter(Ledger::isListed)
                  .map(BillingModelTest::entry)
                  .toList())
          .isEqualTo(model.listAsOf(lag));
    }
  }

  private static BillingModel.Entry entry(Ledger ledger) {
    return new BillingModel.Entry(
        ledger.activationDates(), ledger.removalDates(), ledger.assignments());
  }

  private static Kind refusalOf(Runnable step) {
    try {
      step.run();
      return null;
    } catch (Refusal refusal) {
      return refusal.kind();
    }
  }

  private record Both(
      BillingModel model,
      Sandboxes sandboxes,
      Sandbox sandbox,
      int lateDays,
      List<Kind> lateOutcomes) {
    void make(Move move) {
      switch (move) {
        case LINK, FAIL_LINK -> {
          var form = sandboxes.onboarding(sandbox.calls().initHandshake().registerCode());
          Outcome outcome = move == Move.LINK ? Outcome.LINKED : Outcome.ERROR;
          now(() -> form.complete("u", outcome), () -> model.link(move == Move.LINK));
        }
        case ACTIVATE -> now(() -> sandbox.calls().activate("u"), model::activate);
        case REMOVE -> now(() -> sandbox.calls().remove("u"), () -> model.remove(REMOVED));
        case ACTIVATE_LATE -> late(() -> sandbox.calls().activate("u"), model::activate);
        case REMOVE_LATE -> late(() -> sandbox.calls().remove("u"), () -> model.remove(REMOVED));
        case CLOSE -> now(() -> sandbox.closeAccount("u"), () -> model.remove(DELETED));
        case SWITCH_LINK_BILLS -> {
          Assumptions old = model.assumptions;
          model.assumptions = old.with(Assumption.LINK_BILLS, !old.holds(Assumption.LINK_BILLS));
          sandbox.patch(
              p -> new Partner("p", "s", "n", null, p.rateLimit(), model.assumptions), false);
        }
        default -> {
          int days = Integer.parseInt(move.name().replaceAll("\\D", ""));
          sandbox.changeClock(new ClockMove.By(Period.ofDays(days), Duration.ZERO), null);
          model.waitDays(days);
        }
      }
    }

    private void now(Runnable real, Supplier<Kind> modelled) {
      assertThat(refusalOf(real)).as("refusal").isEqualTo(modelled.get());
    }

    private void late(Runnable real, Supplier<Kind> modelled) {
      model.later(lateDays, modelled);
      sandbox
          .calls()
          .runLate(
              Duration.ofDays(lateDays),
              new Call(null, "GET", "/", "u"),
              () -> {
                lateOutcomes.add(refusalOf(real));
                return new Journal.Result(null, null, null);
              });
    }
  }
}
