package io.tredictkit.mock.sandbox.limits;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Values that may be forgotten, oldest first. Their bytes count towards the server's budget. */
public final class Recent<K, V> {
  private final ToLongFunction<V> bytesOf;
  private final Quota.Share bytes;
  private Map<K, V> byKey = new LinkedHashMap<>();
  private int largestSize;

  public Recent(Limits limits, ToLongFunction<V> bytesOf) {
    this.bytesOf = bytesOf;
    this.bytes = limits.forgettableBytes.share();
  }

  public void put(K key, V value) {
    V old = byKey.put(key, value);
    bytes.add(bytesOf.applyAsLong(value) - (old == null ? 0 : bytesOf.applyAsLong(old)));
    largestSize = Math.max(largestSize, byKey.size());
  }

  public @Nullable V get(@Nullable K key) {
    return byKey.get(key);
  }

  public void remove(@Nullable K key) {
    V old = byKey.remove(key);
    if (old != null) {
      bytes.add(-bytesOf.applyAsLong(old));
    }
    // A map never gives back its table.
    if (byKey.size() < largestSize / 4) {
      byKey = new LinkedHashMap<>(byKey);
      largestSize = byKey.size();
    }
  }

  public Collection<V> values() {
    return byKey.values();
  }

  /** The oldest key, if there is no room for another among {@code most}. */
  public List<K> keysToMakeRoom(int most) {
    return byKey.size() < most ? List.of() : List.of(byKey.keySet().iterator().next());
  }

  /** The oldest keys, without which the rest has at most {@code level} bytes. */
  public List<K> keysAbove(long level) {
    List<K> keys = new ArrayList<>();
    long left = bytes.held();
    for (var entries = byKey.entrySet().iterator(); left > level && entries.hasNext(); ) {
      Map.Entry<K, V> oldest = entries.next();
      keys.add(oldest.getKey());
      left -= bytesOf.applyAsLong(oldest.getValue());
    }
    return keys;
  }

  public long bytes() {
    return bytes.held();
  }

  /** Forgets all, and counts nothing from here on. */
  public void close() {
    byKey = new LinkedHashMap<>();
    bytes.close();
  }
}
