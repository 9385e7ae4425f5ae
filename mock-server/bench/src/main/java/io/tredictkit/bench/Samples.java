package io.tredictkit.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Repeated measurements of one thing. */
final class Samples {
  /** Something to time. */
  interface Work {
    void run() throws IOException;
  }

  private final List<Double> values = new ArrayList<>();

  void add(double value) {
    values.add(value);
    Collections.sort(values);
  }

  /** Adds how many milliseconds {@code work} takes. */
  void time(Work work) throws IOException {
    long begin = System.nanoTime();
    work.run();
    add((System.nanoTime() - begin) / 1e6);
  }

  double median() {
    return (values.get((values.size() - 1) / 2) + values.get(values.size() / 2)) / 2;
  }

  /** The median, with the least and the most in brackets. */
  String withRange() {
    return Table.format(
        "%,.0f (%,.0f to %,.0f)", median(), values.get(0), values.get(values.size() - 1));
  }

  String timesOf(Samples other) {
    return Table.format("%.2f", median() / other.median());
  }
}
