package io.tredictkit.check.internal.story;

import static io.tredictkit.check.internal.story.Fault.ERROR;
import static io.tredictkit.check.internal.story.Fault.FAILING;
import static io.tredictkit.check.internal.story.Fault.HELD;
import static io.tredictkit.check.internal.story.Fault.LATE;
import static io.tredictkit.check.internal.story.Fault.LOST;
import static io.tredictkit.check.internal.story.Fault.REMOVAL_FAILING;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes up stories: it takes a plot, and lets up to two things go wrong in it. */
public final class Stories {
  /** The {@link Story#size} of the longest story that is short. */
  private static final int SHORT = 4;

  private static final List<Fault> OWN =
      Stream.of(Fault.values()).filter(fault -> !fault.round.isShared()).toList();

  /** Each leaves the backend in another state: retrying, in doubt either way, or in the call. */
  private static final Set<Fault> INTERRUPTING = Set.of(FAILING, REMOVAL_FAILING, LOST, LATE, HELD);

  /** These stand for all faults before and after the effect. */
  private static final Set<Fault> TYPICAL = Set.of(ERROR, LOST, FAILING, REMOVAL_FAILING);

  private Stories() {}

  /** All short stories, shortest first, less those that differ in too little. */
  public static List<Story> shortOnes() {
    List<Story> plain =
        Plots.upTo(SHORT).stream()
            .filter(plot -> plot.size() + Plots.twists(plot) <= SHORT + 1)
            .toList();
    List<Story> oneFault = withAShortFault(plain);
    List<Story> own =
        Stream.of(plain, oneFault, withAShortFault(oneFault)).flatMap(List::stream).toList();
    return Stream.of(
            own.stream(),
            own.stream().flatMap(Stories::withASharedFault),
            plain.stream().flatMap(Stories::withARestart))
        .flatMap(each -> each)
        .distinct()
        .sorted(Story.SHORTEST_FIRST)
        .toList();
  }

  /** Longer stories without end, the same for the same seed. */
  public static Stream<Story> longOnes(long seed) {
    Random random = new Random(seed);
    return Stream.generate(() -> Plots.random(random, SHORT - 1 + random.nextInt(SHORT)))
        .flatMap(Optional::stream)
        .map(plot -> withRandomFaults(plot, random))
        .filter(story -> story.size() > SHORT)
        .distinct();
  }

  private static Story withRandomFaults(Story plot, Random random) {
    Story story = plot;
    for (int faults = 1 + random.nextInt(2); faults > 0; faults--) {
      // These would add nothing but waiting.
      List<Story> worse =
          withAFault(story).filter(each -> !each.has(Fault.OUTAGE) && !each.hasARefusal()).toList();
      story = worse.isEmpty() ? story : worse.get(random.nextInt(worse.size()));
    }
    return story;
  }

  private static List<Story> withAShortFault(List<Story> stories) {
    return stories.stream()
        .filter(story -> story.size() < SHORT)
        .flatMap(Stories::withAFault)
        .filter(Stories::differsEnough)
        .toList();
  }

  /**
   * Every fault is tried on the one activation and the one removal of an ordinary customer. The
   * more there is to a story besides, the fewer faults stand for the rest.
   */
  private static boolean differsEnough(Story story) {
    int weight = story.size() + Plots.twists(story);
    if (story.hasARefusal()) {
      return story.size() < SHORT && Grammar.openTabs(story.movesOf(Who.A)) == 0;
    }
    boolean interrupts =
        story.first(story.acts().size() - 1).faults().stream().allMatch(INTERRUPTING::contains);
    if (!interrupts || weight > SHORT + 1) {
      return false;
    }
    if (weight > SHORT) {
      return story.faults().size() == 1 && (story.has(FAILING) || story.has(REMOVAL_FAILING));
    }
    return weight < SHORT || TYPICAL.containsAll(story.last().faults());
  }

  private static Stream<Story> withAFault(Story story) {
    return IntStream.range(0, story.acts().size())
        .boxed()
        .flatMap(
            index ->
                OWN.stream()
                    .filter(fault -> canStrike(story, index, fault))
                    .flatMap(fault -> add(story, index, fault).stream()));
  }

  private static boolean canStrike(Story story, int index, Fault fault) {
    Act act = story.acts().get(index);
    boolean hadAnAthlete = story.first(index).movesOf(act.who()).stream().anyMatch(Move::finishes);
    boolean isLast = index == story.acts().size() - 1;
    if (!act.faults().isEmpty()) {
      // The second fault meets the retry.
      return act.faults().equals(List.of(ERROR)) && (fault == LOST || fault == LATE) && isLast;
    }
    if (fault == REMOVAL_FAILING) {
      return act.move() == Move.FINISH && hadAnAthlete;
    }
    return (act.move().finishes() || (act.move().leaves() && hadAnAthlete))
        && !(isLast && fault == FAILING);
  }

  /** Only for the plainest stories, since all of such a round must be under way at one time. */
  private static Stream<Story> withASharedFault(Story story) {
    boolean isPlain =
        story.size() < SHORT
            && Plots.twists(story) == (story.has(Move.RELOAD) ? 1 : 0)
            && Set.of(ERROR, LOST).containsAll(story.faults())
            && story.faults().size() < 2;
    int struck =
        IntStream.range(0, story.acts().size())
            .filter(i -> !story.acts().get(i).faults().isEmpty())
            .findFirst()
            .orElse(story.acts().size() - (story.has(Move.RELOAD) ? 2 : 1));
    // A lag changes what later acts find, so it may also begin earlier.
    Stream<Story> laggingEarlier =
        IntStream.range(0, struck).boxed().flatMap(i -> add(story, i, Fault.LAG).stream());
    Stream<Story> struckThere =
        Stream.of(Fault.values())
            .filter(fault -> fault.round.isShared())
            .filter(fault -> fault != Fault.RATE_LIMIT || story.faults().isEmpty())
            .flatMap(fault -> add(story, struck, fault).stream());
    return isPlain ? Stream.concat(struckThere, laggingEarlier) : Stream.empty();
  }

  /** A restart comes while the backend still owes Tredict a call, or is in doubt about one. */
  private static Stream<Story> withARestart(Story plot) {
    boolean isPlain =
        plot.size() <= 2
            && Set.of(Move.FINISH, Move.CANCEL, Move.DELETE).contains(plot.last().move())
            && Grammar.openTabs(plot.movesOf(Who.A)) == 0;
    return isPlain
        ? withAFault(plot.then(Act.of(Who.A, Move.RESTART)))
            .filter(story -> Set.of(FAILING, REMOVAL_FAILING, LATE).containsAll(story.faults()))
        : Stream.empty();
  }

  /**
   * The acts after an interrupting fault come at once, and those after any other wait for its end.
   * Empty if the grammar forbids the result.
   */
  private static Optional<Story> add(Story story, int index, Fault fault) {
    List<Act> acts = new ArrayList<>(story.acts());
    acts.set(index, acts.get(index).with(fault));
    Story result = story.first(index);
    for (int i = index; i < acts.size(); i++) {
      Act act = i > index && INTERRUPTING.contains(fault) ? acts.get(i).atOnce() : acts.get(i);
      if (Grammar.whyNot(result, act).isPresent()) {
        return Optional.empty();
      }
      result = result.then(act);
    }
    return Optional.of(result);
  }
}
