package io.tredictkit.mock.junit;

import java.util.Optional;

/** A mistake that the mock has seen in your integration. */
public final class Finding {
  private final String kind;
  private final Optional<String> userId;
  private final String message;

  Finding(Json json) {
    kind = json.text("kind");
    userId = json.optionalText("userId");
    message = json.text("message");
  }

  /**
   * Returns {@code never-activated}, {@code activated-twice}, {@code activated-unverified} or
   * {@code ignored-rate-limit}.
   */
  public String kind() {
    return kind;
  }

  /** Returns the athlete whom the mistake concerns, if it concerns one. */
  public Optional<String> userId() {
    return userId;
  }

  /** Says what happened, and how to fix it. */
  public String message() {
    return message;
  }

  @Override
  public String toString() {
    return kind + ": " + message;
  }
}
