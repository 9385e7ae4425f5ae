package io.tredictkit.mock.sandbox;

import static io.tredictkit.mock.sandbox.athletes.AthleteState.ACTIVE;
import static io.tredictkit.mock.sandbox.athletes.AthleteState.DELETED;
import static io.tredictkit.mock.sandbox.athletes.AthleteState.LINKED;
import static io.tredictkit.mock.sandbox.athletes.AthleteState.REGISTERED;
import static io.tredictkit.mock.sandbox.athletes.AthleteState.REMOVED;
import static java.time.ZoneOffset.UTC;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.mock.sandbox.athletes.AthleteSnapshot;
import io.tredictkit.mock.sandbox.athletes.AthleteState;
import io.tredictkit.mock.sandbox.athletes.NewAthlete;
import io.tredictkit.mock.sandbox.clock.ClockMove;
import io.tredictkit.mock.sandbox.handshakes.Outcome;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.input.Refusal.Kind;
import io.tredictkit.mock.sandbox.lifecycle.NewPartner;
import io.tredictkit.mock.sandbox.partner.Assumption;
import io.tredictkit.mock.sandbox.partner.Assumptions;
import io.tredictkit.mock.sandbox.partner.Partner;
import io.tredictkit.mock.sandbox.partner.RateLimit;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDateTime;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import net.jqwik.api.constraints.IntRange;

/**
 * Random histories against a model that works the other way round: the sandbox derives months when
 * asked, and the model is a scheduler that wakes up every day and bills whoever is due.
 */
class BillingModelTest {
  enum Step {
    LINK,
    FAIL_LINK,
    ACTIVATE,
    REMOVE,
    CLOSE,
    WAIT_1_DAY,
    WAIT_30_DAYS,
    WAIT_400_DAYS
  }

  @Provide
  Arbitrary<List<Step>> histories() {
    return Arbitraries.frequency(
            Tuple.of(12, Step.LINK),
            Tuple.of(3, Step.FAIL_LINK),
            Tuple.of(16, Step.ACTIVATE),
            Tuple.of(8, Step.REMOVE),
            Tuple.of(1, Step.CLOSE),
            Tuple.of(8, Step.WAIT_1_DAY),
            Tuple.of(10, Step.WAIT_30_DAYS),
            Tuple.of(2, Step.WAIT_400_DAYS))
        .list()
        .ofMinSize(5)
        .ofMaxSize(40);
  }

  @Property(seed = "20240131", tries = 500)
  void stateAndBillingMatchTheModelAfterEveryStep(
      @ForAll("histories") List<Step> history,
      @ForAll @IntRange(min = 25, max = 31) int firstDay,
      @ForAll boolean repeatBills,
      @ForAll boolean removedIsNotFound) {
    var assumptions =
        Assumptions.DEFAULT
            .with(Assumption.REPEAT_ACTIVATION_BILLS, repeatBills)
            .with(Assumption.REMOVED_USER_IS_NOT_FOUND, removedIsNotFound);
    var model = new Model(LocalDateTime.of(2024, 1, firstDay, 23, 30), assumptions);
    var partner = new Partner("p", "s", "n", null, RateLimit.DEFAULT, assumptions);
    var user = new NewAthlete("u", null, null, null, null, REGISTERED, null);
    var sandboxes = new Sandboxes(InstantSource.system());
    var sandbox = sandboxes.create(new NewPartner(partner, 1L, model.now(), true, List.of(user)));

    for (Step step : history) {
      assertThat(take(step, sandboxes, sandbox)).as("refusal").isEqualTo(model.take(step));

      AthleteSnapshot athlete = sandbox.athlete("u");
      assertThat(athlete.state()).isEqualTo(model.state);
      assertThat(athlete.activationDates()).isEqualTo(model.activations);
      assertThat(athlete.removalDates()).isEqualTo(model.removals);
      assertThat(athlete.assignments()).isEqualTo(model.billed);
      assertThat(sandbox.eventList()).hasSize(model.listed ? 1 : 0);
    }
  }

  private static Kind take(Step step, Sandboxes sandboxes, Sandbox sandbox) {
    try {
      switch (step) {
        case LINK, FAIL_LINK ->
            sandboxes
                .onboarding(sandbox.initHandshake().registerCode())
                .complete("u", step == Step.LINK ? Outcome.LINKED : Outcome.ERROR);
        case ACTIVATE -> sandbox.activate("u");
        case REMOVE -> sandbox.remove("u");
        case CLOSE -> sandbox.closeAccount("u");
        default ->
            sandbox.changeClock(new ClockMove.By(Period.ofDays(days(step)), Duration.ZERO), null);
      }
      return null;
    } catch (Refusal refusal) {
      return refusal.kind();
    }
  }

  private static int days(Step wait) {
    return Integer.parseInt(wait.name().replaceAll("\\D", ""));
  }

  private static final class Model {
    final List<Instant> activations = new ArrayList<>();
    final List<Instant> removals = new ArrayList<>();
    final List<Instant> billed = new ArrayList<>();
    final Assumptions assumptions;
    AthleteState state = REGISTERED;
    boolean listed;
    LocalDateTime today;
    int datesToday;
    int billingDay;

    Model(LocalDateTime today, Assumptions assumptions) {
      this.today = today;
      this.assumptions = assumptions;
    }

    Instant now() {
      return today.toInstant(UTC);
    }

    Kind take(Step step) {
      boolean linked = state == LINKED || state == ACTIVE;
      switch (step) {
        case LINK, FAIL_LINK -> {
          if (state == DELETED) {
            return Kind.CONFLICT;
          }
          if (step == Step.LINK && !linked) {
            state = LINKED;
            listed = true;
          }
        }
        case ACTIVATE -> {
          if (!linked) {
            boolean gone =
                state == REMOVED && assumptions.holds(Assumption.REMOVED_USER_IS_NOT_FOUND);
            return gone || state == DELETED ? Kind.NOT_FOUND : Kind.NO_HANDSHAKE;
          }
          activate();
        }
        case REMOVE, CLOSE -> {
          if (linked) {
            removals.add(now().plusMillis(datesToday++));
          } else if (step == Step.REMOVE) {
            return Kind.NOT_FOUND;
          }
          state = step == Step.REMOVE ? REMOVED : DELETED;
        }
        default -> {
          for (int i = 0; i < days(step); i++) {
            wakeUpNextDay();
          }
        }
      }
      return null;
    }

    private void activate() {
      if (state == LINKED) {
        billingDay = today.getDayOfMonth();
      }
      if (state == LINKED || assumptions.holds(Assumption.REPEAT_ACTIVATION_BILLS)) {
        activations.add(now().plusMillis(datesToday++));
        billed.add(now());
      }
      state = ACTIVE;
    }

    private void wakeUpNextDay() {
      today = today.plusDays(1);
      datesToday = 0;
      int due = Math.min(billingDay, today.toLocalDate().lengthOfMonth());
      if (state == ACTIVE && today.getDayOfMonth() == due) {
        billed.add(now());
      }
    }
  }
}
