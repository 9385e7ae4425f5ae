package io.tredictkit.mock.sandbox;

import io.tredictkit.mock.sandbox.Refusal.Kind;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All the sandboxes of one server, found by client id or by a code. It has no lock of its own. */
public final class Sandboxes {
  // Its compute methods make the creations and deletions of one client id take turns.
  private final ConcurrentHashMap<String, Sandbox> byClientId = new ConcurrentHashMap<>();
  private final Quota partners = new Quota(Limits.PARTNERS, Limits::tooManyPartners);
  private final Journal unmatched = new Journal();
  private final Surroundings surroundings;

  public Sandboxes(InstantSource realTime) {
    this(realTime, Store.NONE);
  }

  public Sandboxes(InstantSource realTime, Store store) {
    Quota athletes = new Quota(Limits.ATHLETES, Limits::tooManyAthletes);
    surroundings = new Surroundings(realTime, store, athletes, new ConcurrentHashMap<>());
  }

  /** Brings back what the store holds, and creates the declared partners that it lacks. */
  public void start(List<SavedSandbox> stored, List<Declaration> declared) {
    Map<String, Declaration> missing = new LinkedHashMap<>();
    declared.forEach(declaration -> missing.put(declaration.clientId(), declaration));
    for (SavedSandbox saved : stored) {
      Declaration declaration = missing.remove(saved.partner().clientId());
      if (declaration == null) {
        add(saved, null);
      } else {
        SavedSandbox updated = declaration.applyTo(saved);
        add(
            updated,
            store -> {
              store.redeclare(updated.blueprint());
              store.settings(updated.partner());
            });
      }
    }
    missing.values().forEach(declaration -> create(declaration.setup()));
  }

  public Sandbox create(PartnerSetup setup) {
    // One reading for both, so that an athlete who is active since "now" is so on the new clock.
    InstantSource moment = InstantSource.fixed(surroundings.realTime().instant());
    Blueprint blueprint = Blueprint.of(setup, moment);
    return add(blueprint.atItsStart(moment), store -> store.create(blueprint));
  }

  private Sandbox add(SavedSandbox saved, @Nullable Consumer<Store.Writer> change) {
    Sandbox sandbox = new Sandbox(saved, surroundings);
    Runnable save = change == null ? () -> {} : () -> sandbox.save(change);
    byClientId.compute(
        saved.partner().clientId(),
        (clientId, other) -> {
          if (other != null) {
            throw new Refusal(
                Kind.CONFLICT, "clientId " + clientId + " is taken; reset or delete that partner");
          }
          partners.spend(1, () -> surroundings.athletes().spend(saved.athletes().size(), save));
          return sandbox;
        });
    saved.handshakes().forEach(h -> surroundings.issuers().put(h.registerCode(), sandbox));
    return sandbox;
  }

  public Sandbox get(String clientId) {
    Sandbox sandbox = byClientId.get(clientId);
    if (sandbox == null) {
      throw unknown(clientId);
    }
    return sandbox;
  }

  public @Nullable Sandbox find(String clientId) {
    return byClientId.get(clientId);
  }

  /** Returns every sandbox, in the order of their client ids. */
  public List<Sandbox> all() {
    return List.copyOf(new TreeMap<>(byClientId).values());
  }

  public List<String> clientIds() {
    return byClientId.keySet().stream().sorted().toList();
  }

  public void delete(String clientId) {
    byClientId.compute(
        clientId,
        (id, sandbox) -> {
          if (sandbox == null) {
            throw unknown(id);
          }
          sandbox.delete();
          partners.release(1);
          return null;
        });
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
    Sandbox sandbox = surroundings.issuers().get(registerCode);
    if (sandbox == null) {
      throw Handshakes.unknownCode();
    }
    return new Onboarding(sandbox, registerCode);
  }

  /** Notes a call that names no known partner, or no known operation. */
  public void recordUnmatched(Call call, Journal.Result result) {
    unmatched.add(new Journal.Entry(surroundings.realTime().instant(), call, result));
  }

  /** A null stands for any operation, or any athlete. */
  public Journal.Excerpt unmatched(@Nullable Operation operation, @Nullable String userId) {
    return unmatched.excerpt(operation, userId);
  }

  private static Refusal unknown(String clientId) {
    return new Refusal(Kind.NOT_FOUND, "no partner has the clientId " + clientId);
  }
}
