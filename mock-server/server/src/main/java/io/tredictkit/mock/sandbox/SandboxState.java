package io.tredictkit.mock.sandbox;

import java.util.function.Consumer;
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
  final Journal journal = new Journal();
  final Findings findings = new Findings();
  final Logins logins = new Logins();
  Partner partner;
  PartnerClock clock;
  RateWindow rateWindow;

  private final Surroundings surroundings;
  private final RandomStream ids;
  private final RandomStream codes;
  private Bookmark lastSaved;
  private boolean deleted;

  SandboxState(SavedSandbox saved, Surroundings surroundings) {
    this.surroundings = surroundings;
    partner = saved.partner();
    lastSaved = saved.bookmark();
    clock = new PartnerClock(surroundings.realTime(), lastSaved.now(), lastSaved.offset());
    rateWindow = new RateWindow(clock.now());

    Long seed = saved.blueprint().seed();
    ids = RandomStream.of(seed, partner.clientId(), "ids");
    codes = RandomStream.of(seed, partner.clientId(), "codes");
    forgeries = RandomStream.of(seed, partner.clientId(), "forgeries");
    faults = new Faults(RandomStream.of(seed, partner.clientId(), "faults"));
    rewind();

    athletes = new Athletes(ids);
    saved.athletes().forEach(athletes::put);
    handshakes = new Handshakes(codes);
    saved.handshakes().forEach(handshakes::put);
  }

  boolean hasHistory() {
    return !handshakes.isEmpty() || athletes.all().stream().anyMatch(Athlete::wasEverLinked);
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
    write(clock, 0, change);
  }

  /** Saves a new or changed athlete and, if it has linked the athlete, a handshake. */
  void saveAthlete(Athlete athlete, @Nullable Handshake used) {
    Athlete before = athletes.find(athlete.userId());
    write(
        clock,
        before == null ? 1 : 0,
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
  }

  void saveClock(PartnerClock moved) {
    write(moved, 0, store -> {});
    clock = moved;
  }

  /** From here on nothing is saved, since the client id may come to be another partner's. */
  void saveDeletion() {
    save(Store.Writer::delete);
    deleted = true;
  }

  private void write(PartnerClock withClock, int newAthletes, Consumer<Store.Writer> change) {
    requireNotDeleted();
    Bookmark bookmark =
        new Bookmark(
            withClock.lastReading(),
            withClock.offset(),
            ids.position(),
            codes.position(),
            forgeries.position());
    try {
      surroundings
          .athletes()
          .spend(
              newAthletes, () -> surroundings.store().write(partner.clientId(), bookmark, change));
      lastSaved = bookmark;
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
