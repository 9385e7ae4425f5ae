package io.tredictkit.check.internal.rules;

import io.tredictkit.check.internal.story.Story;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The shortest story that shows a mistake, and how many others probably fail for that reason. */
public record Finding<T extends Finding.Failure>(T shortest, int others) {
  /** A story that has broken a rule. */
  public interface Failure {
    /** As far as it was played. */
    Story played();

    Mistake mistake();

    /** Whether faults of other stories may have had a part, so that it may not replay. */
    boolean mayBeDisturbed();

    /** Whether the same story has also passed, so that its acts alone are not the reason. */
    boolean isSporadic();
  }

  public static <T extends Failure> List<Finding<T>> of(List<T> failures) {
    List<Finding<T>> findings = new ArrayList<>();
    Comparator<T> order =
        Comparator.<T, Boolean>comparing(Failure::mayBeDisturbed)
            .thenComparing(Failure::played, Story.SHORTEST_FIRST);
    for (T failure : failures.stream().sorted(order).toList()) {
      int index = 0;
      while (index < findings.size() && !explains(findings.get(index).shortest, failure)) {
        index++;
      }
      if (index == findings.size()) {
        findings.add(new Finding<>(failure, 0));
      } else {
        findings.set(
            index, new Finding<>(findings.get(index).shortest, findings.get(index).others + 1));
      }
    }
    return findings;
  }

  private static boolean explains(Failure shorter, Failure longer) {
    if (shorter.isSporadic() || longer.isSporadic()) {
      return shorter.isSporadic() && longer.isSporadic();
    }
    boolean sameRule = shorter.mistake().rule == longer.mistake().rule;
    Story start =
        longer
            .played()
            .first(Math.min(shorter.played().acts().size(), longer.played().acts().size()));
    return sameRule
        ? longer.mayBeDisturbed() || shorter.played().isPartOf(longer.played())
        : shorter.played().isPartOf(start);
  }
}
