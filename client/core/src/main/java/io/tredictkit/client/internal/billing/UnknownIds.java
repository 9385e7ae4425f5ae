package io.tredictkit.client.internal.billing;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import io.tredictkit.client.internal.billing.Lookalike.Cause;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * What is wrong with the ids that Tredict does not know. One in neither list may be a closed
 * account.
 *
 * @param lookalikes those that look like a known id, garbled
 * @param noIds those that cannot be ids, such as a name or a spreadsheet's error
 */
public record UnknownIds(List<Lookalike> lookalikes, List<String> noIds) {
  /** Shorter ids are one slip apart by chance, and longer ones are not typed. */
  private static final int SHORTEST_TYPED = 6;

  private static final int LONGEST_TYPED = 40;

  public static UnknownIds among(Collection<String> ids, Set<String> known) {
    List<String> unknown =
        ids.stream().filter(id -> !known.contains(id) && !id.isBlank()).sorted().toList();
    if (unknown.isEmpty()) {
      return new UnknownIds(List.of(), List.of());
    }
    Map<String, List<String>> byLetters = known.stream().collect(groupingBy(UnknownIds::folded));
    var numbers = new NumericIds(known);
    Map<String, Set<String>> near = oneSlipAway(unknown, known);
    var shape = new IdShape(known);
    List<Lookalike> lookalikes = new ArrayList<>();
    List<String> noIds = new ArrayList<>();
    for (String id : unknown) {
      List<String> sameLetters = byLetters.get(folded(id));
      List<String> sameValue = numbers.withTheValueOf(id);
      Set<String> neighbours = near.getOrDefault(id, Set.of());
      if (sameLetters != null) {
        lookalikes.add(
            new Lookalike(id, Cause.LETTER_CASE, sameLetters.stream().sorted().toList()));
      } else if (!sameValue.isEmpty()) {
        lookalikes.add(new Lookalike(id, Cause.NUMBER, sameValue));
      } else if (neighbours.size() == 1) {
        // Several neighbours are what ids that count up have, with no slip.
        lookalikes.add(new Lookalike(id, Cause.TYPO, List.copyOf(neighbours)));
      } else if (!shape.fits(id)) {
        noIds.add(id);
      }
    }
    return new UnknownIds(lookalikes, noIds);
  }

  /** The known ids that any lookalike may mean. */
  Set<String> mayMean() {
    return lookalikes.stream().flatMap(garbled -> garbled.mayMean().stream()).collect(toSet());
  }

  /** Up to two known ids for each unknown one. Only the smaller side is indexed, to save memory. */
  private static Map<String, Set<String>> oneSlipAway(List<String> unknown, Set<String> known) {
    Map<String, Set<String>> neighbours = new HashMap<>();
    BiConsumer<String, String> note =
        (garbled, id) -> {
          Set<String> found = neighbours.computeIfAbsent(garbled, k -> new HashSet<>());
          if (found.size() < 2) {
            found.add(id);
          }
        };
    if (unknown.size() <= known.size()) {
      pair(unknown, known, note);
    } else {
      pair(known, unknown, (id, garbled) -> note.accept(garbled, id));
    }
    return neighbours;
  }

  /** Two ids are one slip apart if dropping up to one character from each makes them equal. */
  private static void pair(
      Collection<String> few, Collection<String> many, BiConsumer<String, String> found) {
    Map<String, List<String>> byShortening = new HashMap<>();
    for (String id : few) {
      shortenings(id)
          .forEach(key -> byShortening.computeIfAbsent(key, k -> new ArrayList<>(1)).add(id));
    }
    for (String id : many) {
      for (String key : shortenings(id)) {
        byShortening.getOrDefault(key, List.of()).forEach(other -> found.accept(other, id));
      }
    }
  }

  private static List<String> shortenings(String id) {
    if (id.length() < SHORTEST_TYPED || id.length() > LONGEST_TYPED) {
      return List.of();
    }
    String letters = folded(id);
    List<String> keys = new ArrayList<>(List.of(letters));
    for (int i = 0; i < letters.length(); i++) {
      keys.add(new StringBuilder(letters).deleteCharAt(i).toString());
    }
    return keys;
  }

  private static String folded(String id) {
    return id.toLowerCase(Locale.ROOT);
  }
}
