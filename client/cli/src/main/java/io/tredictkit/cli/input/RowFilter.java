package io.tredictkit.cli.input;

import java.util.Optional;

/** Decides which rows with an id count. */
interface RowFilter {
  /** Sees each row once. */
  boolean keeps(Row row);

  /** Refuses a choice that cannot be right, or returns a note on what was left out. */
  Optional<String> finish();
}
