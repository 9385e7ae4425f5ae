package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.Text;
import io.tredictkit.check.internal.run.Result.Lane;
import io.tredictkit.check.internal.settings.Settings;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.RecordedCall;
import io.tredictkit.mock.junit.TemporaryChanges;
import io.tredictkit.mock.junit.UserState;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a scenario's script can do: set things up, wait, and judge. */
public final class Trial {
  private static final Duration UNTIL_ANOTHER_ENDS = Duration.ofDays(1);
  private static final Duration WORTH_A_WORD = Duration.ofSeconds(10);

  private final Scenario scenario;
  private final Session session;
  private final Settings.Waits waits;
  private final Timeline timeline;
  private final Watch watch;
  private final List<Customer> customers = new ArrayList<>();
  private @Nullable TemporaryChanges changes;
  private String remark = "";
  private volatile Duration recoveredAfter = Duration.ZERO;

  Trial(Scenario scenario, Session session, Timeline timeline, Watch watch) {
    this.scenario = scenario;
    this.session = session;
    this.waits = session.settings.waits();
    this.timeline = timeline;
    this.watch = watch;
  }

  // Setting up. No other scenario does so until this one first waits.

  /** Returns a customer who has signed in. */
  public Customer newCustomer() {
    watch.takeTurn();
    Customer customer = new Customer(this, session, watch, timeline);
    customers.add(customer);
    customer.signIn();
    return customer;
  }

  /** Returns a customer who stands at the form. */
  public Customer connectedCustomer() {
    Customer customer = newCustomer();
    customer.connect();
    return customer;
  }

  public Athlete newAthlete() {
    return athlete(UserState.REGISTERED);
  }

  /** Returns an athlete whom Tredict would activate, though the backend has had no callback. */
  public Athlete linkedAthlete() {
    Athlete athlete = athlete(UserState.LINKED);
    timeline.note(Lane.MOCK, athlete.id() + " is added as linked");
    return athlete;
  }

  /** Arms a fault or changes a setting, until the scenario ends. */
  public void tredict(String willDo, Consumer<MockPartner> change) {
    if (changes == null) {
      changes = session.partner.temporaryChanges();
    }
    timeline.note(Lane.MOCK, "Tredict " + willDo);
    change.accept(changes.partner());
  }

  public void tredictBehavesAgain() {
    if (changes != null) {
      changes.close();
      changes = null;
    }
  }

  /** Skips this scenario if there is no way to cancel, or if that has not worked. */
  public void needsCancelling() {
    if (session.settings.backend().cancel().isEmpty()) {
      throw skipped("It needs --cancel.");
    }
    ScenarioRun cancel = session.runs.get("cancel");
    if (cancel != null && !scenario.name().equals("cancel")) {
      waitUntil(cancel::hasEnded, UNTIL_ANOTHER_ENDS);
      if (cancel.isBad()) {
        throw skipped("cancel did not pass.");
      }
    }
  }

  // What must not happen.

  /** From now until the whole run ends, the scenario fails as soon as this is true. */
  public void never(BooleanSupplier wrong, String message) {
    watch.never(wrong, message);
  }

  /** Runs a chore again and again, whenever the scenario waits. */
  public void meanwhile(Runnable chore) {
    watch.meanwhile(chore);
  }

  public void watchTheQuietPeriod() {
    pause(waits.quietPeriod());
  }

  /**
   * Watches until the backend has had the time for a retry, which {@code outage} finds out, and
   * then for the quiet period.
   */
  public void watchUntilItWouldHaveRetried() {
    Instant start = now();
    ScenarioRun outage = session.runs.get("outage");
    if (outage != null) {
      waitUntil(outage::hasEnded, UNTIL_ANOTHER_ENDS);
    }
    pause(Duration.between(now(), start.plus(retryTime()).plus(waits.quietPeriod())));
  }

  /** Lets the customer do this now, and again every so often. */
  public void fromNowOn(Repeat repeat) {
    repeat.beginNow();
    meanwhile(repeat::ifDue);
  }

  // What must happen.

  /** {@code likely} is a sentence on what the backend probably does wrong otherwise. */
  public void expect(Athlete athlete, UserState state, String likely) {
    if (!becomes(athlete, state)) {
      throw timedOut(state, likely);
    }
  }

  public boolean becomes(Athlete athlete, UserState state) {
    return waitUntil(() -> athlete.is(state), limit());
  }

  /** Like {@link #becomes}, after a fault, and with a customer who loses patience. */
  public boolean recovers(Athlete athlete, UserState state, Repeat repeat) {
    Instant start = now();
    meanwhile(repeat::ifDue);
    boolean mayBeLong = limit().compareTo(WORTH_A_WORD) > 0;
    if (mayBeLong && !waitUntil(() -> athlete.is(state), WORTH_A_WORD)) {
      session.progress.waiting(
          scenario.name(),
          "The athlete is not %s yet. The limit is %s (--recovery)."
              .formatted(word(state), Text.duration(limit())));
    }
    if (!waitUntil(() -> athlete.is(state), Duration.between(now(), start.plus(limit())))) {
      return false;
    }
    session.journal.collect();
    List<RecordedCall> calls = athlete.calls();
    Instant success = calls.isEmpty() ? now() : calls.get(calls.size() - 1).at();
    recoveredAfter = success.isBefore(start) ? Duration.ZERO : Duration.between(start, success);
    remark("That took %s, %s.".formatted(Text.seconds(recoveredAfter), repeat.partIn(success)));
    return true;
  }

  public boolean waitUntil(BooleanSupplier done, Duration limit) {
    watch.giveUpTurn();
    return watch.until(done, limit);
  }

  public void pause(Duration length) {
    waitUntil(() -> false, length);
  }

  // Endings, to be thrown. A script that returns has passed.

  public RuntimeException failed(String message) {
    return new Verdict(Outcome.FAILED, message);
  }

  public RuntimeException timedOut(UserState state, String likely) {
    return new Verdict(
        Outcome.TIMED_OUT,
        "The athlete was not %s within %s. %s".formatted(word(state), limitInWords(), likely));
  }

  public RuntimeException skipped(String why) {
    return new Verdict(Outcome.SKIPPED, why);
  }

  /** Adds a sentence to the message of a pass. */
  public void remark(String sentence) {
    remark += " " + sentence;
  }

  // What a script may want to know.

  /** On the mock's clock. */
  public Instant now() {
    return session.now();
  }

  public Settings.Waits waits() {
    return waits;
  }

  /** How long the backend took to retry in {@code outage}, or zero if that is not known. */
  public Duration retryTime() {
    ScenarioRun outage = session.runs.get("outage");
    return outage == null ? Duration.ZERO : outage.recoveredAfter();
  }

  /** The backend's calls that name none of the check's athletes. */
  public List<RecordedCall> otherCallsSince(Instant start) {
    return session.journal.othersSince(start);
  }

  /** How long anything may take. Once there are faults, a retry may hold up the whole backend. */
  Duration limit() {
    return afterFaults() ? waits.recovery() : waits.patience();
  }

  String limitInWords() {
    return Text.duration(limit())
        + (afterFaults() ? " (--recovery, the --patience after a fault)" : " (--patience)");
  }

  /** The remarks so far, each after a space. */
  String remarks() {
    return remark;
  }

  Duration recoveredAfter() {
    return recoveredAfter;
  }

  void cleanUp() {
    try {
      customers.forEach(Customer::leave);
      tredictBehavesAgain();
    } finally {
      watch.giveUpTurn();
    }
  }

  private boolean afterFaults() {
    return scenario.round().hasFaults() && session.formWasReached.get();
  }

  private Athlete athlete(UserState state) {
    Athlete athlete = new Athlete(state, session.partner, session.journal);
    timeline.add(athlete);
    return athlete;
  }

  private static String word(UserState state) {
    return state.name().toLowerCase(Locale.ROOT);
  }
}
