package io.tredictkit.system;

import static io.tredictkit.mock.junit.UserState.ACTIVE;
import static io.tredictkit.mock.junit.UserState.LINKED;
import static io.tredictkit.mock.junit.UserState.REMOVED;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.client.BulkOutcome;
import io.tredictkit.client.TredictClient;
import io.tredictkit.mock.junit.Assumption;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.testing.OnlyInALongRun;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Many calls against the mock's own rate limit, in real time. */
class RateLimitIT {
  @AutoClose private static final TredictMock MOCK = SharedMock.connect();

  private final ClientAndMock kit = ClientAndMock.on(MOCK, settings -> {});
  private final MockPartner partner = kit.partner();
  @AutoClose private final TredictClient client = kit.client().build();

  @Test
  void fortyActivationsAtOnceAllGetThrough() {
    partner.rateLimit(60, Duration.ofSeconds(15));

    activateFortyAtOnce();

    partner.assertNoFindings();
  }

  /** Shared reads can keep the forty within the limit, so here other calls have used half of it. */
  @Test
  @OnlyInALongRun
  void fortyActivationsAtOnceWaitOutTheLimitTogether() {
    partner.rateLimit(60, Duration.ofSeconds(15));
    for (int used = 0; used < 30; used++) {
      client.initRegisterHandshake();
    }

    activateFortyAtOnce();

    assertLimitedWithoutAFinding();
  }

  @Test
  @OnlyInALongRun
  void fiveHundredRemovalsGetThroughWithoutRetryAfter() {
    List<String> athletes = kit.add(500, ACTIVE);
    partner.assume(Assumption.RETRY_AFTER_HEADER, false);
    partner.rateLimit(100, Duration.ofSeconds(5));

    var calls = athletes.stream().map(client.async()::ensureRemoved).toList();

    assertThat(calls).extracting(CompletableFuture::join).containsOnly(true);
    assertThat(athletes).extracting(kit::state).containsOnly(REMOVED);
    assertLimitedWithoutAFinding();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void bulkCallWaitsOutTheLimitEvenOnAClientThatNeverRetries(boolean retryAfter) {
    List<String> athletes = kit.add(60, LINKED);
    partner.assume(Assumption.RETRY_AFTER_HEADER, retryAfter);
    partner.rateLimit(25, Duration.ofSeconds(1));
    var impatient = kit.client().maxRetries(0).maxRetryWait(Duration.ZERO).build();

    var outcomes = impatient.ensureAllActive(athletes);

    assertThat(outcomes.values()).hasSize(60).containsOnly(new BulkOutcome.Changed());
    assertThat(athletes).extracting(id -> partner.user(id).monthsBilled()).containsOnly(1);
    assertLimitedWithoutAFinding();
  }

  private void activateFortyAtOnce() {
    List<String> athletes = kit.add(40, LINKED);

    var calls = athletes.stream().map(client.async()::ensureActive).toList();

    assertThat(calls).extracting(CompletableFuture::join).containsOnly(true);
    assertThat(athletes).extracting(id -> partner.user(id).monthsBilled()).containsOnly(1);
  }

  private void assertLimitedWithoutAFinding() {
    assertThat(partner.requests()).anyMatch(request -> request.status().orElse(0) == 429);
    partner.assertNoFindings();
  }
}
