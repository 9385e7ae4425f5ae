package io.tredictkit.mock.sandbox.faults;

import io.tredictkit.mock.sandbox.clock.Durations;
import io.tredictkit.mock.sandbox.handshakes.Handshake;
import io.tredictkit.mock.sandbox.input.Refusal;
import java.time.Duration;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a fault does when it strikes. */
public sealed interface Effect {
  /** The athlete's link fails, and the browser brings Tredict's error to the landing page. */
  record FailedLink() implements Effect {}

  /** The caller gets the usual answer, only later. */
  record UsualAnswer() implements Effect {}

  /** The caller gets a handshake that expires early. */
  record ShortLived(Duration expiresIn) implements Effect {
    public ShortLived {
      if (expiresIn.compareTo(Handshake.LIFETIME) > 0) {
        throw Refusal.badInput("expiresIn", "must be at most 1 hour");
      }
      expiresIn = Durations.requireOnTheClock("expiresIn", expiresIn);
    }
  }

  /** The connection is closed with no answer. */
  record Drop() implements Effect {}

  /** The caller gets this answer. */
  record Status(
      int status, @Nullable String body, @Nullable String contentType, @Nullable String retryAfter)
      implements Effect {
    private static final Set<Integer> BODILESS = Set.of(204, 205, 304);
    private static final Pattern HEADER_VALUE = Pattern.compile("[ -~]{1,200}");

    public Status {
      if (status < 200 || status > 599) {
        throw Refusal.badInput("status", "must be from 200 to 599");
      }
      if (BODILESS.contains(status) && (body != null || contentType != null)) {
        throw Refusal.badInput(
            body != null ? "body" : "contentType", "cannot be sent with the status " + status);
      }
      requireHeaderValue("contentType", contentType);
      requireHeaderValue("retryAfter", retryAfter);
    }

    private static void requireHeaderValue(String field, @Nullable String text) {
      if (text != null && !HEADER_VALUE.matcher(text).matches()) {
        throw Refusal.badInput(field, "must be 1 to 200 printable ASCII characters");
      }
    }
  }
}
