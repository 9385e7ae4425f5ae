package io.tredictkit.cli.output;

/** The values of {@code --format}. */
public enum Format {
  TABLE,
  CSV,
  JSON
}
