package io.tredictkit.mock.sandbox.handshakes;

import io.tredictkit.mock.sandbox.partner.Assumption;
import io.tredictkit.mock.sandbox.partner.Assumptions;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A pair of codes. {@code userId} is the athlete it last linked, if any. */
public record Handshake(
    String registerCode, String authorizationCode, Instant expiresAt, @Nullable String userId) {

  public static final Duration LIFETIME = Duration.ofHours(1);

  /** What has become of a handshake. A used one stays used after its hour. */
  public enum State {
    OPEN,
    USED,
    EXPIRED
  }

  /** A handshake with its state at the time of asking. */
  public record Listed(Handshake handshake, State state) {}

  Listed listedAt(Instant now) {
    if (userId != null) {
      return new Listed(this, State.USED);
    }
    return new Listed(this, isExpired(now) ? State.EXPIRED : State.OPEN);
  }

  boolean isSpent(Assumptions assumptions) {
    return userId != null && !assumptions.holds(Assumption.CODES_REUSABLE);
  }

  boolean isExpired(Instant now) {
    return !now.isBefore(expiresAt);
  }

  public Handshake usedBy(String userId) {
    return new Handshake(registerCode, authorizationCode, expiresAt, userId);
  }

  @Override
  public String toString() {
    return "Handshake[" + registerCode + "]";
  }
}
