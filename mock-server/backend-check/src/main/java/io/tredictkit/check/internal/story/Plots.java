package io.tredictkit.check.internal.story;

import static io.tredictkit.check.internal.story.Move.CANCEL;
import static io.tredictkit.check.internal.story.Move.CONNECT;
import static io.tredictkit.check.internal.story.Move.DELETE;
import static io.tredictkit.check.internal.story.Move.FINISH;
import static io.tredictkit.check.internal.story.Move.FINISH_FIRST;
import static io.tredictkit.check.internal.story.Move.FINISH_SAME;
import static io.tredictkit.check.internal.story.Move.MISSING_CODE;
import static io.tredictkit.check.internal.story.Move.RELOAD;
import static io.tredictkit.check.internal.story.Move.SPENT_CODE;
import static io.tredictkit.check.internal.story.Move.STEAL;
import static io.tredictkit.check.internal.story.Move.TAKE_OVER;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/** Makes up plots, which are stories without faults. */
final class Plots {
  private static final List<Move> MOVES =
      List.of(
          CONNECT,
          FINISH,
          FINISH_FIRST,
          FINISH_SAME,
          TAKE_OVER,
          STEAL,
          RELOAD,
          MISSING_CODE,
          SPENT_CODE,
          CANCEL,
          DELETE);

  private Plots() {}

  static List<Story> upTo(int size) {
    return from(Story.EMPTY, size).filter(Plots::isComplete).toList();
  }

  /** Empty if the walk has come to a dead end. */
  static Optional<Story> random(Random random, int size) {
    Story story = Story.EMPTY;
    while (story.size() < size || !isComplete(story)) {
      List<Story> longer = continuations(story).toList();
      if (longer.isEmpty() || story.size() > size) {
        return Optional.empty();
      }
      story = longer.get(random.nextInt(longer.size()));
    }
    return Optional.of(story);
  }

  /** Counts the acts other than connecting once, cancelling and coming back. */
  static int twists(Story story) {
    int twists = 0;
    boolean isConnected = false;
    Move previous = CANCEL;
    for (Act act : story.acts()) {
      Move move = act.move();
      boolean isUsual =
          switch (move) {
            case CONNECT -> previous != CONNECT;
            case FINISH, FINISH_FIRST, FINISH_SAME, TAKE_OVER -> !isConnected;
            case CANCEL -> previous != CONNECT && (isConnected || act.who() == Who.B);
            default -> false;
          };
      twists += isUsual ? 0 : 1;
      isConnected = move.finishes() || (isConnected && !move.leaves());
      previous = move;
    }
    return twists;
  }

  private static Stream<Story> from(Story start, int size) {
    return continuations(start)
        .filter(story -> story.size() <= size)
        .flatMap(story -> Stream.concat(Stream.of(story), from(story, size)));
  }

  private static Stream<Story> continuations(Story story) {
    return Stream.of(Who.values())
        .flatMap(who -> MOVES.stream().map(move -> Act.of(who, move)))
        .filter(act -> addsSomething(story, act) && Grammar.whyNot(story, act).isEmpty())
        .map(story::then);
  }

  private static boolean addsSomething(Story story, Act act) {
    if (story.acts().isEmpty()) {
      return act.equals(Act.of(Who.A, CONNECT));
    }
    List<Move> own = story.movesOf(act.who());
    Move last = story.last().move();
    int tabs = Grammar.openTabs(own);
    if (last.forges() || last == DELETE) {
      return false;
    }
    if (act.who() == Who.B) {
      // On their own, the second customer would only repeat the first one's stories.
      return switch (act.move()) {
        case CONNECT -> own.isEmpty() && last != CONNECT;
        case STEAL, TAKE_OVER -> true;
        case CANCEL -> own.size() == 2;
        default -> false;
      };
    }
    return !story.last().equals(Act.of(Who.B, CONNECT))
        && switch (act.move()) {
          // A tab that is left open is used before another is opened.
          case CONNECT -> tabs == 0 || (tabs == 1 && last == CONNECT);
          case FINISH_FIRST -> tabs == 2;
          case RELOAD -> !own.contains(RELOAD) && last != CONNECT;
          case CANCEL -> own.get(own.size() - 1) != CANCEL;
          case DELETE, MISSING_CODE, SPENT_CODE -> tabs == 0;
          default -> true;
        };
  }

  /** A story that ends at the form asks nothing more of the backend than its beginning does. */
  private static boolean isComplete(Story story) {
    return story.acts().stream().anyMatch(act -> act.move().finishes())
        && story.last().move() != CONNECT;
  }
}
