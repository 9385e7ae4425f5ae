package io.tredictkit.check.internal.run;

/** What a mistake would cost, how to fix it, and what that rests on, which may be empty. */
public record Advice(String cost, String fix, String assumption) {
  public Advice(String cost, String fix) {
    this(cost, fix, "");
  }
}
