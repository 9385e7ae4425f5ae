package io.tredictkit.mock.sandbox.handshakes;

import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.input.Refusal.Kind;
import io.tredictkit.mock.sandbox.lists.Recent;
import io.tredictkit.mock.sandbox.partner.Assumptions;
import io.tredictkit.mock.sandbox.random.RandomStream;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;

/** The handshakes that one partner has been given, oldest first. */
public final class Handshakes {
  private static final int KEPT = 100_000;
  private static final int LISTED = 1_000;

  private final Recent<String, Handshake> byRegisterCode;
  private final RandomStream codes;

  public Handshakes(RandomStream codes, Recent<String, Handshake> byRegisterCode) {
    this.byRegisterCode = byRegisterCode;
    this.codes = codes;
  }

  public static Refusal unknownCode() {
    return new Refusal(
        Kind.NOT_FOUND, "no handshake has this registerCode; get one from init-register-handshake");
  }

  /** Makes a pair of codes, and does not store it. */
  public Handshake draft(Instant expiresAt) {
    return new Handshake(codes.nextCode(), codes.nextCode(), expiresAt, null);
  }

  /** The register code that has to make room for a new one, if any has to. */
  public List<String> codesToMakeRoom() {
    return byRegisterCode.keysToMakeRoom(KEPT);
  }

  public void forget(String registerCode) {
    byRegisterCode.remove(registerCode);
  }

  /** Returns the handshake if its code can link an athlete now. */
  public Handshake requireUsable(String registerCode, Instant now, Assumptions assumptions) {
    Handshake handshake = byRegisterCode.get(registerCode);
    if (handshake == null) {
      throw unknownCode();
    }
    if (handshake.isSpent(assumptions)) {
      throw new Refusal(
          Kind.CODE_USED, "this registerCode has been used already; start a new handshake");
    }
    if (handshake.isExpired(now)) {
      throw new Refusal(
          Kind.CODE_EXPIRED,
          "this registerCode expired at " + handshake.expiresAt() + "; start a new handshake");
    }
    return handshake;
  }

  /** Whether a handshake with this authorization code has linked an athlete. */
  public boolean hasLinkedWith(String authorizationCode) {
    return byRegisterCode.values().stream()
        .anyMatch(h -> h.userId() != null && h.authorizationCode().equals(authorizationCode));
  }

  public void put(Handshake handshake) {
    byRegisterCode.put(handshake.registerCode(), handshake);
  }

  public List<Handshake.Listed> newest(Instant now) {
    return byRegisterCode.values().stream()
        .skip(Math.max(0, byRegisterCode.values().size() - LISTED))
        .map(handshake -> handshake.listedAt(now))
        .toList();
  }

  /** Those whose code can link an athlete now. */
  public List<Handshake> usable(Instant now, Assumptions assumptions) {
    return byRegisterCode.values().stream()
        .filter(h -> !h.isSpent(assumptions) && !h.isExpired(now))
        .toList();
  }

  public void forgetAll(Consumer<String> forgotten) {
    byRegisterCode.values().forEach(handshake -> forgotten.accept(handshake.registerCode()));
    byRegisterCode.clear();
  }

  public boolean isEmpty() {
    return byRegisterCode.values().isEmpty();
  }
}
