package io.tredictkit.cli;

import java.io.IOException;

/** One of the things that the command can do. */
interface Subcommand {
  /**
   * Returns the exit code.
   *
   * @throws IOException if standard output cannot be written
   */
  int run(CommonOptions options, Terminal terminal) throws IOException;
}
