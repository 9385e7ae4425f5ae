package io.tredictkit.mock;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Lets threads loose at the same moment. */
public final class Race {
  private Race() {}

  /** Runs {@code attempt} once on each thread, and counts how often each result came. */
  public static <T> Map<T, Integer> of(int threads, IntFunction<T> attempt) throws Exception {
    var start = new CyclicBarrier(threads);
    var runners =
        IntStream.range(0, threads)
            .<Callable<T>>mapToObj(
                i ->
                    () -> {
                      start.await();
                      return attempt.apply(i);
                    })
            .toList();
    var pool = Executors.newFixedThreadPool(threads);
    try {
      Map<T, Integer> counts = new HashMap<>();
      for (var result : pool.invokeAll(runners)) {
        counts.merge(result.get(), 1, Integer::sum);
      }
      return counts;
    } finally {
      pool.shutdownNow();
    }
  }
}
