package io.tredictkit.mock.sandbox.budget;

import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.lists.Recent;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * How much one server holds: so many partners, athletes and bytes, as {@link Size} counts them.
 *
 * <p>What must be kept, such as an athlete, is refused once it has seven eighths of the bytes. The
 * rest is for {@link Recent} lists, the biggest of which lose their oldest values.
 */
public final class Budget {
  public static final int PARTNERS = 10_000;
  public static final int ATHLETES = 200_000;

  /** The bytes of Tomcat's buffers for a request whose answer is held back. */
  public static final int WAITING_REQUEST = 160_000;

  /** What the JVM, Spring and Tomcat need of the heap, with nothing stored. */
  private static final long OWN_BYTES = 14L << 20;

  private final Set<Share> withLists = ConcurrentHashMap.newKeySet();
  private final AtomicLong inLists = new AtomicLong();
  private volatile Size kept = Size.NONE;
  private volatile long bytes;
  private volatile boolean lifted;

  public Budget(long bytes) {
    this.bytes = bytes;
  }

  /** The other three eighths of the heap are for connections and for garbage. */
  public static Budget forThisHeap() {
    long heap = Runtime.getRuntime().maxMemory();
    return new Budget(Math.max(heap / 8 * 5 - OWN_BYTES, heap / 8));
  }

  public static void requireAtMost(long partners, long athletes) {
    if (partners > PARTNERS) {
      throw new Refusal(
          Refusal.Kind.CONFLICT, "the limit of 10,000 partners is reached; delete some");
    }
    if (athletes > ATHLETES) {
      throw new Refusal(
          Refusal.Kind.CONFLICT,
          "the limit of 200,000 athletes over all partners is reached; reset or delete a partner");
    }
  }

  /** {@code lock} guards the share's lists. */
  public Share share(Object lock) {
    return new Share(lock);
  }

  /** For a start: what was stored or configured opens whole, and the budget grows to hold it. */
  public void liftFor(Runnable start) {
    lifted = true;
    start.run();
    lifted = false;
    bytes = Math.max(bytes, kept.bytes() + inLists.get());
  }

  /** Shrinks the biggest lists until all fit. The caller must hold none of their locks. */
  public void makeRoom() {
    if (inLists.get() <= roomForLists()) {
      return;
    }
    // Others wait, or they would add faster than one thread forgets.
    synchronized (withLists) {
      if (inLists.get() > roomForLists()) {
        LongStream.Builder weights = LongStream.builder();
        forEachList(list -> weights.add(list.weight()));
        long level = level(weights.build().sorted().toArray());
        forEachList(list -> list.shrinkTo(level));
      }
    }
  }

  /** It leaves a little room to spare, so that this is worked out once in thousands of requests. */
  private long level(long[] ascending) {
    long left = roomForLists() - roomForLists() / 32;
    for (int i = 0; i < ascending.length; i++) {
      long evenShare = left / (ascending.length - i);
      if (ascending[i] > evenShare) {
        return evenShare;
      }
      left -= ascending[i];
    }
    return Long.MAX_VALUE;
  }

  private long roomForLists() {
    return Math.max(bytes - kept.bytes(), bytes / 8);
  }

  private void forEachList(Consumer<Recent<?, ?>> step) {
    for (Share share : withLists) {
      synchronized (share.lock) {
        share.lists.forEach(step);
      }
    }
  }

  /** Only what grows is checked, so that a server that is over a limit can still shrink. */
  private void requireRoomFor(Size more) {
    Size all = kept.plus(more);
    requireAtMost(
        more.partners() > 0 ? all.partners() : 0, more.athletes() > 0 ? all.athletes() : 0);
    if (more.bytes() > 0 && all.bytes() > bytes - bytes / 8) {
      throw new Refusal(
          Refusal.Kind.OUT_OF_MEMORY,
          "the mock is out of memory for this; reset or delete a partner, or start it with a larger -Xmx");
    }
  }

  /** What one partner or request holds. Closing it gives all of that back, and it stays empty. */
  public final class Share implements AutoCloseable {
    private final Object lock;
    private final List<Recent<?, ?>> lists = new ArrayList<>();
    private volatile Size held = Size.NONE;
    private volatile boolean closed;

    private Share(Object lock) {
      this.lock = lock;
    }

    public <K, V> Recent<K, V> newList() {
      return newList(forgotten -> {});
    }

    public <K, V> Recent<K, V> newList(Consumer<List<K>> onShrink) {
      Recent<K, V> list = new Recent<>(Size::bytes, this::countInLists, onShrink);
      lists.add(list);
      return list;
    }

    /** Counts a value or a list of values, or refuses it. */
    public void keep(Object value) {
      add(Size.of(value), /* mayRefuse= */ true);
    }

    /**
     * Counts {@code after} in place of {@code before}, unless that is refused or the save fails.
     */
    public void replace(@Nullable Object before, Object after, Runnable save) {
      Size more = Size.of(after).minus(Size.of(before));
      add(more, /* mayRefuse= */ true);
      try {
        save.run();
      } catch (RuntimeException | Error e) {
        add(Size.NONE.minus(more), /* mayRefuse= */ false);
        throw e;
      }
    }

    public void release(Object value) {
      add(Size.NONE.minus(Size.of(value)), /* mayRefuse= */ false);
    }

    /** Closes {@code old}, and counts these values in its place even if there is no room. */
    public void takeOver(Share old, List<?> values) {
      Size size = Size.of(values);
      synchronized (Budget.this) {
        old.close();
        add(size, /* mayRefuse= */ false);
      }
    }

    /** Counts bytes that are in no value, or refuses them. A negative amount is given back. */
    public void take(long amount) {
      add(new Size(0, 0, amount), /* mayRefuse= */ true);
    }

    public long held() {
      return held.bytes();
    }

    @Override
    public void close() {
      lists.forEach(Recent::clear);
      withLists.remove(this);
      synchronized (Budget.this) {
        add(Size.NONE.minus(held), /* mayRefuse= */ false);
        closed = true;
      }
    }

    private void add(Size more, boolean mayRefuse) {
      synchronized (Budget.this) {
        if (!closed) {
          if (mayRefuse && !lifted) {
            requireRoomFor(more);
          }
          kept = kept.plus(more);
          held = held.plus(more);
        }
      }
    }

    private void countInLists(long change) {
      if (!closed) {
        withLists.add(this);
        inLists.addAndGet(change);
      }
    }
  }
}
