package io.tredictkit.mock.dashboard;

import static io.tredictkit.mock.sandbox.input.TextRules.word;

import io.tredictkit.mock.sandbox.athletes.Assignment;
import io.tredictkit.mock.sandbox.athletes.AthleteSnapshot;
import io.tredictkit.mock.sandbox.athletes.Profile;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One page of a partner's athletes, newest first. Only these have their months worked out.
 *
 * @param byState how many athletes the partner has in each state, whatever the filter
 * @param first how many matching athletes come before this page
 * @param months the calendar months of each row's timeline, up to the partner's current one
 */
record AthletePage(
    Map<String, Integer> byState,
    int matching,
    int page,
    int first,
    List<String> months,
    List<Row> rows) {

  private static final int ROWS = 10;
  private static final int MONTHS = 24;

  /** An empty text or state matches everyone. */
  record Filter(String text, String state, int page) {}

  /** {@code timeline} has the number of assignments that cover each of the page's months. */
  record Row(Profile profile, String state, int monthsBilled, List<Integer> timeline) {}

  static AthletePage of(List<AthleteSnapshot> oldestFirst, Instant now, Filter filter) {
    String wanted = filter.text().toLowerCase(Locale.ROOT);
    Map<String, Integer> byState = new HashMap<>();
    List<AthleteSnapshot> matching = new ArrayList<>();
    for (AthleteSnapshot athlete : oldestFirst) {
      String state = word(athlete.state());
      byState.merge(state, 1, Integer::sum);
      if ((filter.state().isEmpty() || filter.state().equals(state))
          && (wanted.isEmpty() || searchable(athlete.profile()).contains(wanted))) {
        matching.add(athlete);
      }
    }
    Collections.reverse(matching);

    int page = Math.min(filter.page(), Math.max(0, matching.size() - 1) / ROWS);
    List<YearMonth> months =
        Stream.iterate(month(now).minusMonths(MONTHS - 1), month -> month.plusMonths(1))
            .limit(MONTHS)
            .toList();
    return new AthletePage(
        byState,
        matching.size(),
        page,
        page * ROWS,
        months.stream().map(YearMonth::toString).toList(),
        matching.stream().skip((long) page * ROWS).limit(ROWS).map(a -> row(a, months)).toList());
  }

  private static Row row(AthleteSnapshot athlete, List<YearMonth> months) {
    List<Assignment> assignments = athlete.ledger().assignments();
    return new Row(
        athlete.profile(),
        word(athlete.state()),
        Assignment.monthsIn(assignments),
        months.stream().map(month -> timesBilled(month, assignments)).toList());
  }

  private static int timesBilled(YearMonth month, List<Assignment> assignments) {
    int times = 0;
    for (Assignment one : assignments) {
      long since = month(one.at()).until(month, ChronoUnit.MONTHS);
      times += 0 <= since && since < one.months() ? 1 : 0;
    }
    return times;
  }

  private static String searchable(Profile who) {
    return String.join(" ", who.userId(), who.firstName(), who.lastName(), who.email())
        .toLowerCase(Locale.ROOT);
  }

  private static YearMonth month(Instant time) {
    return YearMonth.from(time.atOffset(ZoneOffset.UTC));
  }
}
