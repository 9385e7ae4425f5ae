package io.tredictkit.cli.commands;

import io.tredictkit.cli.input.CommonOptions;
import io.tredictkit.cli.output.Terminal;
import java.io.IOException;

/** One of the things that the command can do. */
public interface Subcommand {
  /** Runs first, even if an argument is wrong. So any flag may be unset. */
  default void prepare(CommonOptions options) {}

  /**
   * Returns the exit code.
   *
   * @throws IOException if standard output cannot be written
   */
  int run(CommonOptions options, Terminal terminal) throws IOException;
}
