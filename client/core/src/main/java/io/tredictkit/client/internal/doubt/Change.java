package io.tredictkit.client.internal.doubt;

/** The two requests that change an athlete. */
public enum Change {
  ACTIVATION,
  REMOVAL
}
