package io.tredictkit.client.internal.calls;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.client.RateLimitException;
import io.tredictkit.client.ServerException;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetryPolicyTest {
  private static final Duration MINUTE = Duration.ofMinutes(1);

  @ParameterizedTest
  @CsvSource({"0,500", "1,1000", "2,2000", "6,32000", "7,60000", "64,60000", "2147483646,60000"})
  void backoffDoublesUpToTheLimitWithJitter(int retriesSoFar, long millis) {
    var policy = new RetryPolicy(Integer.MAX_VALUE, MINUTE);
    var failure = new ServerException(500, "");

    var waits = Stream.generate(() -> policy.waitAfter(failure, retriesSoFar)).limit(50).toList();

    assertThat(waits).allSatisfy(w -> assertThat(w.toMillis()).isBetween(millis * 3 / 4, millis));
    assertThat(waits.stream().distinct()).hasSizeGreaterThan(1);
  }

  @Test
  void retryAfterReplacesTheBackoffUpToExactlyTheLimit() {
    var policy = new RetryPolicy(2, MINUTE);

    assertThat(policy.waitAfter(new RateLimitException("", MINUTE), 0)).isEqualTo(MINUTE);
    assertThat(policy.waitAfter(new RateLimitException("", Duration.ZERO), 1)).isZero();
    assertThat(policy.allowsRetry(new RateLimitException("", MINUTE), 0)).isTrue();
    assertThat(policy.allowsRetry(new RateLimitException("", MINUTE.plusNanos(1)), 0)).isFalse();
  }
}
