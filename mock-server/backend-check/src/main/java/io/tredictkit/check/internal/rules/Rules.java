package io.tredictkit.check.internal.rules;

import static io.tredictkit.check.internal.rules.Call.Kind.ACTIVATION;
import static io.tredictkit.check.internal.rules.Call.Kind.REMOVAL;

import io.tredictkit.check.internal.story.Move;
import io.tredictkit.check.internal.story.Who;
import io.tredictkit.mock.junit.UserState;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The five rules by which every story is judged. */
public final class Rules {
  private static final int TOO_MANY_429S = 10;

  private Rules() {}

  /** Returns a breach that is final, or else one that the backend may yet put right. */
  public static Optional<Breach> judge(History history) {
    Stream<Optional<Breach>> ofAthletes =
        history.athletes().keySet().stream()
            .flatMap(id -> Stream.of(activations(id, history), repeats(id, history)));
    Stream<Optional<Breach>> ofCustomers =
        Stream.of(Who.values()).map(who -> outcome(who, history));
    List<Breach> all = Stream.concat(ofAthletes, ofCustomers).flatMap(Optional::stream).toList();
    return all.stream().filter(Breach::isFinal).findFirst().or(() -> all.stream().findFirst());
  }

  /** Rule 1: at most one activation for each handshake. */
  private static Optional<Breach> activations(String athlete, History history) {
    int sent = 0;
    for (Call call : history.calls(athlete, ACTIVATION)) {
      long handshakes = history.handshakesUntil(athlete, call.at());
      if (handshakes == 0) {
        return Optional.of(
            Breach.by(
                call,
                Mistake.FORGERY_ACCEPTED,
                "The backend sent an activation for a callback that proves nothing"));
      }
      sent += call.getsThrough() ? 1 : 0;
      if (sent > handshakes) {
        return Optional.of(
            history.has(deed -> deed.move() == Move.STEAL && deed.mayHaveCaused(call.at()))
                ? Breach.by(
                    call,
                    Mistake.OTHERS_ATHLETE,
                    "The backend activated a customer's athlete again, for another customer")
                : Breach.by(
                    call,
                    Mistake.ACTIVATED_TWICE,
                    "The backend sent a second activation for one handshake"));
      }
    }
    return Optional.empty();
  }

  /** Rules 2 and 3: one active athlete for a connected customer, and none for one who has left. */
  private static Optional<Breach> outcome(Who who, History history) {
    List<String> active = history.activeAthletesOf(who);
    Wish wish = Wish.of(who, history);
    if (wish == Wish.GONE && !active.isEmpty()) {
      Deed left =
          history
              .lastDeed(d -> d.move().leaves() && d.act().who() == who && !d.isHelp())
              .orElseThrow();
      return Optional.of(
          new Breach(
              Mistake.STILL_BILLED,
              who,
              "The athlete of a customer who has left was not removed",
              false,
              history.lastCall(
                  call ->
                      call.kind() == ACTIVATION
                          && call.getsThrough()
                          && active.contains(call.athlete())
                          && call.at().isAfter(left.at()))));
    }
    if (active.size() > 1) {
      return Optional.of(
          Breach.open(
              Mistake.TWO_ATHLETES, who, "One of a customer's two athletes was not removed"));
    }
    if (wish == Wish.CONNECTED && active.isEmpty()) {
      return lostForGood(who, history)
          .or(
              () ->
                  Optional.of(
                      Breach.open(Mistake.NEVER_ACTIVATED, who, "The athlete was not activated")));
    }
    return Optional.empty();
  }

  /** Rule 4: an athlete is removed only for their own customer's sake. */
  private static Optional<Breach> lostForGood(Who who, History history) {
    List<String> own = history.athletesOf(who);
    Deed finish = history.lastDeed(d -> d.move().finishes() && d.act().who() == who).orElseThrow();
    if (finish.ending().isEmpty()
        || !own.stream().allMatch(id -> history.athletes().get(id) == UserState.REMOVED)) {
      return Optional.empty();
    }
    return history
        .lastCall(
            call ->
                call.kind() == REMOVAL
                    && call.getsThrough()
                    && own.contains(call.athlete())
                    && !call.at().isBefore(finish.at()))
        .map(
            call ->
                history.actsOf(who.other()).stream()
                        .anyMatch(
                            deed ->
                                deed.move() != Move.RESTART
                                    && deed.at().isAfter(finish.at())
                                    && !deed.at().isAfter(call.at()))
                    ? Breach.by(
                        call,
                        Mistake.OTHERS_ATHLETE,
                        "The backend removed a customer's athlete, for another customer")
                    : Breach.by(
                        call,
                        Mistake.REMOVED_WRONGLY,
                        "The backend removed the athlete of a customer who wants to be connected"));
  }

  /** Rule 5: the calls end. Tredict may refuse a few, or one for each act if that is more. */
  private static Optional<Breach> repeats(String athlete, History history) {
    for (Call.Kind kind : Call.Kind.values()) {
      List<Call> calls = history.calls(athlete, kind);
      // A backend may doubt a refusal for as long as the event list does not bear it out.
      List<Call> futile =
          calls.stream().filter(call -> call.isRefused() && !call.listWasUnreliable()).toList();
      long causes = history.deeds().stream().filter(deed -> mayLeadTo(kind, deed)).count();
      if (futile.size() > Math.max(causes, kind == REMOVAL ? 2 : 5)) {
        Call last = futile.get(futile.size() - 1);
        return Optional.of(
            Breach.by(
                last,
                Mistake.KEEPS_CALLING,
                "The backend keeps sending a call that cannot succeed: %s got %s"
                    .formatted(futile.size(), last.status())));
      }
      List<Call> limited = calls.stream().filter(call -> call.status() == 429).toList();
      if (limited.size() >= TOO_MANY_429S) {
        return Optional.of(
            Breach.by(
                limited.get(TOO_MANY_429S - 1),
                Mistake.HAMMERS,
                "The backend retried without a proper wait: ten calls for one athlete got 429"));
      }
    }
    return Optional.empty();
  }

  private static boolean mayLeadTo(Call.Kind kind, Deed deed) {
    return deed.opensACallback()
        || deed.move() == Move.STEAL
        || (kind == REMOVAL && deed.move().leaves());
  }
}
