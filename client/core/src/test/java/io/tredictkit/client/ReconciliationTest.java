package io.tredictkit.client;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import io.tredictkit.client.SuspectBill.Reason;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

class ReconciliationTest {
  private static final Instant START = Instant.parse("2025-01-01T00:00:00Z");

  @Test
  void eachAthleteFallsUnderAtMostOneDifferenceAndTheListsAreSorted() {
    Map<String, UserEvents> users = new LinkedHashMap<>();
    for (String pays : List.of("pays", "left", "Left")) {
      users.put(pays + "-active", history("+0"));
      users.put(pays + "-back", history("+0 -1 +2"));
      users.put(pays + "-removed", history("+0 -1"));
      users.put(pays + "-unlinked", history("-1"));
      users.put(pays + "-linked", history(""));
    }
    List<String> paying = new ArrayList<>(List.of("unknown", "unknown", "LEFT-active"));
    users.keySet().stream().filter(id -> id.startsWith("pays")).forEach(paying::add);

    var result = Reconciliation.of(new EventList(users), paying);

    assertThat(result.activeNotPaying()).containsExactly("Left-back", "left-back");
    assertThat(result.perhapsPaying()).containsExactly("Left-active", "left-active");
    assertThat(result.payingNotActive())
        .containsExactly("LEFT-active", "pays-linked", "pays-removed", "pays-unlinked", "unknown");
    assertThat(result.linkedOnly()).containsExactly("Left-linked", "left-linked");
  }

  /** Each number is a day: + an activation, - a removal and $ an assignment. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          +0 $0 $27 $54                   |
          +0 $0 $26.999                   | TOO_SOON 26.999 after 0.0
          +0 $31 $0 $1                    | TOO_SOON 1.0 after 0.0
          +0 $0 $0                        | TOO_SOON 0.0 after 0.0
          +0 $0 -30 $31                   |
          +0 $0 -30 $31.001 $62           | AFTER_REMOVAL 31.001 after 30.0, AFTER_REMOVAL 62.0 after 30.0
          +0 $0 -2 $5                     | TOO_SOON 5.0 after 0.0, AFTER_REMOVAL 5.0 after 2.0
          +0 $0 -2 $31 +60 $60            | AFTER_REMOVAL 31.0 after 2.0
          +0 $0 -2 -30.5 $31              | AFTER_REMOVAL 31.0 after 2.0
          +0 -0 $31                       | AFTER_REMOVAL 31.0 after 0.0
          -2 $31                          | AFTER_REMOVAL 31.0 after 2.0
          +0 $0 -2 +40 $40 $70            |
          +0 $0 -2 $39.999 +40            |
          +0 $0 -2 +10 $10                | TOO_SOON 10.0 after 0.0 explained
          +0 $0 -2 $9.999 +10             | TOO_SOON 9.999 after 0.0 explained
          +0 $0 -2 +10 $20                | TOO_SOON 20.0 after 0.0
          +0 $0 +10 $10 -20               | TOO_SOON 10.0 after 0.0
          +0 $0 -2 +10 $10 +15 $15        | TOO_SOON 10.0 after 0.0 explained, TOO_SOON 15.0 after 10.0
          +0 $0 -2 +10 $10 $10.5          | TOO_SOON 10.0 after 0.0 explained, TOO_SOON 10.5 after 10.0
          +0 $0 $5 -5.25 +5.5 $5.5        | TOO_SOON 5.0 after 0.0, TOO_SOON 5.5 after 5.0 explained
          +0 -0.1 +0.2 -0.3 +0.4 $0 $0 $0 | TOO_SOON 0.0 after 0.0 explained, TOO_SOON 0.0 after 0.0 explained
          """)
  void billsAreJudgedByTheirGaps(String steps, String expected) {
    var result = Reconciliation.of(list(history(steps)), List.of("a"), Instant.EPOCH);

    assertThat(result.suspectBills().stream().map(bill -> words(bill)).collect(joining(", ")))
        .isEqualTo(expected == null ? "" : expected);
  }

  @Test
  void monthlyBillsAreNeverSuspectThoughSomeOfBerlinsMonthsHaveTwo() {
    EventList late = monthly(Instant.parse("2025-01-30T23:30:00Z"));
    assertThat(IntStream.rangeClosed(1, 6))
        .map(month -> late.monthsBilled(YearMonth.of(2025, month), ZoneId.of("Europe/Berlin")))
        .map(billed -> billed.getOrDefault("a", 0))
        .containsExactly(1, 0, 2, 0, 2, 0);

    assertThat(Reconciliation.of(late, List.of("a"), Instant.EPOCH).hasDifferences()).isFalse();
    for (int day = 0; day < 4 * 366; day++) {
      assertThat(Reconciliation.of(monthly(day(day)), List.of("a"), Instant.EPOCH).suspectBills())
          .isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"+90", "-90", "$90"})
  void billsCountFromTwoMonthsBeforeAnyonesNewestDate(String newest) {
    var list = new EventList(Map.of("a", history("+0 $29 $30.999 $31"), "b", history(newest)));

    var result = Reconciliation.of(list, List.of("a", "b"));

    assertThat(result.since()).isEqualTo("2025-02-01T00:00:00Z");
    assertThat(result.suspectBills())
        .containsExactly(
            new SuspectBill("a", new Assignment(1, day(31)), Reason.TOO_SOON, day(30.999), false));
  }

  @ParameterizedTest
  @CsvSource({"+0, false", "+0 -1, true", "'', false", "+0 $0 $1, true"})
  void anyOneKindIsADifference(String steps, boolean pays) {
    assertThat(
            Reconciliation.of(
                list(history(steps)),
                pays ? List.of("a") : List.of(),
                ReconcileOptions.defaults().mostRemovals(1)))
        .returns(true, Reconciliation::hasDifferences);
  }

  /** The first day is today, and the last is the next bill's. Day 30 is 31 January. */
  @ParameterizedTest
  @CsvSource({
    "10, +0 $0, 31",
    "31, +0 $0, 59",
    "400, +0 $0, 424",
    "40, +0, 59",
    "40, +0 $0 $35, 63",
    "20, +0 $0 -2 +10, 41",
    "20, +0 $0 -2 $9.5 +10, 40.5",
    "60, +30 $30 $58, 89",
    "88, +30 $30 $58, 89",
    "-5, +0 $0, 31"
  })
  void nextBillIsWholeMonthsAfterTheLastOne(double today, String steps, double next) {
    assertThat(history(steps).nextBillAfter(day(today))).contains(day(next));
  }

  @Test
  void nextBillWaitsForAllMonthsThatWereAssignedAndNeedsAnActiveAthlete() {
    var quarter = new UserEvents(List.of(START), List.of(), List.of(new Assignment(3, START)));

    assertThat(quarter.nextBillAfter(day(1))).contains(day(90));
    assertThat(history("+0 $0 -1").nextBillAfter(day(2))).isEmpty();
  }

  @Test
  void emptyListHasNoDifferences() {
    assertThat(Reconciliation.of(new EventList(Map.of()), List.of()).hasDifferences()).isFalse();
  }

  @Test
  void resultSurvivesGsonAndJackson() {
    var result = Reconciliation.of(list(history("+0 $0 $1")), List.of("a", "b"));

    assertThat(new Gson().fromJson(new Gson().toJson(result), Reconciliation.class))
        .isEqualTo(result);
    var jackson = JsonMapper.shared();
    assertThat(jackson.readValue(jackson.writeValueAsString(result), Reconciliation.class))
        .isEqualTo(result);
  }

  @Test
  void resultThatWasStoredWithFourListsStillOpens() {
    String stored =
        """
        {"activeNotPaying": ["a"], "payingNotActive": [], "linkedOnly": [], "suspectBills": [],
         "since": "2025-01-01T00:00:00.000Z"}""";

    assertThat(new Gson().fromJson(stored, Reconciliation.class))
        .isEqualTo(JsonMapper.shared().readValue(stored, Reconciliation.class))
        .returns(List.of("a"), Reconciliation::activeNotPaying)
        .returns(List.of(), Reconciliation::tooNew);
  }

  private static EventList monthly(Instant start) {
    var bills =
        IntStream.range(0, 14)
            .mapToObj(n -> start.atOffset(ZoneOffset.UTC).plusMonths(n).toInstant())
            .map(date -> new Assignment(1, date));
    return list(new UserEvents(List.of(start), List.of(), bills.toList()));
  }

  private static EventList list(UserEvents history) {
    return new EventList(Map.of("a", history));
  }

  private static UserEvents history(String steps) {
    return new UserEvents(
        dates(steps, "+"),
        dates(steps, "-"),
        dates(steps, "$").stream().map(date -> new Assignment(1, date)).toList());
  }

  private static List<Instant> dates(String steps, String sign) {
    return Stream.of(steps.split(" ", -1))
        .filter(step -> step.startsWith(sign))
        .map(step -> day(Double.parseDouble(step.substring(1))))
        .toList();
  }

  private static Instant day(double day) {
    return START.plusMillis(Math.round(day * 86_400_000));
  }

  private static String words(SuspectBill bill) {
    Function<Instant, Double> day = date -> Duration.between(START, date).toMillis() / 86_400_000.0;
    return (bill.reason() + " " + day.apply(bill.assignment().assignedAt()))
        + (" after " + day.apply(bill.after()))
        + (bill.explainedByReconnection() ? " explained" : "");
  }
}
