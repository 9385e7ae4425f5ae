package io.tredictkit.mock.web;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.springframework.http.HttpStatus;

/**
 * Finds the real path that a mistyped one was meant to be. It compares runs of three characters,
 * since by edit distance a path that lacks its prefix would be nearest to the shortest one.
 */
public final class KnownPaths {
  private static final int RUN = 3;
  private static final int LONGEST_COMPARED = 200;
  private static final double LEAST_LIKENESS = 0.25;

  private final Supplier<Collection<String>> paths;

  /** A path may have placeholders in braces, and its method in front. */
  public KnownPaths(Supplier<Collection<String>> paths) {
    this.paths = paths;
  }

  /** A 404 with its {@code cause} and the nearest real path or, if none is near, {@code hint}. */
  public HttpRefusal refusal(String typed, String cause, String hint) {
    String advice = nearest(typed).map(path -> "the nearest real path is " + path).orElse(hint);
    return new HttpRefusal(HttpStatus.NOT_FOUND, cause + "; " + advice);
  }

  private Optional<String> nearest(String typed) {
    Set<String> runs = runs(typed.substring(0, Math.min(typed.length(), LONGEST_COMPARED)));
    return paths.get().stream()
        .sorted()
        .max(Comparator.comparingDouble(path -> likeness(runs, path)))
        .filter(path -> likeness(runs, path) >= LEAST_LIKENESS);
  }

  /** The Sørensen–Dice coefficient: 1 if all runs are shared, and 0 if none is. */
  private static double likeness(Set<String> typed, String path) {
    Set<String> real = runs(path.replaceAll("^[A-Z]+ |\\{\\w+}", ""));
    return 2.0 * real.stream().filter(typed::contains).count() / (real.size() + typed.size());
  }

  private static Set<String> runs(String path) {
    String text = path.toLowerCase(Locale.ROOT);
    Set<String> runs = new HashSet<>();
    for (int i = 0; i + RUN <= text.length(); i++) {
      runs.add(text.substring(i, i + RUN));
    }
    return runs;
  }
}
