package io.tredictkit.mock.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.mock.Race;
import io.tredictkit.mock.sandbox.athletes.Assignment;
import io.tredictkit.mock.sandbox.athletes.AthleteSnapshot;
import io.tredictkit.mock.sandbox.athletes.AthleteState;
import io.tredictkit.mock.sandbox.athletes.BillingHistory;
import io.tredictkit.mock.sandbox.athletes.Logins;
import io.tredictkit.mock.sandbox.athletes.NewAthlete;
import io.tredictkit.mock.sandbox.budget.Budget;
import io.tredictkit.mock.sandbox.clock.ClockMove;
import io.tredictkit.mock.sandbox.clock.ClockReading;
import io.tredictkit.mock.sandbox.handshakes.Outcome;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.lifecycle.NewPartner;
import io.tredictkit.mock.sandbox.partner.Partner;
import io.tredictkit.mock.sandbox.partner.RateLimit;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rules that need a hand on the real time, or more calls than HTTP allows in a quick test. */
class SandboxTest {
  private static final Instant START = Instant.parse("2024-01-31T10:00:00Z");

  private Instant realTime = Instant.parse("2030-06-01T00:00:00Z");

  private final Sandboxes sandboxes = new Sandboxes(() -> realTime);
  private final Sandbox sandbox = create("acme", 42L, START);

  @Test
  void runningClockFollowsTheRealTimeUntilFrozen() {
    pass(Duration.ofSeconds(5));
    sandbox.changeClock(new ClockMove.By(Period.ZERO, Duration.ofSeconds(10)), null);
    pass(Duration.ofSeconds(5));
    assertThat(sandbox.changeClock(ClockMove.NONE, true).now()).isEqualTo(START.plusSeconds(20));

    pass(Duration.ofDays(1));
    sandbox.changeClock(ClockMove.NONE, false);
    pass(Duration.ofSeconds(1));

    assertThat(sandbox.clock()).isEqualTo(new ClockReading(START.plusSeconds(21), false));
  }

  @Test
  void runningClockNeverStepsBackAndStopsAtTheEndOf2099() {
    pass(Duration.ofHours(1));
    Instant before = sandbox.clock().now();
    pass(Duration.ofMinutes(-30));
    assertThat(sandbox.clock().now()).isEqualTo(before);

    pass(Duration.ofDays(40_000));
    assertThat(sandbox.clock().now()).isEqualTo("2099-12-31T23:59:59.999Z");
  }

  @Test
  void resetReturnsToTheGivenTimeOrElseToTheRealOne() {
    Sandbox onRealTime = create("other", null, null);
    onRealTime.changeClock(new ClockMove.To(START), true);
    pass(Duration.ofDays(3));

    sandbox.reset();
    onRealTime.reset();

    assertThat(sandbox.clock().now()).isEqualTo(START);
    assertThat(onRealTime.clock()).isEqualTo(new ClockReading(realTime, false));
  }

  @Test
  void seedGivesTheSameCodesInEveryRunAndRelease() {
    // Worked out apart from this code: SHA-256 of "42 acme codes" and an eight-byte zero.
    assertThat(sandbox.calls().initHandshake().registerCode()).isEqualTo("aJ8dfLG2CjZc7WWFMKH72X");
  }

  @Test
  void newest100000HandshakesAreKeptAndTheNewest1000Listed() {
    List<String> codes =
        Stream.generate(() -> sandbox.calls().initHandshake().registerCode())
            .limit(100_001)
            .toList();

    assertThatThrownBy(() -> sandboxes.onboarding(codes.get(0))).isInstanceOf(Refusal.class);
    assertThat(sandboxes.onboarding(codes.get(1)).invitation(null).partnerName()).isEqualTo("acme");
    assertThat(sandbox.handshakes())
        .extracting(listed -> listed.handshake().registerCode())
        .isEqualTo(codes.subList(99_001, 100_001));
  }

  @Test
  void importCanBeCancelledUntilItIsReadAndNoLonger() {
    var list = Map.of("imported", BillingHistory.EMPTY);

    assertThatThrownBy(
            () ->
                sandbox.importAll(
                    () -> {
                      assertThat(sandbox.cancelImports()).isTrue();
                      return list;
                    }))
        .isInstanceOf(Refusal.class);
    assertThat(sandbox.hasAthlete("imported")).isFalse();

    assertThat(sandbox.importAll(() -> list)).isEqualTo(1);
    assertThat(sandbox.cancelImports()).isFalse();
  }

  @Test
  void newest10000LoginsAreKept() {
    Budget.Share share = Budget.forThisHeap().share(this);
    Logins logins = new Logins(share.newList(), share.newList());
    List<String> tokens = Stream.generate(() -> logins.begin("u1")).limit(10_001).toList();

    assertThat(logins.userId(tokens.get(0))).isNull();
    assertThat(logins.userId(tokens.get(1))).isEqualTo("u1");
  }

  @Test
  void requestThatOutlivesItsPartnerGetsNoCodeAndLinksNobody() {
    Onboarding begun = sandboxes.onboarding(sandbox.calls().initHandshake().registerCode());

    sandboxes.delete("acme");

    assertThatThrownBy(() -> sandbox.calls().admit(null)).hasMessageContaining("deleted");
    assertThatThrownBy(sandbox.calls()::initHandshake).hasMessageContaining("deleted");
    assertThatThrownBy(sandbox::reset).hasMessageContaining("deleted");
    assertThatThrownBy(() -> begun.complete(null, Outcome.LINKED))
        .hasMessageContaining("no handshake");
  }

  @Test
  void eventListIsASnapshot() {
    sandbox.addAthlete(new NewAthlete("u1", null, null, null, null, AthleteState.ACTIVE, null));
    AthleteSnapshot earlier = sandbox.calls().eventList().get(0);

    pass(Duration.ofDays(100));
    sandbox.calls().remove("u1");

    assertThat(earlier.ledger().assignments()).containsExactly(new Assignment(1, START));
    assertThat(earlier.ledger().removalDates()).isEmpty();
  }

  @Test
  void eachCodeLinksOnceUnderContention() throws Exception {
    var codes =
        Stream.generate(() -> sandbox.calls().initHandshake().registerCode()).limit(5_000).toList();

    Race.of(
        8,
        thread ->
            codes.stream()
                .filter(c -> succeeds(() -> sandboxes.onboarding(c).complete(null, Outcome.LINKED)))
                .count());

    assertThat(sandbox.athletes()).hasSize(5_000);
  }

  @Test
  void rateLimitLosesNoCountUnderContention() throws Exception {
    var limit = new RateLimit(true, 200_000, Duration.ofMinutes(1));
    sandbox.patch(p -> new Partner("acme", "s", "n", null, limit, p.assumptions()), true);

    var admitted =
        Race.of(
            8,
            t ->
                IntStream.range(0, 25_000)
                    .allMatch(i -> succeeds(() -> sandbox.calls().admit(null))));

    assertThat(admitted).isEqualTo(Map.of(true, 8));
    assertThat(succeeds(() -> sandbox.calls().admit(null))).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "100,1,1000,false", // Many athletes, each refused once within the second.
    "9,2,0,false",
    "10,2,0,true",
    "9,1,1001,false",
    "10,1,1001,true"
  })
  void athletesFirstRefusalIsExcusedWithinASecondOfTheWindowsFirst(
      int athletes, int refusalsEach, int millisLater, boolean found) {
    var limit = new RateLimit(true, 1, Duration.ofMinutes(1));
    sandbox.patch(p -> new Partner("acme", "s", "n", null, limit, p.assumptions()), true);

    for (int window = 0; window < 2; window++) {
      sandbox.calls().admit("admitted");
      assertThat(succeeds(() -> sandbox.calls().admit("refused first"))).isFalse();
      pass(Duration.ofMillis(millisLater));
      for (int i = 0; i < athletes * refusalsEach; i++) {
        String userId = "u" + i % athletes;
        assertThat(succeeds(() -> sandbox.calls().admit(userId))).isFalse();
      }
      pass(Duration.ofMinutes(1));
    }

    assertThat(sandbox.findings()).hasSize(found ? 1 : 0);
  }

  private static boolean succeeds(Runnable step) {
    try {
      step.run();
      return true;
    } catch (Refusal refused) {
      return false;
    }
  }

  private Sandbox create(String clientId, Long seed, Instant start) {
    return sandboxes.create(
        new NewPartner(Partner.withDefaults(clientId), seed, start, false, List.of()));
  }

  private void pass(Duration time) {
    realTime = realTime.plus(time);
  }
}
