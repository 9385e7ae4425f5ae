package io.tredictkit.mock.sandbox;

import io.tredictkit.mock.sandbox.Refusal.Kind;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** All the sandboxes of one server, found by client id or by a code. It has no lock of its own. */
public final class Sandboxes {
  private final ConcurrentMap<String, Sandbox> byClientId = new ConcurrentSkipListMap<>();
  private final ConcurrentMap<String, Sandbox> byRegisterCode = new ConcurrentHashMap<>();
  private final Journal unmatched = new Journal();
  private final InstantSource realTime;

  public Sandboxes(InstantSource realTime) {
    this.realTime = realTime;
  }

  public Sandbox create(PartnerSetup setup) {
    Sandbox sandbox = new Sandbox(setup, realTime, byRegisterCode);
    String clientId = setup.partner().clientId();
    if (byClientId.putIfAbsent(clientId, sandbox) != null) {
      throw new Refusal(
          Kind.CONFLICT, "clientId " + clientId + " is taken; reset or delete that partner");
    }
    return sandbox;
  }

  public Sandbox get(String clientId) {
    Sandbox sandbox = byClientId.get(clientId);
    if (sandbox == null) {
      throw new Refusal(Kind.NOT_FOUND, "no partner has the clientId " + clientId);
    }
    return sandbox;
  }

  public @Nullable Sandbox find(String clientId) {
    return byClientId.get(clientId);
  }

  /** Returns every sandbox, in the order of their client ids. */
  public List<Sandbox> all() {
    return List.copyOf(byClientId.values());
  }

  public void delete(String clientId) {
    Sandbox sandbox = get(clientId);
    byClientId.remove(clientId, sandbox);
    sandbox.close();
  }

  public Sandbox authenticate(String clientId, String clientSecret) {
    Sandbox sandbox = byClientId.get(clientId);
    if (sandbox == null) {
      // An unknown id is not quoted: with the two swapped, it would be the secret.
      throw new Refusal(
          Kind.BAD_CREDENTIALS,
          "no partner has this clientId; check it, or create one with POST /_mock/partners");
    }
    if (!sandbox.partner().hasSecret(clientSecret)) {
      throw new Refusal(
          Kind.BAD_CREDENTIALS,
          "the clientSecret is wrong; GET /_mock/partners/" + clientId + " shows the right one");
    }
    return sandbox;
  }

  public Onboarding onboarding(String registerCode) {
    Sandbox sandbox = byRegisterCode.get(registerCode);
    if (sandbox == null) {
      throw Handshakes.unknownCode();
    }
    return new Onboarding(sandbox, registerCode);
  }

  /** Notes a call that names no known partner, or no known operation. */
  public void recordUnmatched(Call call, Journal.Result result) {
    unmatched.add(new Journal.Entry(realTime.instant(), call, result));
  }

  /** A null stands for any operation, or any athlete. */
  public Journal.Excerpt unmatched(@Nullable Operation operation, @Nullable String userId) {
    return unmatched.excerpt(operation, userId);
  }
}
