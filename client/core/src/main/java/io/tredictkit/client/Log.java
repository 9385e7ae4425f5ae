package io.tredictkit.client;

import java.lang.System.Logger.Level;
import java.util.function.Supplier;

/** The client's log. It gets addresses, statuses and exception messages; no header and no body. */
final class Log {
  private static final System.Logger LOGGER = System.getLogger(Log.class.getPackageName());

  private Log() {}

  /** The only level: whatever needs a person's attention is thrown. */
  static void debug(Supplier<String> line) {
    LOGGER.log(Level.DEBUG, line);
  }
}
