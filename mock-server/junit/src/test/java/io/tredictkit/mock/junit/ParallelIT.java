package io.tredictkit.mock.junit;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.Sample;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CyclicBarrier;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

class ParallelIT {
  private static final int TESTS = 200;

  /** All use the same athlete's id, and each its own time, limit, fault and number of months. */
  @TredictMockTest
  @ExtendWith(Sample.Only.class)
  static class Crowd {
    static final CyclicBarrier ALL = new CyclicBarrier(TESTS);
    static final Set<URI> SERVERS = ConcurrentHashMap.newKeySet();

    @RepeatedTest(TESTS)
    void onboardsAndBills(RepetitionInfo repetition, MockPartner partner) throws Exception {
      int n = repetition.getCurrentRepetition();
      Instant start = Instant.parse("2024-01-01T00:00:00Z").plusSeconds(n);
      Api api = new Api(partner);
      SERVERS.add(partner.baseUrl());
      partner.clock().freeze();
      partner.clock().set(start);
      partner.rateLimit(3, Duration.ofMinutes(1));
      partner.on(Operation.ACTIVATE_USER).once().respond(300 + n);
      ALL.await(60, SECONDS);

      partner.link(api.newForm(), "athlete");
      api.get("activate-user/athlete");
      api.get("activate-user/athlete");
      api.get("event-list");
      partner.clock().advance(Period.ofMonths(n));
      ALL.await(60, SECONDS);

      assertThat(partner.requests().stream().map(call -> call.status().getAsInt()))
          .containsExactly(200, 300 + n, 200, 429);
      assertThat(partner.requests()).allMatch(call -> call.at().equals(start));
      assertThat(partner.user("athlete").monthsBilled()).isEqualTo(n + 1);
      partner.assertNoFindings();
    }
  }

  @Test
  void twoHundredTestsAtOnceOnOneServerSeeOnlyTheirOwnPartner() {
    Sample run = Sample.runInParallel(Crowd.class, TESTS + 2);

    assertThat(run.failures()).isEmpty();
    assertThat(run.passed()).isEqualTo(TESTS);
    assertThat(Crowd.SERVERS).hasSize(1);
  }
}
