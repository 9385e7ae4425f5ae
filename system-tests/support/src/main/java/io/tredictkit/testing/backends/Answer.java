package io.tredictkit.testing.backends;

import java.time.Duration;

/** What came back from a call to Tredict. The status is 0 if nothing did. */
public record Answer(int status, String body, Duration retryAfter) {
  static final Answer NONE = new Answer(0, "", Duration.ZERO);

  /** Such an answer is a gateway's, whatever its status. */
  public boolean isWebPage() {
    return body.stripLeading().startsWith("<");
  }
}
