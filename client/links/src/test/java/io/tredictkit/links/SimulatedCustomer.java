package io.tredictkit.links;

import io.tredictkit.mock.junit.UserState;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** One customer's life: a few random wishes, each repeated until the library has answered. */
final class SimulatedCustomer {
  private record Callback(String code, String userId) {}

  final String id;

  /** The athlete of their last wish, or null if that was to cancel. */
  String wants;

  /** Since when that wish has stood. In the future while another is on its way. */
  long wishedAt;

  /** Their callback, if it met a claim that was not yet confirmed, and has not got past it. */
  URI waitingCallback;

  boolean wasForgotten;
  boolean isErased;

  private final World world;
  private final VirtualTime time;
  private final Deque<String> openTabs = new ArrayDeque<>();
  private final Set<String> voidedCodes = new HashSet<>();
  private final Map<Callback, Completion> answered = new LinkedHashMap<>();
  private final Set<String> accepted = new HashSet<>();
  private SimulatedAthlete own;

  SimulatedCustomer(World world, String id) {
    this.world = world;
    this.time = world.time;
    this.id = id;
    own = world.tredict.register();
  }

  void live() {
    int wishes = 1 + world.random.nextInt(8);
    for (int i = 0; i < wishes && !isErased; i++) {
      wishedAt = Long.MAX_VALUE;
      switch (i == 0 ? world.oneOf(0, 0, 0, 4, 7) : world.random.nextInt(27)) {
        case 0, 1, 2, 3 -> finish(begin());
        case 4 -> openTabs.add(begin());
        case 5, 6 -> finish(openTabs.isEmpty() ? begin() : openTabs.remove());
        case 7 -> forge();
        case 8, 9, 10 -> cancel();
        case 11, 12 -> leaveAndComeBack();
        case 13 -> leaveWithATabOpen();
        case 14 -> cancelLater();
        case 15 -> resume();
        case 16 -> reload();
        case 17 -> changeAthlete();
        case 18 -> disconnectAtTredictAndComeBack();
        case 19 -> connectWithADateSet();
        case 20, 21 -> comeBackUnderANewLogin();
        case 22 -> replaceAthlete();
        case 23 -> moveToASecondLogin();
        case 24 -> askToBeErased();
        default -> askToBeForgotten();
      }
      wishedAt = time.millis();
      time.sleep(world.anyTime(400_000));
    }
  }

  private String begin() {
    return world.call(links -> links.begin(id)).toString();
  }

  private void finish(String code) {
    time.sleep(world.anyTime(20_000));
    own.link(time.instant());
    time.sleep(world.anyTime(20_000));
    if (world.random.nextInt(50) == 0) {
      // The browser is closed before the callback.
      return;
    }
    boolean former = accepted.contains(own.id) && own.acceptedFor.size() == 1;
    Completion outcome = land(code, own.id);
    boolean toldToReload = outcome.equals(new Completion.Taken(true));
    for (int i = 0; i < 3 && outcome.equals(new Completion.Taken(true)); i++) {
      time.sleep(world.anyTime(60_000));
      outcome = land(code, own.id);
    }
    if (outcome instanceof Completion.Taken && toldToReload) {
      waitingCallback = landing(code, own.id);
    }
    boolean itsOwn =
        outcome instanceof Completion.Accepted
            || outcome.equals(new Completion.AlreadyConnected(own.id));
    own.linkIsKnown = itsOwn || (former && own.acceptedFor.size() == 1);
  }

  private void forge() {
    world.count("forged ids");
    List<String> ids = List.copyOf(world.tredict.athletes.keySet());
    // The strangers come first, and the newest customers last.
    int index =
        world.oneOf(
            world.random.nextInt(World.STRANGERS),
            Math.max(0, ids.size() - 1 - world.random.nextInt(10)));
    land(
        begin(),
        world.random.nextInt(4) == 0 ? "made-up-" + world.random.nextInt(5) : ids.get(index));
    if (world.random.nextBoolean()) {
      cancel();
    }
  }

  private Completion land(String code, String userId) {
    SimulatedAthlete athlete = world.tredict.athletes.get(userId);
    // Before the call, whose commit can come long before its answer.
    boolean added = athlete != null && athlete.acceptedFor.add(this);
    Completion outcome = complete(code, userId);
    if (outcome instanceof Completion.Accepted) {
      // After many failed calls, two tabs can have been given the same form.
      boolean reload = answered.containsKey(new Callback(code, userId));
      world.require(
          reload || !voidedCodes.contains(code),
          id + " was accepted with a code from before cancelling");
      world.count(accepted.add(userId) ? "accepted" : "reconnections");
      wants = userId;
    } else if (outcome.equals(new Completion.Rejected(Completion.Reason.WRONG_CODE))) {
      // An earlier try was accepted and its answer lost, and that link has ended since.
      wants = standingLink();
    } else if (added) {
      athlete.acceptedFor.remove(this);
    }
    if (outcome instanceof Completion.Rejected
        && userId.equals(wants)
        && own.state != UserState.ACTIVE) {
      // If the link needed a handshake, this ends it.
      wants = standingLink();
    }
    if (!outcome.equals(new Completion.Taken(true))) {
      answered.put(new Callback(code, userId), outcome);
    }
    return outcome;
  }

  private Completion complete(String code, String userId) {
    return world.call(links -> links.complete(id, landing(code, userId)));
  }

  private static URI landing(String code, String userId) {
    return URI.create("/?authorizationCode=" + code + "&userId=" + userId);
  }

  private void reload() {
    answered.forEach(
        (callback, first) -> {
          Completion again = complete(callback.code(), world.oneOf(callback.userId(), "a0"));
          String named =
              again instanceof Completion.AlreadyConnected connected
                  ? connected.userId()
                  : again instanceof Completion.Accepted accepted ? accepted.userId() : null;
          world.require(
              (named == null || named.equals(wants))
                  && (!(again instanceof Completion.Accepted) || again.equals(first)),
              id + " wants " + wants + ", got " + first + ", and on a reload " + again);
        });
  }

  private void cancel() {
    world.count("cancellations");
    world.run(links -> links.cancel(id));
    cancelled();
  }

  private void cancelled() {
    wants = null;
    voidedCodes.addAll(openTabs);
  }

  private void leaveAndComeBack() {
    cancel();
    finish(begin());
    if (world.random.nextInt(3) == 0) {
      cancel();
    }
  }

  private void leaveWithATabOpen() {
    openTabs.add(begin());
    cancel();
    finish(openTabs.removeLast());
  }

  private void cancelLater() {
    Instant date = time.instant().plusMillis(world.anyTime(200_000));
    world.run(links -> links.cancelAt(id, date));
    if (world.random.nextBoolean()) {
      resume();
    } else {
      time.sleep(Math.max(0, date.toEpochMilli() - time.millis()));
      cancelled();
    }
  }

  /** The date ends whichever link the customer has by then. */
  private void connectWithADateSet() {
    Instant date = time.instant().plusSeconds(300);
    world.run(links -> links.cancelAt(id, date));
    if (world.random.nextBoolean()) {
      cancel();
      changeAthlete();
    }
    finish(begin());
    if (time.instant().isBefore(date)) {
      world.count("dates before a handshake");
      time.sleep(date.toEpochMilli() - time.millis());
      cancelled();
    } else {
      cancel();
    }
  }

  private void comeBackUnderANewLogin() {
    cancel();
    time.sleep(world.anyTime(200_000));
    Optional<Link> old = world.call(links -> links.find(id));
    if (old.isEmpty()
        || old.get().status() != LinkStatus.REMOVED
        || !old.get().userId().equals(own.id)) {
      return;
    }
    world.count("new logins");
    SimulatedCustomer next = world.newCustomer(id + "/" + own.id);
    next.own = own;
    own = world.tredict.register();
    next.wishedAt = Long.MAX_VALUE;
    next.finish(next.begin());
    next.wishedAt = time.millis();
    boolean taken = next.answered.containsValue(new Completion.Taken(false));
    world.require(
        !taken || next.own.acceptedFor.size() > 1, next.id + " is kept from their athlete");
  }

  private void replaceAthlete() {
    world.count("replaced athletes");
    own = world.tredict.register();
    finish(world.call(links -> links.beginReplacing(id)).toString());
  }

  private void moveToASecondLogin() {
    Optional<Link> link = world.call(links -> links.find(id));
    String second = id + ">" + own.id;
    if (!own.id.equals(wants) || link.isEmpty() || link.get().status() != LinkStatus.ACTIVE) {
      return;
    }
    try {
      world.run(links -> links.transfer(id, second));
    } catch (LinkRefusedException endedOrDoneByAnEarlierTry) {
      if (world.call(links -> links.find(second)).isEmpty()) {
        return;
      }
    }
    world.count("transfers");
    SimulatedCustomer next = world.newCustomer(second);
    next.own = own;
    next.wants = own.id;
    own.acceptedFor.add(next);
    wants = null;
    own = world.tredict.register();
  }

  private void resume() {
    boolean resumed = world.call(links -> links.resume(id));
    wants = standingLink();
    world.count(resumed ? "resumed" : "too late to resume");
  }

  private void changeAthlete() {
    if (world.random.nextBoolean()) {
      world.count("closed accounts");
      own.end(UserState.DELETED, time.instant());
    }
    own = world.tredict.register();
  }

  private void disconnectAtTredictAndComeBack() {
    Optional<Link> link = world.call(links -> links.find(id));
    if (own.id.equals(wants) && link.isPresent() && link.get().status() == LinkStatus.ACTIVE) {
      own.end(UserState.REMOVED, time.instant());
      time.sleep(world.settleTime.toMillis());
      finish(begin());
    }
  }

  private void askToBeForgotten() {
    cancel();
    time.sleep(world.anyTime(60_000));
    try {
      world.run(links -> links.forget(id));
    } catch (IllegalStateException notYet) {
      return;
    }
    world.count("forgotten");
    forgotten();
    if (world.random.nextBoolean()) {
      finish(begin());
    }
  }

  private void askToBeErased() {
    world.count("erased");
    world.run(links -> links.erase(id));
    cancelled();
    forgotten();
    isErased = true;
    waitingCallback = null;
  }

  private void forgotten() {
    wasForgotten = true;
    accepted.stream()
        .map(world.tredict.athletes::get)
        .filter(Objects::nonNull)
        .forEach(athlete -> athlete.mayBeMissingFromInvoices = true);
    accepted.clear();
    answered.clear();
    openTabs.clear();
  }

  private String standingLink() {
    return world
        .call(links -> links.find(id))
        .filter(link -> link.status() != LinkStatus.REMOVING && link.status() != LinkStatus.REMOVED)
        .map(Link::userId)
        .orElse(null);
  }
}
