package io.tredictkit.system;

import static io.tredictkit.mock.junit.Operation.ACTIVATE_USER;
import static io.tredictkit.mock.junit.Operation.REMOVE_USER;
import static io.tredictkit.mock.junit.UserState.LINKED;
import static java.time.ZoneOffset.UTC;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.client.EventList;
import io.tredictkit.client.ReconcileOptions;
import io.tredictkit.client.Reconciliation;
import io.tredictkit.client.SuspectBill;
import io.tredictkit.client.TredictClient;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMock;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The client and its rules for month end, when an active athlete need not have a bill. */
class FreeMonthsIT {
  private static final Duration HOUR = Duration.ofHours(1);

  @AutoClose private static final TredictMock MOCK = SharedMock.connect();

  private final ClientAndMock kit = ClientAndMock.on(MOCK, settings -> settings.freeMonths(3));
  private final MockPartner partner = kit.partner();
  @AutoClose private final TredictClient client = kit.client().clock(partner.clock()).build();
  private String athlete;

  @BeforeEach
  void linkInJanuary() {
    partner.clock().freeze();
    partner.clock().set(Instant.parse("2025-01-15T10:00:00Z"));
    athlete = partner.addUser(LINKED);
  }

  @ParameterizedTest
  @EnumSource
  void athleteWithNoAssignmentIsActivatedOnceAndRemovedOnceThoughBothAnswersAreLost(
      CallStyle style) {
    partner.on(ACTIVATE_USER).once().afterEffect().respond(503);
    partner.on(REMOVE_USER).once().afterEffect().respond(503);

    assertThat(style.ensureActive(client, athlete)).isEqualTo(true);
    partner.clock().advance(HOUR);
    assertThat(style.ensureActive(client, athlete)).isEqualTo(false);
    assertThat(style.ensureRemoved(client, athlete)).isEqualTo(true);

    assertThat(client.eventList().users().get(athlete).assignments()).isEmpty();
    assertThat(kit.operations()).containsOnlyOnce(ACTIVATE_USER, REMOVE_USER);
  }

  @ParameterizedTest
  @CsvSource({"0, '[1, 1, 1, 1, 1]'", "3, '[0, 0, 0, 1, 1]'", "12, '[0, 0, 0, 0, 0]'"})
  void freeMonthsLowerTheBillAndAreNoDifference(int freeMonths, String billed) {
    partner.freeMonths(freeMonths);
    client.ensureActive(athlete);
    partner.clock().advance(Period.ofMonths(4));

    EventList list = client.eventList();

    assertThat(
            IntStream.rangeClosed(1, 5)
                .mapToObj(
                    n -> list.monthsBilled(YearMonth.of(2025, n), UTC).getOrDefault(athlete, 0))
                .toList())
        .hasToString(billed);
    assertThat(Reconciliation.of(list, List.of(athlete)).hasDifferences()).isFalse();
    assertThat(
            Reconciliation.of(list, List.of(), ReconcileOptions.defaults().mostRemovals(1))
                .activeNotPaying())
        .containsExactly(athlete);
  }

  /** Four months begin, an hour apart: at the activation, two reconnections and a repetition. */
  @ParameterizedTest
  @CsvSource({
    "0, '[true, true, false]'",
    "1, '[true, false]'",
    "2, '[false]'",
    "3, '[]'",
    "4, '[]'"
  })
  void reconnectionExplainsOnlyABillOfItsOwn(int freeMonths, String explained) {
    partner.freeMonths(freeMonths);
    client.ensureActive(athlete);
    reconnect();
    reconnect();
    partner.clock().advance(HOUR);
    client.activateUser(athlete);

    List<SuspectBill> suspects =
        Reconciliation.of(client.eventList(), List.of(athlete)).suspectBills();

    assertThat(suspects.stream().map(SuspectBill::explainedByReconnection).toList())
        .hasToString(explained);
  }

  private void reconnect() {
    partner.clock().advance(HOUR.dividedBy(2));
    client.ensureRemoved(athlete);
    partner.clock().advance(HOUR.dividedBy(2));
    kit.link(athlete);
    client.ensureActive(athlete);
  }
}
