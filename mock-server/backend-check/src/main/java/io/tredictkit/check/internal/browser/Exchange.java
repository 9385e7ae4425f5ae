package io.tredictkit.check.internal.browser;

import java.time.Instant;

/** One request of a browser, as a report may show it. The answer comes later, or never. */
public final class Exchange {
  private final Instant at = Instant.now();
  private final String request;
  private final boolean sent;
  private volatile String answer = "no answer yet";

  Exchange(String request, boolean sent) {
    this.request = request;
    this.sent = sent;
  }

  void answered(String answer) {
    this.answer = answer;
  }

  public Instant at() {
    return at;
  }

  /** Whether it went to the backend. No other leaves the browser. */
  public boolean wasSent() {
    return sent;
  }

  public boolean foundNoRoute() {
    return answer.matches("40[45]");
  }

  @Override
  public String toString() {
    return request + " -> " + answer;
  }
}
