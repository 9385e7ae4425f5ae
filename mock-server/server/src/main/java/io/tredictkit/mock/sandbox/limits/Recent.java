package io.tredictkit.mock.sandbox.limits;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values that may be forgotten, oldest first. Their bytes count towards the server's budget. */
public final class Recent<K, V> implements Forgettable {
  private final int bytesEach;
  private final Quota.Share bytes;
  private Map<K, V> byKey = new LinkedHashMap<>();
  private int largestSize;

  public Recent(Limits limits, int bytesEach) {
    this.bytesEach = bytesEach;
    this.bytes = limits.forgettableBytes.share();
  }

  public void put(K key, V value) {
    if (byKey.put(key, value) == null) {
      bytes.add(bytesEach);
    }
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
    if (byKey.remove(key) != null) {
      bytes.add(-bytesEach);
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
    return byKey.keySet().stream().limit(Math.max(0, byKey.size() - level / bytesEach)).toList();
  }

  @Override
  public void shrinkTo(long level) {
    keysAbove(level).forEach(this::remove);
  }

  @Override
  public long bytes() {
    return bytes.held();
  }

  @Override
  public void close() {
    byKey = new LinkedHashMap<>();
    bytes.close();
  }
}
