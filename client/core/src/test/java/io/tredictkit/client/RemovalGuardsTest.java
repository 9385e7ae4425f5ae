package io.tredictkit.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What keeps a Java caller from removing someone who pays. */
class RemovalGuardsTest {
  private static final Instant LONG_AGO = Instant.parse("2024-01-01T00:00:00Z");
  private static final Instant EXPORT = Instant.parse("2025-03-31T12:00:00Z");
  private static final ReconcileOptions DEFAULTS = ReconcileOptions.defaults();

  private final Map<String, UserEvents> users = new LinkedHashMap<>();

  @ParameterizedTest
  @CsvSource({"PT20M, true", "PT0S, true", "-PT71H, true", "-PT73H, false"})
  void athleteWhoJoinedAroundTheExportIsTooNewToJudge(Duration afterTheExport, boolean tooNew) {
    List<String> paying = active(3);
    users.put("new", history(List.of(EXPORT.plus(afterTheExport))));
    users.put(
        "back", history(List.of(LONG_AGO, EXPORT.plus(afterTheExport)), LONG_AGO.plusSeconds(9)));

    var result = Reconciliation.of(list(), paying, DEFAULTS.exportedAt(EXPORT));

    assertThat(tooNew ? result.tooNew() : result.activeNotPaying()).containsExactly("back", "new");
    assertThat(tooNew ? result.activeNotPaying() : result.tooNew()).isEmpty();
    assertThat(result.hasDifferences()).isTrue();
  }

  @Test
  void exportIsFromNowUnlessItsTimeIsGivenAndNeverFromTheFuture() {
    List<String> paying = active(3);
    users.put("new", history(List.of(Instant.now().minusSeconds(60))));
    Instant nextYear = Instant.now().plus(Duration.ofDays(365));

    assertThat(Reconciliation.of(list(), paying).tooNew()).containsExactly("new");
    assertThat(Reconciliation.of(list(), paying, DEFAULTS.exportedAt(nextYear)).tooNew())
        .containsExactly("new");

    // As from a mock whose clock is ahead.
    users.put("later", history(List.of(), nextYear));
    assertThat(Reconciliation.of(list(), paying, DEFAULTS.exportedAt(nextYear)).activeNotPaying())
        .containsExactly("new");
  }

  @ParameterizedTest
  @CsvSource({"100, 45, true", "100, 11, true", "100, 10, false", "20, 6, true", "20, 5, false"})
  void moreThanAHandfulAndATenthNeedsAConfirmation(int athletes, int leaving, boolean refused) {
    List<String> all = active(athletes);
    List<String> leavers = all.subList(0, leaving);
    List<String> paying = all.subList(leaving, athletes);

    var comparing = refusal(() -> Reconciliation.of(list(), paying));
    var planning = refusal(() -> RemovalPlan.of(list(), leavers, EXPORT));

    assertThat(comparing != null).isEqualTo(planning != null).isEqualTo(refused);
    if (refused) {
      assertThat(comparing.userIds()).containsExactlyInAnyOrderElementsOf(leavers);
      assertThat(planning.activeAthletes()).isEqualTo(athletes);
    }
    assertThat(Reconciliation.of(list(), paying, DEFAULTS.mostRemovals(leaving)).activeNotPaying())
        .hasSize(leaving);
    assertThat(RemovalPlan.of(list(), leavers, EXPORT, leaving).toRemove()).isEqualTo(leavers);
    assertThat(refusal(() -> RemovalPlan.of(list(), leavers, EXPORT, leaving - 1))).isNotNull();
  }

  @Test
  void evenAHandfulIsRefusedIfNoPayerIsKnownOrTheLeaversAreMost() {
    List<String> all = active(3);

    assertThat(refusal(() -> Reconciliation.of(list(), List.of())).userIds()).hasSize(3);
    assertThat(refusal(() -> Reconciliation.of(list(), List.of("zZ9other1")))).isNotNull();
    assertThat(refusal(() -> RemovalPlan.of(list(), all.subList(0, 2), EXPORT))).isNotNull();
  }

  @Test
  void listOfLeaversDoesNotCoverWhatHappenedAfterItWasMade() {
    active(9);
    Instant before = EXPORT.minusSeconds(1);
    Instant after = EXPORT.plusSeconds(1);
    users.put("left", history(List.of(before)));
    users.put("back", history(List.of(LONG_AGO, after.plusSeconds(1)), after));
    users.put("done", history(List.of(LONG_AGO), after));
    users.put("doneBefore", history(List.of(LONG_AGO), before));
    users.put("linked", history(List.of()));

    var plan =
        RemovalPlan.of(
            list(), List.of("left", "back", "done", "doneBefore", "linked", "left", "x"), EXPORT);

    assertThat(plan)
        .isEqualTo(
            new RemovalPlan(
                List.of("left", "doneBefore", "linked"),
                List.of("back"),
                List.of("done"),
                List.of("x")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"#NAME?", "Zoë Example", "Schneider", "zoe@example.com", "1001", "9,9E+20"})
  void whatCannotBeAnIdStopsTheComparisonIfAnyoneWouldBeRemoved(String text) {
    List<String> paying = new ArrayList<>(active(20));
    paying.addAll(List.of(text, ""));
    assertThat(Reconciliation.of(list(), paying).payingNotActive()).contains(text);

    paying.remove(0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Reconciliation.of(list(), paying))
        .withMessageContaining(text);
  }

  @Test
  void oneSlipOfTheKeysInAnIdNeverListsItsAthleteForRemoval() {
    List<String> all = active(200);
    var random = new Random(1);
    for (int round = 0; round < 300; round++) {
      List<String> paying = new ArrayList<>(all);
      var id = new StringBuilder(paying.remove(random.nextInt(all.size())));
      int at = random.nextInt(id.length() - 1);
      switch (round % 4) {
        case 0 -> id.deleteCharAt(at);
        case 1 -> id.insert(at, "x0 -".charAt(random.nextInt(4)));
        case 2 -> id.setCharAt(at, 'O');
        default -> id.insert(at, id.charAt(at + 1)).deleteCharAt(at + 2);
      }
      paying.add(id.toString());
      // Now and then the unknown ids outnumber the known ones.
      IntStream.range(0, round % 25 == 0 ? 300 : 0).forEach(n -> paying.add("closed" + n));

      assertThat(Reconciliation.of(list(), paying).activeNotPaying()).as("%s", id).isEmpty();
    }
  }

  @Test
  void unknownIdAmongIdsThatCountUpSparesNobody() {
    IntStream.rangeClosed(10, 29)
        .forEach(n -> users.put("athlete" + n, history(List.of(LONG_AGO))));
    List<String> paying = new ArrayList<>(users.keySet());
    paying.set(0, "athlete30");

    assertThat(Reconciliation.of(list(), paying).activeNotPaying()).containsExactly("athlete10");
  }

  private List<String> active(int athletes) {
    var random = new Random(athletes);
    for (int n = 0; n < athletes; n++) {
      users.put(
          "K" + Long.toString(random.nextLong(1L << 37, 1L << 41), 36) + n % 10,
          history(List.of(LONG_AGO)));
    }
    return List.copyOf(users.keySet());
  }

  private EventList list() {
    return new EventList(users);
  }

  private static UserEvents history(List<Instant> activations, Instant... removals) {
    return new UserEvents(activations, List.of(removals), List.of());
  }

  private static TooManyRemovalsException refusal(Runnable call) {
    return catchThrowableOfType(TooManyRemovalsException.class, call::run);
  }
}
