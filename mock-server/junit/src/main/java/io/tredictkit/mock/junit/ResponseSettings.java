package io.tredictkit.mock.junit;

import static java.util.Objects.requireNonNull;

import java.time.Duration;

/** The body and headers of a fault's answer. Without them, its body is the reason phrase. */
public final class ResponseSettings {
  private final Json fault;

  ResponseSettings(Json fault) {
    this.fault = fault;
  }

  /** Sets the body, which is sent as UTF-8. */
  public ResponseSettings body(String body) {
    fault.put("body", body);
    return this;
  }

  /** Sets {@code Content-Type}, instead of {@code text/plain}. */
  public ResponseSettings contentType(String contentType) {
    fault.put("contentType", contentType);
    return this;
  }

  /** Sets {@code Retry-After} to a number of seconds, rounded up. */
  public ResponseSettings retryAfter(Duration wait) {
    long seconds = requireNonNull(wait, "wait is null").plusSeconds(1).minusNanos(1).toSeconds();
    return retryAfter(Long.toString(seconds));
  }

  /** Sets {@code Retry-After} to any printable ASCII, such as a date or nonsense. */
  public ResponseSettings retryAfter(String text) {
    fault.put("retryAfter", text);
    return this;
  }
}
