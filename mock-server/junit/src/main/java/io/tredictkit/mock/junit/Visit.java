package io.tredictkit.mock.junit;

import java.time.Instant;
import java.util.Optional;

/** Something that happened at the registration form. */
public final class Visit {
  private final Instant at;
  private final String kind;
  private final String registerCode;
  private final Optional<String> userId;

  Visit(Json json) {
    at = Instant.parse(json.text("at"));
    kind = json.text("kind");
    registerCode = json.text("registerCode");
    userId = json.optionalText("userId");
  }

  /** Returns when it happened, on the partner's clock. */
  public Instant at() {
    return at;
  }

  /**
   * Returns {@code opened}, {@code linked}, {@code declined}, {@code failed} for Tredict's error
   * redirect, or why the code was refused: {@code expired} or {@code used}.
   */
  public String kind() {
    return kind;
  }

  /** Returns the code in the form's address. */
  public String registerCode() {
    return registerCode;
  }

  /** Returns the athlete, if one was known. */
  public Optional<String> userId() {
    return userId;
  }

  @Override
  public String toString() {
    return at + " " + kind + " " + registerCode + userId.map(" by "::concat).orElse("");
  }
}
