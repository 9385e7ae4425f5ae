package io.tredictkit.check.internal.rules;

import io.tredictkit.check.internal.story.Move;
import io.tredictkit.check.internal.story.Who;

/** What a customer can expect of the backend after all that they have done. */
public enum Wish {
  CONNECTED,
  GONE,
  /** An active athlete is reasonable, and so is none. */
  EITHER;

  public static Wish of(Who who, History history) {
    Wish wish = EITHER;
    Deed decisive = null;
    for (Deed deed : history.actsOf(who)) {
      Wish next = wish.after(deed, history);
      if (deed.move() == Move.RESTART && decisive != null && !wasConfirmedBefore(decisive, deed)) {
        // The customer knows that it did not work, and may have no session left to try again.
        next = EITHER;
      }
      decisive = deed.move().finishes() || deed.move().leaves() ? deed : decisive;
      wish = next;
    }
    return wish;
  }

  private Wish after(Deed deed, History history) {
    if (deed.move().finishes()) {
      boolean isOwed = this == CONNECTED || !mayBeRefused(deed, history);
      return isOwed && !deed.act().isRefused() && !crossedARemoval(deed, history)
          ? CONNECTED
          : EITHER;
    }
    if (deed.move().leaves()) {
      // A backend may insist on a cancellation before it deletes a customer.
      boolean isRefused = deed.move() == Move.DELETE && deed.errorStatus() / 100 == 4;
      return deed.problem().isEmpty() && !isRefused ? GONE : this == GONE ? GONE : EITHER;
    }
    return switch (deed.move()) {
      // A backend may keep the athlete of someone who seems to be coming back.
      case CONNECT, SUBSCRIBE -> this == GONE ? EITHER : this;
      case STEAL -> this == CONNECTED ? EITHER : this;
      case RELOAD -> this == GONE && !wasEverActive(deed, history) ? EITHER : this;
      default -> this;
    };
  }

  /** If not, the backend may not have spent the code, and a reload is a new callback to it. */
  private static boolean wasEverActive(Deed reload, History history) {
    return history.calls(reload.athlete(), Call.Kind.ACTIVATION).stream()
        .anyMatch(
            call ->
                call.status() == 200 && call.fault().isEmpty() && call.at().isBefore(reload.at()));
  }

  private static boolean mayBeRefused(Deed finish, History history) {
    if (finish.move() == Move.TAKE_OVER) {
      return history.calls(finish.athlete(), Call.Kind.ACTIVATION).stream()
          .noneMatch(call -> call.getsThrough() && !call.at().isBefore(finish.at()));
    }
    boolean hasCancelled = history.has(deed -> deed.move().leaves() && isEarlier(deed, finish));
    boolean mayStillBeRemoving =
        history.has(deed -> !deed.act().faults().isEmpty() && isEarlier(deed, finish));
    boolean meetsAPaywall =
        finish.errorStatus() / 100 == 4 && !history.has(deed -> deed.move() == Move.SUBSCRIBE);
    return finish.mayBeVoid()
        || (hasCancelled && finish.errorStatus() != 0 && (mayStillBeRemoving || meetsAPaywall));
  }

  /** A removal that was on its way undoes the new link, and only a new handshake can mend that. */
  private static boolean crossedARemoval(Deed finish, History history) {
    return finish.move() == Move.FINISH_SAME
        && history.has(deed -> isEarlier(deed, finish) && mayEndALink(deed, history))
        && history.calls(finish.athlete(), Call.Kind.REMOVAL).stream()
            .filter(call -> !call.at().isBefore(finish.at()))
            .anyMatch(c -> c.isLateEffect() || (c.getsThrough() && finish.mayHaveCaused(c.at())));
  }

  private static boolean mayEndALink(Deed deed, History history) {
    return deed.move().leaves() || history.athletesOf(deed.act().who()).size() > 1;
  }

  private static boolean wasConfirmedBefore(Deed deed, Deed restart) {
    return deed.ending()
        .filter(end -> end.errorStatus() == 0 && end.at().isBefore(restart.at()))
        .isPresent();
  }

  private static boolean isEarlier(Deed deed, Deed than) {
    return deed.act().who() == than.act().who() && deed.at().isBefore(than.at());
  }
}
