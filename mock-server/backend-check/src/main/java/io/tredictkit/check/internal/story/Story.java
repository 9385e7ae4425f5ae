package io.tredictkit.check.internal.story;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import io.tredictkit.check.internal.CannotRun;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What one or two customers do, with at most two faults. Its text is what --story takes. */
public record Story(List<Act> acts) {
  /** Of two that are equally long, the one with the plainer faults and moves comes first. */
  public static final Comparator<Story> SHORTEST_FIRST =
      comparingInt(Story::size)
          .thenComparingInt(story -> story.faults().stream().mapToInt(Story::rank).sum())
          .thenComparingInt(story -> story.acts.stream().mapToInt(act -> rank(act.move())).sum())
          .thenComparing(Story::toString);

  static final Story EMPTY = new Story(List.of());
  private static final int MOST_ACTS = 50;

  public static Story parse(String text) {
    String[] words = text.strip().toLowerCase(Locale.ROOT).split("[,;\\s]+", -1);
    if (words.length > MOST_ACTS) {
      throw new CannotRun("--story has more than the limit of " + MOST_ACTS + " acts");
    }
    Story story = EMPTY;
    for (String word : words) {
      Act act = Act.parse(word);
      String where = "--story cannot have " + act + " as act " + (story.acts.size() + 1) + ": ";
      Grammar.whyNot(story, act)
          .ifPresent(
              why -> {
                throw new CannotRun(where + why);
              });
      story = story.then(act);
    }
    return story;
  }

  /** Each act and fault counts, but going to the form and finishing there count as one. */
  public int size() {
    int size = acts.size() + faults().size();
    for (int i = 1; i < acts.size(); i++) {
      if (acts.get(i - 1).move() == Move.CONNECT && acts.get(i).move().usesATab()) {
        size--;
      }
    }
    return size;
  }

  public List<Fault> faults() {
    return acts.stream().flatMap(act -> act.faults().stream()).toList();
  }

  public boolean has(Move move) {
    return acts.stream().anyMatch(act -> act.move() == move);
  }

  public boolean has(Fault fault) {
    return faults().contains(fault);
  }

  public boolean hasARefusal() {
    return acts.stream().anyMatch(Act::isRefused);
  }

  public Round round() {
    return has(Move.RESTART)
        ? Round.RESTART
        : faults().stream().map(fault -> fault.round).max(Round::compareTo).orElse(Round.PLAIN);
  }

  /** Whether a customer who has cancelled goes to the form again. */
  public boolean comesBack() {
    return Stream.of(Who.values())
        .anyMatch(
            who ->
                movesOf(who).stream()
                    .dropWhile(move -> move != Move.CANCEL)
                    .anyMatch(move -> move == Move.CONNECT));
  }

  /** Whether this begins as a story without faults does, whatever goes wrong on the way. */
  public boolean beginsLike(Story plain) {
    return acts.stream()
        .limit(plain.acts.size())
        .map(act -> Act.of(act.who(), act.move()))
        .toList()
        .equals(plain.acts);
  }

  /** Whether the other story has acts like this one's, in that order, among others. */
  public boolean isPartOf(Story other) {
    int found = 0;
    for (Act act : other.acts) {
      if (found < acts.size() && acts.get(found).standsFor(act)) {
        found++;
      }
    }
    return found == acts.size();
  }

  public Story first(int count) {
    return new Story(acts.subList(0, count));
  }

  /** Without the faults that would have struck a call of its own. */
  public Story withoutFaultsOnCalls() {
    return new Story(
        acts.stream()
            .map(
                act ->
                    new Act(
                        act.who(),
                        act.move(),
                        act.now(),
                        act.faults().stream().filter(fault -> !fault.strikesACall()).toList()))
            .toList());
  }

  @Override
  public String toString() {
    return acts.stream().map(Act::toString).collect(joining(","));
  }

  Act last() {
    return acts.get(acts.size() - 1);
  }

  Story then(Act act) {
    return new Story(Stream.concat(acts.stream(), Stream.of(act)).toList());
  }

  List<Move> movesOf(Who who) {
    return acts.stream().filter(act -> act.who() == who).map(Act::move).toList();
  }

  @SuppressWarnings("EnumOrdinal") // The order of declaration is the order of plainness.
  private static int rank(Enum<?> value) {
    return value.ordinal();
  }
}
