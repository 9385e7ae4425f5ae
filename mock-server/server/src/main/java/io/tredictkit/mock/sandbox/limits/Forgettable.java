package io.tredictkit.mock.sandbox.limits;

/** A list whose oldest entries go when the server's budget is short. */
public interface Forgettable {
  long bytes();

  /** Forgets the oldest, until the rest has at most {@code level} bytes. */
  void shrinkTo(long level);

  /** Forgets all, and counts nothing from here on. */
  void close();
}
