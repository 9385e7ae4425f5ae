package io.tredictkit.mock.sandbox;

import io.tredictkit.mock.sandbox.athletes.Athlete;
import io.tredictkit.mock.sandbox.athletes.Athletes;
import io.tredictkit.mock.sandbox.athletes.Logins;
import io.tredictkit.mock.sandbox.athletes.Watchers;
import io.tredictkit.mock.sandbox.clock.PartnerClock;
import io.tredictkit.mock.sandbox.faults.Faults;
import io.tredictkit.mock.sandbox.faults.LateEffects;
import io.tredictkit.mock.sandbox.handshakes.Handshake;
import io.tredictkit.mock.sandbox.handshakes.Handshakes;
import io.tredictkit.mock.sandbox.handshakes.Submissions;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.journal.Findings;
import io.tredictkit.mock.sandbox.journal.Hints;
import io.tredictkit.mock.sandbox.journal.Journal;
import io.tredictkit.mock.sandbox.journal.Visits;
import io.tredictkit.mock.sandbox.lifecycle.ClockAndDraws;
import io.tredictkit.mock.sandbox.lifecycle.Store;
import io.tredictkit.mock.sandbox.lifecycle.StoredSandbox;
import io.tredictkit.mock.sandbox.limits.Forgettable;
import io.tredictkit.mock.sandbox.limits.Limits;
import io.tredictkit.mock.sandbox.limits.Quota;
import io.tredictkit.mock.sandbox.partner.Partner;
import io.tredictkit.mock.sandbox.partner.RateWindow;
import io.tredictkit.mock.sandbox.random.RandomStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Everything about a partner that a reset throws away. Touched only under the sandbox's lock. What
 * outlasts a restart changes only through the {@code save} methods.
 */
final class SandboxState {
  final Athletes athletes;
  final Handshakes handshakes;
  final RandomStream forgeries;
  final Faults faults;
  final Journal journal;
  final Findings findings = new Findings();
  final Logins logins;
  final Submissions submissions;
  final Visits visits;
  final Hints hints;
  final LateEffects lateEffects;
  final Watchers watchers = new Watchers();
  Partner partner;
  PartnerClock clock;
  RateWindow rateWindow;

  /** The time of the step under way. It comes from {@link #catchUp}, and never from the clock. */
  Instant now;

  private final SharedState shared;
  private final Quota.Share places;
  private final Quota.Share bytes;
  private final RandomStream ids;
  private final RandomStream codes;
  private ClockAndDraws lastSaved;
  private boolean deleted;
  private boolean timeStands;

  SandboxState(StoredSandbox saved, SharedState shared) {
    this.shared = shared;
    Limits limits = shared.limits();
    places = limits.athletes.share();
    bytes = limits.keptBytes.share();
    journal = new Journal(limits);
    logins = new Logins(limits);
    submissions = new Submissions(limits);
    visits = new Visits(limits);
    hints = new Hints(limits);
    lateEffects = new LateEffects(bytes);
    partner = saved.partner();
    lastSaved = saved.clockAndDraws();
    clock = new PartnerClock(shared.realTime(), lastSaved.now(), lastSaved.offset());
    now = clock.now();
    rateWindow = new RateWindow(now);

    Long seed = saved.resetPoint().seed();
    ids = RandomStream.of(seed, partner.clientId(), "ids");
    codes = RandomStream.of(seed, partner.clientId(), "codes");
    forgeries = RandomStream.of(seed, partner.clientId(), "forgeries");
    faults = new Faults(RandomStream.of(seed, partner.clientId(), "faults"), bytes);
    rewind();

    athletes = new Athletes(ids);
    saved.athletes().forEach(athletes::put);
    handshakes = new Handshakes(codes, limits);
    saved.handshakes().forEach(handshakes::put);
  }

  /** Reads the clock, and first lets each late effect that is due land, at its own time. */
  void catchUp() {
    if (timeStands) {
      return;
    }
    Instant reading = clock.now();
    LateEffects.Pending late;
    while (!deleted && (late = lateEffects.takeDue(reading)) != null) {
      now = late.due();
      journal.add(new Journal.Entry(now, late.call(), atOneTime(late.operation()), true));
    }
    now = reading;
  }

  /** Runs steps that all see the same {@link #now}, so that no late effect lands between them. */
  <T> T atOneTime(Supplier<T> steps) {
    boolean stood = timeStands;
    timeStands = true;
    try {
      return steps.get();
    } finally {
      timeStands = stood;
    }
  }

  /** What the budget may shorten without a word to the store, which is all but the handshakes. */
  List<Forgettable> forgettables() {
    List<Forgettable> all =
        new ArrayList<>(List.of(journal, submissions.memory(), visits.memory()));
    all.addAll(logins.memory());
    all.addAll(hints.memory());
    return all;
  }

  boolean hasHistory() {
    return !handshakes.isEmpty() || !athletes.everLinked().isEmpty();
  }

  boolean isDeleted() {
    return deleted;
  }

  void requireNotDeleted() {
    if (deleted) {
      throw new Refusal(Refusal.Kind.NOT_FOUND, "the partner has just been deleted");
    }
  }

  void save(Consumer<Store.Writer> change) {
    write(clock, 0, 0, change);
  }

  /** For a new partner, who is refused if there is no room for it and its athletes. */
  void saveCreation(Runnable save) {
    places.spend(athletes.all().size(), () -> bytes.spend(firstBytes(), save));
  }

  /** For a reset, which is never refused for lack of room. */
  void takePlaceOf(SandboxState old) {
    old.places.close();
    old.bytes.close();
    places.add(athletes.all().size());
    bytes.add(firstBytes());
  }

  void saveSettings(Partner patched) {
    write(clock, 0, patched.bytes() - partner.bytes(), store -> store.settings(patched));
    partner = patched;
  }

  /** Saves a new or changed athlete and, if it has linked the athlete, a handshake. */
  void saveAthlete(Athlete athlete, @Nullable Handshake used) {
    Athlete before = athletes.find(athlete.userId());
    write(
        clock,
        before == null ? 1 : 0,
        athlete.bytes() - (before == null ? 0 : before.bytes()),
        store -> {
          store.athlete(before, athlete);
          if (used != null) {
            store.handshake(used);
          }
        });
    athletes.put(athlete);
    if (used != null) {
      handshakes.put(used);
    }
    watchers.changed(athlete, now, partner.assumptions());
  }

  /** Saves new athletes, all or none. */
  void saveAthletes(List<Athlete> added) {
    write(
        clock,
        added.size(),
        added.stream().mapToLong(Athlete::bytes).sum(),
        store -> added.forEach(athlete -> store.athlete(null, athlete)));
    added.forEach(athletes::put);
  }

  void saveClock(PartnerClock moved) {
    write(moved, 0, 0, store -> {});
    clock = moved;
  }

  /** From here on nothing is saved, since the client id may come to be another partner's. */
  void saveDeletion() {
    save(Store.Writer::delete);
    deleted = true;
    places.close();
    bytes.close();
  }

  private long firstBytes() {
    return partner.bytes() + athletes.all().stream().mapToLong(Athlete::bytes).sum();
  }

  private void write(
      PartnerClock withClock, int newAthletes, long moreBytes, Consumer<Store.Writer> change) {
    requireNotDeleted();
    ClockAndDraws clockAndDraws =
        new ClockAndDraws(
            withClock.lastReading(),
            withClock.offset(),
            ids.position(),
            codes.position(),
            forgeries.position());
    try {
      Runnable write = () -> shared.store().write(partner.clientId(), clockAndDraws, change);
      places.spend(newAthletes, () -> bytes.spend(moreBytes, write));
      lastSaved = clockAndDraws;
    } catch (Refusal refusal) {
      rewind();
      throw refusal;
    }
  }

  /** Takes back what was drawn since the last save, so that a refusal shifts no seeded sequence. */
  private void rewind() {
    ids.moveTo(lastSaved.ids());
    codes.moveTo(lastSaved.codes());
    forgeries.moveTo(lastSaved.forgeries());
  }
}
