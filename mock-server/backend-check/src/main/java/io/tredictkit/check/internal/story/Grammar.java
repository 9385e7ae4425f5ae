package io.tredictkit.check.internal.story;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Which act can come next. It allows only stories that a correct backend can get right. */
final class Grammar {
  private Grammar() {}

  static Optional<String> whyNot(Story story, Act act) {
    return Optional.of(objection(story, act)).filter(why -> !why.isEmpty());
  }

  static int openTabs(List<Move> moves) {
    return count(moves, move -> move == Move.CONNECT) - count(moves, Move::usesATab);
  }

  static int count(List<Move> moves, Predicate<Move> wanted) {
    return (int) moves.stream().filter(wanted).count();
  }

  private static String objection(Story story, Act act) {
    Move move = act.move();
    List<Move> own = story.movesOf(act.who());
    List<Move> others = story.movesOf(act.who().other());
    Story longer = story.then(act);
    if (story.has(Move.RESTART)) {
      return "a restart comes last, since it may end the customers' sessions";
    }
    if (own.contains(Move.DELETE) && move != Move.RESTART) {
      return "that customer is deleted";
    }
    if ((move.usesATab() || move == Move.INSPECT) && openTabs(own) == 0) {
      return "the customer must connect first";
    }
    if (!act.faults().isEmpty() && !move.finishes() && !move.leaves()) {
      return "a fault goes with finishing, cancelling or deleting";
    }
    if (longer.faults().size() > 2) {
      return "a story has at most two faults";
    }
    if (longer.faults().stream().anyMatch(f -> f.round.isShared() && f.round != longer.round())) {
      return "a story has at most one restart or fault that strikes all customers";
    }
    if (longer.hasARefusal() && !isAPlainRefusal(longer)) {
      return "unlinked and closed go with finish, in a story of connect, finish and cancel alone";
    }
    boolean hasFinished = count(own, Move::finishes) > 0;
    return switch (move) {
      case RELOAD -> hasFinished ? "" : "the customer must finish first";
      // A backend need not spend a code that it has refused.
      case SPENT_CODE -> hasOneSureAthlete(own) ? "" : "the customer must have finished just once";
      // An activation that lands after the next link starts a bill that no backend could foresee.
      case FINISH_SAME ->
          hasFinished && !others.contains(Move.TAKE_OVER) && !hasALateActivation(story)
              ? ""
              : "the customer needs a former athlete, with no activation on its way";
      // A backend can defend only an athlete whom it has accepted.
      case STEAL ->
          hasOneSureAthlete(others) && count(others, Move::leaves) == 0
              ? ""
              : "the other customer must have finished once, and still be connected";
      case TAKE_OVER ->
          count(others, Move::finishes) > 0
                  && others.get(others.size() - 1) == Move.CANCEL
                  && story.faults().isEmpty()
                  && !act.now()
              ? ""
              : "the other customer's cancellation must be over, with no fault so far";
      default -> "";
    };
  }

  /** Whether the customer has finished once, with nothing before that could excuse a refusal. */
  private static boolean hasOneSureAthlete(List<Move> moves) {
    return count(moves, Move::finishes) == 1
        && !moves.contains(Move.TAKE_OVER)
        && moves.stream()
            .takeWhile(move -> !move.finishes())
            .allMatch(move -> move == Move.CONNECT);
  }

  private static boolean isAPlainRefusal(Story story) {
    return story.faults().size() == 1
        && story.acts().stream()
            .allMatch(
                act ->
                    !act.now()
                        && (act.move() == Move.FINISH
                            || (!act.isRefused()
                                && (act.move() == Move.CONNECT || act.move() == Move.CANCEL))));
  }

  private static boolean hasALateActivation(Story story) {
    return story.acts().stream()
        .filter(act -> act.move().finishes())
        .anyMatch(act -> act.faults().contains(Fault.LATE) || act.faults().contains(Fault.SLOW));
  }
}
