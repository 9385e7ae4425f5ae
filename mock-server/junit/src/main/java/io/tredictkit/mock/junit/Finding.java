package io.tredictkit.mock.junit;

import java.util.Optional;

/** A mistake that the mock has seen in your integration, or a {@link MockPartner#hints hint}. */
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
   * {@code ignored-rate-limit}. For a hint, it is {@code wrong-secret}, {@code
   * activated-after-forgery}, {@code activation-refused}, {@code removal-repeated}, {@code
   * expired-code-opened} or {@code rebilled-after-removal}.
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
