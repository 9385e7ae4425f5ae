package io.tredictkit.mock.junit;

import java.time.Instant;

/** A pair of codes that the mock has issued, as it stood when you asked. */
public final class MockHandshake {
  private final String registerCode;
  private final String authorizationCode;
  private final Instant expiresAt;
  private final String state;

  MockHandshake(Json json) {
    registerCode = json.text("registerCode");
    authorizationCode = json.text("authorizationCode");
    expiresAt = Instant.parse(json.text("expiresAt"));
    state = json.text("state");
  }

  /** Returns the public code, which goes into the form's address. */
  public String registerCode() {
    return registerCode;
  }

  /** Returns the private code, which comes back with the callback. */
  public String authorizationCode() {
    return authorizationCode;
  }

  /** Returns when the codes expire, on the partner's clock. */
  public Instant expiresAt() {
    return expiresAt;
  }

  /** Returns {@code open}, {@code used} or {@code expired}. */
  public String state() {
    return state;
  }

  @Override
  public String toString() {
    return "MockHandshake[" + registerCode + ", " + state + "]";
  }
}
