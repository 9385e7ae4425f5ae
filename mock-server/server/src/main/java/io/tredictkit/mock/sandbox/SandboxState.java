package io.tredictkit.mock.sandbox;

import io.tredictkit.mock.sandbox.athletes.Athlete;
import io.tredictkit.mock.sandbox.athletes.Athletes;
import io.tredictkit.mock.sandbox.athletes.Logins;
import io.tredictkit.mock.sandbox.athletes.Watchers;
import io.tredictkit.mock.sandbox.budget.Budget;
import io.tredictkit.mock.sandbox.clock.PartnerClock;
import io.tredictkit.mock.sandbox.faults.ArmedFault;
import io.tredictkit.mock.sandbox.faults.Fault;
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
import io.tredictkit.mock.sandbox.partner.Partner;
import io.tredictkit.mock.sandbox.partner.RateWindow;
import io.tredictkit.mock.sandbox.random.RandomStream;
import java.time.Instant;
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
  final LateEffects lateEffects = new LateEffects();
  final Watchers watchers = new Watchers();
  Partner partner;
  PartnerClock clock;
  RateWindow rateWindow;

  /** The time of the step under way. It comes from {@link #catchUp}, and never from the clock. */
  Instant now;

  private final SharedState shared;
  private final Sandbox owner;
  private final Budget.Share share;
  private final RandomStream ids;
  private final RandomStream codes;
  private ClockAndDraws lastSaved;
  private boolean deleted;
  private boolean timeStands;

  SandboxState(Sandbox owner, StoredSandbox saved, SharedState shared) {
    this.shared = shared;
    this.owner = owner;
    share = shared.budget().share(owner);
    journal = new Journal(share.newList());
    logins = new Logins(share.newList(), share.newList());
    submissions = new Submissions(share.newList());
    visits = new Visits(share.newList());
    hints = new Hints(share.newList(), share.newList());
    partner = saved.partner();
    lastSaved = saved.clockAndDraws();
    clock = new PartnerClock(shared.realTime(), lastSaved.now(), lastSaved.offset());
    now = clock.now();
    rateWindow = new RateWindow(now);

    Long seed = saved.resetPoint().seed();
    ids = RandomStream.of(seed, partner.clientId(), "ids");
    codes = RandomStream.of(seed, partner.clientId(), "codes");
    forgeries = RandomStream.of(seed, partner.clientId(), "forgeries");
    faults = new Faults(RandomStream.of(seed, partner.clientId(), "faults"), share::release);
    rewind();

    athletes = new Athletes(ids);
    saved.athletes().forEach(athletes::put);
    handshakes = new Handshakes(codes, share.newList(this::handshakesForgotten));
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
      share.release(late);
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

  ArmedFault arm(Fault fault) {
    share.keep(fault);
    try {
      return faults.arm(fault);
    } catch (Refusal tooMany) {
      share.release(fault);
      throw tooMany;
    }
  }

  void addLateEffect(LateEffects.Pending effect) {
    share.keep(effect);
    lateEffects.add(effect);
  }

  /** Takes a code out of the server's directory. */
  void withdraw(String registerCode) {
    // A successor with the same clientId and seed may have issued the same code.
    shared.issuers().remove(registerCode, owner);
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
    write(clock, change);
  }

  /** For a new partner, who is refused if there is no room for it and its athletes. */
  void saveCreation(Runnable save) {
    share.replace(null, List.of(partner, athletes.all()), save);
  }

  /** For a reset, which is never refused for lack of room. */
  void takePlaceOf(SandboxState old) {
    old.handshakes.forgetAll(old::withdraw);
    share.takeOver(old.share, List.of(partner, athletes.all()));
  }

  void saveSettings(Partner patched) {
    replace(partner, patched, store -> store.settings(patched));
    partner = patched;
  }

  /** Saves a new or changed athlete and, if it has linked the athlete, a handshake. */
  void saveAthlete(Athlete athlete, @Nullable Handshake used) {
    Athlete before = athletes.find(athlete.userId());
    replace(
        before,
        athlete,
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
    replace(null, added, store -> added.forEach(athlete -> store.athlete(null, athlete)));
    added.forEach(athletes::put);
  }

  void saveClock(PartnerClock moved) {
    write(moved, store -> {});
    clock = moved;
  }

  /** From here on nothing is saved, since the client id may come to be another partner's. */
  void saveDeletion() {
    save(Store.Writer::delete);
    deleted = true;
    handshakes.forgetAll(this::withdraw);
    share.close();
  }

  private void handshakesForgotten(List<String> registerCodes) {
    registerCodes.forEach(this::withdraw);
    try {
      save(store -> registerCodes.forEach(store::forgetHandshake));
    } catch (Refusal notStored) {
      // The heap needs the room also when the disk is full. They come back at the next start.
    }
  }

  /** Saves a change, if the budget has room for {@code after} in place of {@code before}. */
  private void replace(@Nullable Object before, Object after, Consumer<Store.Writer> change) {
    try {
      share.replace(before, after, () -> save(change));
    } catch (Refusal refusal) {
      rewind();
      throw refusal;
    }
  }

  private void write(PartnerClock withClock, Consumer<Store.Writer> change) {
    requireNotDeleted();
    ClockAndDraws clockAndDraws =
        new ClockAndDraws(
            withClock.lastReading(),
            withClock.offset(),
            ids.position(),
            codes.position(),
            forgeries.position());
    try {
      shared.store().write(partner.clientId(), clockAndDraws, change);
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
