package io.tredictkit.system;

import static io.tredictkit.mock.junit.Operation.ACTIVATE_USER;
import static io.tredictkit.mock.junit.Operation.EVENT_LIST;
import static io.tredictkit.mock.junit.Operation.REMOVE_USER;
import static io.tredictkit.mock.junit.UserState.ACTIVE;
import static io.tredictkit.mock.junit.UserState.LINKED;
import static io.tredictkit.mock.junit.UserState.REMOVED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.client.ActivationUnknownException;
import io.tredictkit.client.BulkOutcome;
import io.tredictkit.client.NoHandshakeException;
import io.tredictkit.client.SendOutcome;
import io.tredictkit.client.ServerException;
import io.tredictkit.client.StatusException;
import io.tredictkit.client.TredictClient;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Late effects, a lagging list and a gateway, for a client on which nothing is set. */
@Execution(ExecutionMode.CONCURRENT)
class InDoubtIT {
  private static final Duration SECOND = Duration.ofSeconds(1);
  private static final Duration BRIEF = Duration.ofSeconds(3);
  private static final Duration SETTLE_TIME = Duration.ofMinutes(2);

  @AutoClose private static final TredictMock MOCK = SharedMock.connect();

  private final ClientAndMock kit = ClientAndMock.on(MOCK, settings -> {});
  private final MockPartner partner = kit.partner();
  private final String linked = partner.addUser(user -> user.state(LINKED).since(longAgo()));
  private final String active = partner.addUser(user -> user.state(ACTIVE).since(longAgo()));
  @AutoClose private final TredictClient client = kit.client().build();

  @ParameterizedTest
  @CsvSource({"SINGLE,500", "SINGLE,503", "ASYNC,503", "BULK,500"})
  void activationThatHappensASecondAfterItsErrorIsBilledOnce(CallStyle style, int status) {
    partner.on(ACTIVATE_USER).once().lateBy(SECOND).respond(status);

    assertThat(style.ensureActive(client, linked)).isEqualTo(true);

    assertThat(monthsBilledInTheEnd()).isOne();
  }

  @ParameterizedTest
  @EnumSource
  void callerWhoTriesAgainAtOnceAfterA504SendsNothing(CallStyle style) {
    partner.clock().freeze();
    partner.on(ACTIVATE_USER).once().lateBy(Duration.ofSeconds(30)).respond(504);
    // A bulk call would wait for two minutes.
    TredictClient caller = style == CallStyle.BULK ? client.withDeadline(BRIEF) : client;

    assertThat(style.ensureActive(caller, linked)).isInstanceOf(ActivationUnknownException.class);
    assertThat(style.ensureActive(caller, linked)).isInstanceOf(ActivationUnknownException.class);

    assertThat(monthsBilledInTheEnd()).isOne();
    assertThat(style.ensureActive(client, linked)).isEqualTo(false);
  }

  @ParameterizedTest
  @EnumSource
  void secondActivationWithinTheLagBillsNothingAndDoesNotWait(CallStyle style) {
    lagBehindAStandingClock();

    assertThat(style.ensureActive(client, linked)).isEqualTo(true);
    assertThat(style.ensureActive(client, linked)).isEqualTo(false);

    assertThat(kit.operations()).containsExactly(EVENT_LIST, ACTIVATE_USER, EVENT_LIST);
    assertThat(monthsBilledInTheEnd()).isOne();
  }

  @ParameterizedTest
  @EnumSource
  void athleteWhoIsBackWithinTheLagIsActivated(CallStyle style) {
    lagBehindAStandingClock();

    assertThat(style.ensureRemoved(client, active)).isEqualTo(true);
    assertThat(style.ensureRemoved(client, active)).isEqualTo(false);
    assertThat(style.ensureActive(client, active)).isInstanceOf(NoHandshakeException.class);
    kit.link(active);

    assertThat(style.ensureActive(client, active)).isEqualTo(true);
    assertThat(kit.state(active)).isEqualTo(ACTIVE);
  }

  @ParameterizedTest
  @CsvSource({
    "SINGLE,<html>Not Found</html>",
    "SINGLE,Not Found",
    "ASYNC,<html>Not Found</html>",
    "BULK,<html>Not Found</html>",
    "BULK,Not Found"
  })
  void gateways404IsNoRemoval(CallStyle style, String body) {
    assertThat(client.ensureActive(linked)).isTrue();
    partner.on(REMOVE_USER).once().respond(404, answer -> answer.body(body));

    Object outcome = style.ensureRemoved(client.withDeadline(BRIEF), linked);

    assertThat(outcome).isExactlyInstanceOf(StatusException.class);
    assertThat(style.ensureRemoved(client, linked)).isEqualTo(true);
    assertThat(kit.state(linked)).isEqualTo(REMOVED);
  }

  @Test
  void repeatSendsFromRetryAtOnAndNotBefore() {
    partner.clock().freeze();
    partner.on(ACTIVATE_USER).once().respond(503);
    try (var onMockTime = kit.client().clock(partner.clock()).build()) {
      var unknown = (ActivationUnknownException) CallStyle.SINGLE.ensureActive(onMockTime, linked);
      assertThat(unknown.retryAt()).isEqualTo(partner.clock().instant().plus(SETTLE_TIME));

      partner.clock().set(unknown.retryAt().minusMillis(1));
      assertThatThrownBy(() -> onMockTime.ensureActive(linked)).isInstanceOf(unknown.getClass());
      partner.clock().set(unknown.retryAt());

      assertThat(onMockTime.ensureActive(linked)).isTrue();
    }
  }

  @Test
  void athleteIsNotPromisedActiveWhileAnOlderRemovalMayStillArrive() {
    partner.clock().freeze();
    partner.on(REMOVE_USER).once().lateBy(Duration.ofMinutes(1)).respond(504);
    try (var onMockTime = kit.client().clock(partner.clock()).build()) {
      assertThatThrownBy(() -> onMockTime.ensureRemoved(active))
          .isInstanceOf(ServerException.class);
      assertThat(onMockTime.ensureRemoved(active)).isTrue();
      kit.link(active);

      assertThatThrownBy(() -> onMockTime.ensureActive(active))
          .isInstanceOf(ActivationUnknownException.class);
    }
    assertThat(kit.operations()).doesNotContain(ACTIVATE_USER);
  }

  @Test
  void removalThatFollowsAFailedOneLeavesANewLinkAlone() {
    partner.clock().freeze();
    partner.on(REMOVE_USER).once().respond(503);
    partner.on(REMOVE_USER).once().afterEffect().respond(503);
    try (var onMockTime = kit.client().clock(partner.clock()).build()) {
      assertThat(onMockTime.removeOnce(active)).isInstanceOf(SendOutcome.InDoubt.class);
      var second =
          CompletableFuture.supplyAsync(() -> CallStyle.BULK.ensureRemoved(onMockTime, active));
      awaitLooks(2);
      kit.link(active);

      partner.clock().advance(SETTLE_TIME);

      assertThat(second.join()).isEqualTo(true);
    }
    assertThat(kit.state(active)).isEqualTo(LINKED);
  }

  @Test
  void callWaitsOutASettleTimeBelowMaxRetryWait() {
    partner.on(ACTIVATE_USER).once().respond(504);

    try (var patient = kit.client().settleTime(Duration.ofMillis(2_200)).build()) {
      assertThat(patient.ensureActive(linked)).isTrue();
    }
  }

  @Test
  void bulkCallWaitsOnceForAllItsDoubts() {
    partner.clock().freeze();
    List<String> ids = kit.add(10, LINKED);
    partner.on(ACTIVATE_USER).times(5).respond(503);
    partner.on(ACTIVATE_USER).times(5).lateBy(SETTLE_TIME).respond(504);
    try (var onMockTime = kit.client().clock(partner.clock()).build()) {
      var call = CompletableFuture.supplyAsync(() -> onMockTime.ensureAllActive(ids));
      awaitLooks(3);
      assertThat(Collections.frequency(kit.operations(), ACTIVATE_USER)).isEqualTo(10);

      partner.clock().advance(SETTLE_TIME);

      assertThat(call.join().values()).containsOnly(new BulkOutcome.Changed());
    }
    assertThat(ids).extracting(id -> partner.user(id).monthsBilled()).containsOnly(1);
  }

  @Test
  void cancellationDoesNotWaitForTheSettleTimeOfABulkCall() {
    partner.on(ACTIVATE_USER).once().respond(503);
    var bulk = CompletableFuture.supplyAsync(() -> CallStyle.BULK.ensureActive(client, linked));
    awaitLooks(2);

    assertThat(client.withDeadline(Duration.ofMinutes(1)).ensureRemoved(linked)).isTrue();

    assertThat(bulk.join()).isInstanceOf(ActivationUnknownException.class);
  }

  private void awaitLooks(int looks) {
    ClientAndMock.await().until(() -> Collections.frequency(kit.operations(), EVENT_LIST) >= looks);
  }

  /** The list never catches up, so a call that waited for it would not end well. */
  private void lagBehindAStandingClock() {
    partner.clock().freeze();
    partner.eventListLag(SECOND);
  }

  private int monthsBilledInTheEnd() {
    partner.clock().advance(Duration.ofHours(1));
    return partner.user(linked).monthsBilled();
  }

  private static Instant longAgo() {
    return Instant.now().minus(Duration.ofDays(1));
  }
}
