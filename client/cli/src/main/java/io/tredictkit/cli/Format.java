package io.tredictkit.cli;

/** The values of {@code --format}. */
enum Format {
  TABLE,
  CSV,
  JSON
}
