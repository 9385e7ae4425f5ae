package io.tredictkit.client.internal.http;

import java.time.Duration;
import java.time.Instant;
import okhttp3.Headers;
import org.jspecify.annotations.Nullable;

/** Reads the wait that a server asks for, given as seconds or as a date. */
final class RetryAfter {
  static final String HEADER = "Retry-After";

  /** About 31 years. Anything longer means the same, and would overflow a caller's arithmetic. */
  private static final long LONGEST_WAIT_SECONDS = 999_999_999;

  private RetryAfter() {}

  /** Returns null if the header is missing or unreadable. */
  static @Nullable Duration in(Headers headers) {
    String text = headers.get(HEADER);
    if (text != null && text.matches("[0-9]+")) {
      return Duration.ofSeconds((long) Math.min(Double.parseDouble(text), LONGEST_WAIT_SECONDS));
    }
    Instant date = headers.getInstant(HEADER);
    if (date == null) {
      return null;
    }
    Instant now = Instant.now();
    return date.isAfter(now) ? Duration.between(now, date) : Duration.ZERO;
  }
}
