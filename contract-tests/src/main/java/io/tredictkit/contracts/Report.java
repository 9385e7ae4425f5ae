package io.tredictkit.contracts;

import static java.util.stream.Collectors.joining;

import io.tredictkit.contracts.Contract.Basis;
import io.tredictkit.contracts.Result.Verdict;
import java.io.PrintStream;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The results of a survey, and how many contracts it left out. */
record Report(List<Result> results, int notSent) {
  private static final int MOST_REASONS = 3;
  private static final int LONGEST_REASON = 300;

  void print(PrintStream out) {
    print(out, "Documented by Tredict", Basis.DOCUMENTED);
    print(out, "Assumed by the kit", Basis.ASSUMED);
    out.println(
        Stream.of(Verdict.values())
            .map(verdict -> word(verdict) + ": " + count(verdict))
            .collect(joining(", ")));
    out.println("Not sent: " + notSent + " contracts that need an athlete or the mock's controls.");
  }

  int exitCode() {
    if (count(Verdict.DIFFERS) > 0) {
      return 1;
    }
    return count(Verdict.UNANSWERED) > 0 ? 2 : 0;
  }

  /** A reason can quote the service, which must not write to the terminal or forge a line. */
  static String printable(String text) {
    String plain = text.replaceAll("[^ -~]", "?");
    return plain.length() > LONGEST_REASON ? plain.substring(0, LONGEST_REASON) + "..." : plain;
  }

  private void print(PrintStream out, String heading, Basis basis) {
    out.println(heading);
    results.stream()
        .filter(result -> result.contract().basis() == basis)
        .sorted(Comparator.comparing(result -> result.contract().name()))
        .forEach(result -> print(out, result));
    out.println();
  }

  private static void print(PrintStream out, Result result) {
    Contract contract = result.contract();
    out.printf("  %-10s %s: %s%n", word(result.verdict()), contract.name(), contract.description());
    List<String> reasons = result.reasons();
    reasons.stream()
        .limit(MOST_REASONS)
        .forEach(reason -> out.printf("%15s%s%n", "", printable(reason)));
    if (reasons.size() > MOST_REASONS) {
      out.printf("%15sand %s more%n", "", String.valueOf(reasons.size() - MOST_REASONS));
    }
  }

  private long count(Verdict verdict) {
    return results.stream().filter(result -> result.verdict() == verdict).count();
  }

  private static String word(Verdict verdict) {
    return verdict.name().toLowerCase(Locale.ROOT);
  }
}
