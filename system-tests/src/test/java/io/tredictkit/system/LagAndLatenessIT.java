package io.tredictkit.system;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.client.ActivationUnknownException;
import io.tredictkit.client.BulkOutcome;
import io.tredictkit.client.TransportException;
import io.tredictkit.client.TredictClient;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.mock.junit.UserState;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The table "Lag and late effects" in docs/client.md. Where the client copes, the mock's clock
 * runs, and a slow machine only waits longer. Where it does not, the clock stands while the client
 * waits.
 */
class LagAndLatenessIT {
  @AutoClose private static final TredictMock MOCK = TredictMock.start();

  private final ClientAndMock both = ClientAndMock.on(MOCK, settings -> {});
  private final MockPartner partner = both.partner();
  private final String userId = partner.addUser(UserState.LINKED);

  @ParameterizedTest
  @CsvSource({
    "503,370,0,0",
    "503,0,370,0",
    "504,185,185,0",
    "503,600,600,1210",
    "504,600,600,1210"
  })
  void failedActivationIsBilledOnceIfItShowsWithinTheWait(
      int status, int late, int lag, int settle) {
    failOnce(status, late, lag);

    try (TredictClient tredict = both.client().settleTime(ofMillis(settle)).build()) {
      assertThat(tredict.ensureActive(userId)).isTrue();
    }

    assertThat(monthsBilledInTheEnd()).isOne();
  }

  @ParameterizedTest
  @CsvSource({"501,0", "0,501"})
  void afterA503ThatShowsLaterItIsBilledTwice(int late, int lag) {
    partner.clock().freeze();
    failOnce(503, late, lag);

    try (TredictClient tredict = both.client().build()) {
      tredict.ensureActive(userId);
    }

    assertThat(monthsBilledInTheEnd()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"60,1", "59,2"})
  void afterA504ItIsUnknownAndTheNextCallMustComeLateEnough(int secondsLater, int months) {
    partner.clock().freeze();
    failOnce(504, 30_000, 30_000);

    try (TredictClient tredict = both.client().maxRetryWait(Duration.ZERO).build()) {
      assertThatThrownBy(() -> tredict.ensureActive(userId))
          .isInstanceOf(ActivationUnknownException.class);
      partner.clock().advance(Duration.ofSeconds(secondsLater));
      tredict.ensureActive(userId);
    }

    assertThat(monthsBilledInTheEnd()).isEqualTo(months);
  }

  @ParameterizedTest
  @CsvSource({"0,2", "510,1"})
  void secondCallWithinTheLagBillsAgainUnlessItWaits(int settle, int months) {
    try (TredictClient tredict = lagging(settle)) {
      tredict.ensureActive(userId);
      tredict.ensureActive(userId);
    }

    assertThat(monthsBilledInTheEnd()).isEqualTo(months);
  }

  @ParameterizedTest
  @CsvSource({"0,LINKED", "510,ACTIVE"})
  void athleteWhoIsBackWithinTheLagStaysInactiveUnlessItWaits(int settle, UserState state) {
    String back =
        partner.addUser(
            user -> user.state(UserState.ACTIVE).since(Instant.parse("2024-01-01T00:00:00Z")));

    try (TredictClient tredict = lagging(settle)) {
      tredict.ensureRemoved(back);
      both.link(back);
      tredict.ensureActive(back);
    }

    assertThat(both.state(back)).isEqualTo(state);
  }

  @Test
  void bulkCallWaitsToo() {
    failOnce(503, 400, 400);

    try (TredictClient tredict = both.client().settleTime(ofMillis(810)).build()) {
      assertThat(tredict.ensureAllActive(List.of(userId)).get(userId))
          .isEqualTo(new BulkOutcome.Changed());
    }

    assertThat(monthsBilledInTheEnd()).isOne();
  }

  @Test
  void waitThatWouldPassTheDeadlineLeavesTheDoubtAndSendsNothingMore() {
    failOnce(503, 0, 3_600_000);

    try (TredictClient tredict =
        both.client()
            .maxRetryWait(Duration.ZERO)
            .settleTime(Duration.ofHours(1))
            .deadline(Duration.ofMinutes(1))
            .build()) {
      assertThatThrownBy(() -> tredict.ensureActive(userId))
          .isInstanceOf(ActivationUnknownException.class);
      assertThatThrownBy(() -> tredict.ensureActive(userId))
          .isInstanceOf(TransportException.class)
          .hasMessageContaining("deadline");
    }

    assertThat(monthsBilledInTheEnd()).isOne();
  }

  private void failOnce(int status, int lateMillis, int lagMillis) {
    partner.eventListLag(ofMillis(lagMillis));
    partner.on(Operation.ACTIVATE_USER).once().lateBy(ofMillis(lateMillis)).respond(status);
  }

  private TredictClient lagging(int settleMillis) {
    partner.eventListLag(ofMillis(500));
    if (settleMillis == 0) {
      partner.clock().freeze();
    }
    return both.client().settleTime(ofMillis(settleMillis)).build();
  }

  private int monthsBilledInTheEnd() {
    partner.clock().advance(Duration.ofHours(2));
    return partner.user(userId).monthsBilled();
  }
}
