package io.tredictkit.mock.sandbox.limits;

import io.tredictkit.mock.sandbox.input.Refusal;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** An amount that all partners draw from, each through a {@link Share}. */
public final class Quota {
  private final AtomicLong used = new AtomicLong();
  private final Supplier<Refusal> refusal;
  private volatile long most;

  Quota(long most, Supplier<Refusal> refusal) {
    this.most = most;
    this.refusal = refusal;
  }

  public Share share() {
    return new Share();
  }

  long used() {
    return used.get();
  }

  void limitTo(long most) {
    this.most = most;
  }

  /** What one holder has drawn. Closing it gives all of that back, and it stays empty. */
  public final class Share implements AutoCloseable {
    private long held;
    private boolean closed;

    private Share() {}

    /** Draws an amount, or refuses if there is not enough left. A negative one is given back. */
    public synchronized void take(long amount) {
      if (closed) {
        return;
      }
      long before = used.getAndUpdate(n -> amount > 0 && n + amount > most ? n : n + amount);
      if (amount > 0 && before + amount > most) {
        throw refusal.get();
      }
      held += amount;
    }

    /** Takes an amount for what {@code work} adds, and gives it back if that fails. */
    public void spend(long amount, Runnable work) {
      take(amount);
      try {
        work.run();
      } catch (RuntimeException | Error e) {
        add(-amount);
        throw e;
      }
    }

    /** Like {@link #take}, for what must not be refused. */
    public synchronized void add(long amount) {
      if (!closed) {
        used.addAndGet(amount);
        held += amount;
      }
    }

    public synchronized long held() {
      return held;
    }

    @Override
    public synchronized void close() {
      add(-held);
      closed = true;
    }
  }
}
