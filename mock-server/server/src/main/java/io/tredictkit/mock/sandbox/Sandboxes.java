package io.tredictkit.mock.sandbox;

import io.tredictkit.mock.sandbox.budget.Budget;
import io.tredictkit.mock.sandbox.clock.Alarms;
import io.tredictkit.mock.sandbox.handshakes.Handshakes;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.input.Refusal.Kind;
import io.tredictkit.mock.sandbox.journal.Call;
import io.tredictkit.mock.sandbox.journal.Journal;
import io.tredictkit.mock.sandbox.journal.Operation;
import io.tredictkit.mock.sandbox.lifecycle.ConfiguredPartner;
import io.tredictkit.mock.sandbox.lifecycle.NewPartner;
import io.tredictkit.mock.sandbox.lifecycle.ResetPoint;
import io.tredictkit.mock.sandbox.lifecycle.Store;
import io.tredictkit.mock.sandbox.lifecycle.StoredSandbox;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All the sandboxes of one server, found by client id or by a code. */
public final class Sandboxes {
  // Its compute methods make the creations and deletions of one client id take turns.
  private final ConcurrentHashMap<String, Sandbox> byClientId = new ConcurrentHashMap<>();
  private final Budget budget;
  private final Object unmatchedLock = new Object();
  private final Journal unmatched;
  private final SharedState shared;

  public Sandboxes(InstantSource realTime) {
    this(realTime, Store.NONE);
  }

  public Sandboxes(InstantSource realTime, Store store) {
    this(realTime, store, Budget.forThisHeap());
  }

  public Sandboxes(InstantSource realTime, Store store, Budget budget) {
    this.budget = budget;
    unmatched = new Journal(budget.share(unmatchedLock).newList());
    shared =
        new SharedState(
            realTime, store, budget, new Alarms("tredict-mock-alarms"), new ConcurrentHashMap<>());
  }

  /** Brings back what the store holds, and creates the declared partners that it lacks. */
  public void start(List<StoredSandbox> stored, List<ConfiguredPartner> declared) {
    budget.liftFor(() -> restore(stored, declared));
  }

  private void restore(List<StoredSandbox> stored, List<ConfiguredPartner> declared) {
    Set<String> storedIds = new HashSet<>();
    stored.forEach(saved -> storedIds.add(saved.partner().clientId()));
    Map<String, ConfiguredPartner> byId = new HashMap<>();
    // Their event lists are read first, so that a mistake in one leaves the store as it is.
    List<NewPartner> missing = new ArrayList<>();
    for (ConfiguredPartner configured : declared) {
      byId.put(configured.clientId(), configured);
      if (!storedIds.contains(configured.clientId())) {
        missing.add(configured.setup().with(configured.eventList().get()));
      }
    }
    for (StoredSandbox saved : stored) {
      ConfiguredPartner configured = byId.get(saved.partner().clientId());
      if (configured == null) {
        add(saved, null);
      } else {
        StoredSandbox updated = configured.applyTo(saved);
        add(
            updated,
            store -> {
              store.redeclare(updated.resetPoint());
              store.settings(updated.partner());
            });
      }
    }
    missing.forEach(this::create);
  }

  public Sandbox create(NewPartner setup) {
    // One reading for both, so that an athlete who is active since "now" is so on the new clock.
    InstantSource moment = InstantSource.fixed(shared.realTime().instant());
    ResetPoint resetPoint;
    try (Budget.Share draft = borrowMemory()) {
      // Room first, since the athletes fill the heap as they are made.
      draft.keep(setup);
      makeRoom();
      resetPoint = ResetPoint.of(setup, moment);
    }
    return add(resetPoint.atItsStart(moment), store -> store.create(resetPoint));
  }

  /** Whoever serves these sandboxes closes them when it stops. */
  public Alarms alarms() {
    return shared.alarms();
  }

  /** For what a request holds while it lasts. Call {@link #makeRoom} before using much of it. */
  public Budget.Share borrowMemory() {
    return budget.share(this);
  }

  /** Keeps to the budget, by forgetting the oldest. The caller must hold no sandbox's lock. */
  public void makeRoom() {
    budget.makeRoom();
  }

  private Sandbox add(StoredSandbox saved, @Nullable Consumer<Store.Writer> change) {
    Sandbox sandbox = new Sandbox(saved, shared);
    byClientId.compute(
        saved.partner().clientId(),
        (clientId, other) -> {
          if (other != null) {
            throw new Refusal(
                Kind.CONFLICT, "clientId " + clientId + " is taken; reset or delete that partner");
          }
          sandbox.saveCreation(change);
          return sandbox;
        });
    saved.handshakes().forEach(h -> shared.issuers().put(h.registerCode(), sandbox));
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
      sandbox.calls().noteWrongSecret();
      throw new Refusal(
          Kind.BAD_CREDENTIALS,
          "the clientSecret is wrong; GET /_mock/partners/" + clientId + " shows the right one");
    }
    return sandbox;
  }

  /** Whether what was sent as a client id is likely a secret, as when the two are swapped. */
  public boolean mayBeASecret(String sentId, String sentSecret) {
    // A secret may have colons, and is then cut at the first.
    String sent = sentId + ":" + sentSecret;
    return byClientId.containsKey(sent.substring(sent.lastIndexOf(':') + 1).strip())
        || byClientId.values().stream().anyMatch(one -> one.partner().hasSecret(sentId.strip()));
  }

  public Onboarding onboarding(String registerCode) {
    Sandbox sandbox = shared.issuers().get(registerCode);
    if (sandbox == null) {
      throw Handshakes.unknownCode();
    }
    return new Onboarding(sandbox, registerCode);
  }

  /** Notes a call that names no known partner, or no known operation. */
  public void recordUnmatched(Call call, Journal.Result result) {
    synchronized (unmatchedLock) {
      unmatched.add(new Journal.Entry(shared.realTime().instant(), call, result, false));
    }
  }

  public void clearUnmatched() {
    synchronized (unmatchedLock) {
      unmatched.clear();
    }
  }

  /** A null stands for any operation, or any athlete. */
  public Journal.Excerpt unmatched(@Nullable Operation operation, @Nullable String userId) {
    synchronized (unmatchedLock) {
      return unmatched.excerpt(operation, userId, /* after= */ 0);
    }
  }

  private static Refusal unknown(String clientId) {
    return new Refusal(Kind.NOT_FOUND, "no partner has the clientId " + clientId);
  }
}
