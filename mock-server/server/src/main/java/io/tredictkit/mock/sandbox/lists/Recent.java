package io.tredictkit.mock.sandbox.lists;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Values that may be forgotten, oldest first. Its maker watches its weight, and may shrink it. */
public final class Recent<K, V> {
  private final ToLongFunction<? super V> weigher;
  private final LongConsumer onWeightChange;
  private final Consumer<List<K>> onShrink;
  private Map<K, V> byKey = new LinkedHashMap<>();
  private int largestSize;
  private long weight;

  public Recent(
      ToLongFunction<? super V> weigher, LongConsumer onWeightChange, Consumer<List<K>> onShrink) {
    this.weigher = weigher;
    this.onWeightChange = onWeightChange;
    this.onShrink = onShrink;
  }

  public void put(K key, V value) {
    V old = byKey.put(key, value);
    addWeight(weigher.applyAsLong(value) - (old == null ? 0 : weigher.applyAsLong(old)));
    largestSize = Math.max(largestSize, byKey.size());
  }

  /** Forgets the oldest, if a new key has no room among {@code most}. */
  public void putAmong(int most, K key, V value) {
    if (!byKey.containsKey(key)) {
      keysToMakeRoom(most).forEach(this::remove);
    }
    put(key, value);
  }

  public @Nullable V get(@Nullable K key) {
    return byKey.get(key);
  }

  public void remove(@Nullable K key) {
    V old = byKey.remove(key);
    if (old != null) {
      addWeight(-weigher.applyAsLong(old));
    }
    // A map never gives back its table.
    if (byKey.size() < largestSize / 4) {
      byKey = new LinkedHashMap<>(byKey);
      largestSize = byKey.size();
    }
  }

  public void clear() {
    byKey = new LinkedHashMap<>();
    addWeight(-weight);
  }

  public Collection<V> values() {
    return byKey.values();
  }

  /** The oldest key, if there is no room for another among {@code most}. */
  public List<K> keysToMakeRoom(int most) {
    return byKey.size() < most ? List.of() : List.of(byKey.keySet().iterator().next());
  }

  public long weight() {
    return weight;
  }

  /** Forgets the oldest until the rest weighs at most {@code level}, and reports their keys. */
  public void shrinkTo(long level) {
    List<K> forgotten = new ArrayList<>();
    while (weight > level) {
      K oldest = byKey.keySet().iterator().next();
      remove(oldest);
      forgotten.add(oldest);
    }
    if (!forgotten.isEmpty()) {
      onShrink.accept(forgotten);
    }
  }

  private void addWeight(long change) {
    weight += change;
    onWeightChange.accept(change);
  }
}
