package io.tredictkit.client.internal.calls;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.client.internal.doubt.Change;
import io.tredictkit.client.internal.doubt.Knowledge;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecentRequestsTest {
  private static final Instant START = Instant.EPOCH;
  private static final Duration SETTLE_TIME = Duration.ofMinutes(2);

  private final RecentRequests recent = new RecentRequests(Clock.systemUTC(), SETTLE_TIME);

  @Test
  void onlyTheAthletesOfTheLastSettleTimeAreKept() {
    for (int second = 0; second < 1_000; second++) {
      // The first athlete's requests go on, and must not keep the others from being dropped.
      activated("busy", START.plusSeconds(second));
      activated("u" + second, START.plusSeconds(second));
    }

    // Asked as of the start, so that whatever is still held would be returned.
    var held =
        IntStream.range(0, 1_000).filter(n -> recent.about("u" + n, START).knowledge().active());

    assertThat(held).hasSize(120).startsWith(880);
  }

  @Test
  void knowledgeEndsWithTheSettleTime() {
    activated("u1", START);

    assertThat(recent.about("u1", START.plus(SETTLE_TIME).minusMillis(1)).knowledge().active())
        .isTrue();
    assertThat(recent.about("u1", START.plus(SETTLE_TIME)).knowledge()).isEqualTo(Knowledge.NONE);
  }

  private void activated(String userId, Instant at) {
    Knowledge known =
        Knowledge.NONE.afterRequest(Change.ACTIVATION, true, at, at.plus(SETTLE_TIME));
    recent.remember(userId, new RecentRequests.Memory(known, false), at);
  }
}
