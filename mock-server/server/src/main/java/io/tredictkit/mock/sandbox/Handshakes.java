package io.tredictkit.mock.sandbox;

import io.tredictkit.mock.sandbox.Refusal.Kind;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The handshakes that one partner has been given, oldest first. */
final class Handshakes {
  private static final int KEPT = 100_000;
  private static final int LISTED = 1_000;

  private final Map<String, Handshake> byRegisterCode = new LinkedHashMap<>();
  private final RandomStream codes;

  Handshakes(RandomStream codes) {
    this.codes = codes;
  }

  static Refusal unknownCode() {
    return new Refusal(
        Kind.NOT_FOUND, "no handshake has this registerCode; get one from init-register-handshake");
  }

  /** Makes a pair of codes, and does not store it. */
  Handshake draft(Instant now) {
    return new Handshake(codes.nextCode(), codes.nextCode(), now.plus(Handshake.LIFETIME), null);
  }

  /** The register code that has to make room for a new one, if any has to. */
  @Nullable String toForget() {
    return byRegisterCode.size() < KEPT ? null : byRegisterCode.keySet().iterator().next();
  }

  void forget(String registerCode) {
    byRegisterCode.remove(registerCode);
  }

  /** Returns the handshake if its code can link an athlete now. */
  Handshake requireUsable(String registerCode, Instant now, Assumptions assumptions) {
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

  void put(Handshake handshake) {
    byRegisterCode.put(handshake.registerCode(), handshake);
  }

  List<Handshake.Listed> newest(Instant now) {
    return byRegisterCode.values().stream()
        .skip(Math.max(0, byRegisterCode.size() - LISTED))
        .map(handshake -> handshake.listedAt(now))
        .toList();
  }

  /** Those whose code can link an athlete now. */
  List<Handshake> usable(Instant now, Assumptions assumptions) {
    return byRegisterCode.values().stream()
        .filter(h -> !h.isSpent(assumptions) && !h.isExpired(now))
        .toList();
  }

  void forgetAll(Consumer<String> forgotten) {
    byRegisterCode.keySet().forEach(forgotten);
    byRegisterCode.clear();
  }

  boolean isEmpty() {
    return byRegisterCode.isEmpty();
  }
}
