package io.tredictkit.mock.sandbox;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** A limit that all sandboxes of a server share. */
final class Quota {
  private final AtomicInteger left;
  private final Supplier<Refusal> refusal;

  Quota(int most, Supplier<Refusal> refusal) {
    this.left = new AtomicInteger(most);
    this.refusal = refusal;
  }

  /** Takes {@code places} for what {@code work} adds, and gives them back if that fails. */
  void spend(int places, Runnable work) {
    if (places > 0 && left.getAndUpdate(n -> n < places ? n : n - places) < places) {
      throw refusal.get();
    }
    try {
      work.run();
    } catch (RuntimeException | Error e) {
      release(places);
      throw e;
    }
  }

  void release(int places) {
    left.addAndGet(places);
  }
}
