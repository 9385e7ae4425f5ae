package io.tredictkit.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Repeated measurements of one thing. */
final class Samples {
  private final List<Double> values = new ArrayList<>();

  void add(double value) {
    values.add(value);
    Collections.sort(values);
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
