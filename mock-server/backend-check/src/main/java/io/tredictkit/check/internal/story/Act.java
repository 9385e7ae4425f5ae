package io.tredictkit.check.internal.story;

import static java.util.stream.Collectors.joining;

import io.tredictkit.check.internal.CannotRun;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One step of a story, written like {@code now:b:cancel+503}.
 *
 * @param now whether it comes while the backend is still at work, and not after it has finished
 */
public record Act(Who who, Move move, boolean now, List<Fault> faults) {
  static Act of(Who who, Move move) {
    return new Act(who, move, false, List.of());
  }

  static Act parse(String text) {
    List<String> words = List.of(text.replaceFirst("^(now:)?(b:)?", "").split("\\+", -1));
    List<Move> moves = Stream.of(Move.values()).filter(move -> move != Move.SUBSCRIBE).toList();
    return new Act(
        text.matches("(now:)?b:.*") ? Who.B : Who.A,
        named(words.get(0), moves, "act"),
        text.startsWith("now:"),
        words.stream().skip(1).map(word -> named(word, List.of(Fault.values()), "fault")).toList());
  }

  Act with(Fault fault) {
    List<Fault> more = new ArrayList<>(faults);
    more.add(fault);
    return new Act(who, move, now, List.copyOf(more));
  }

  /** Whether Tredict has good reason to refuse this act's activation. */
  public boolean isRefused() {
    return faults.stream().anyMatch(fault -> fault.family == Fault.Family.REFUSAL);
  }

  Act atOnce() {
    return new Act(who, move, true, faults);
  }

  /** Whether a backend that gets this act wrong will probably get the other wrong too. */
  boolean standsFor(Act other) {
    boolean sameKind =
        move == other.move
            || (move.finishes() && other.move.finishes() && move != Move.FINISH_CROSS_SITE)
            || (move == Move.CANCEL && other.move == Move.DELETE);
    return sameKind
        && faults.stream().allMatch(fault -> other.faults.stream().anyMatch(fault::standsFor));
  }

  @Override
  public String toString() {
    return (now ? "now:" : "")
        + (who == Who.B ? "b:" : "")
        + move
        + faults.stream().map(fault -> "+" + fault).collect(joining());
  }

  private static <T> T named(String word, List<T> all, String kind) {
    return all.stream()
        .filter(each -> each.toString().equals(word))
        .findFirst()
        .orElseThrow(
            () ->
                new CannotRun(
                    "--story has \"%s\", which is no %s of %s".formatted(word, kind, all)));
  }
}
