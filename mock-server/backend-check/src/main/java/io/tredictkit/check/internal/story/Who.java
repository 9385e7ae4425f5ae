package io.tredictkit.check.internal.story;

/** The two customers that a story can have. */
public enum Who {
  A,
  B;

  public Who other() {
    return this == A ? B : A;
  }
}
