package io.tredictkit.client;

import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.function.Supplier;

/** The client's log. It gets addresses, statuses and exception messages; no header and no body. */
final class Log {
  private static final System.Logger LOGGER = System.getLogger(Log.class.getPackageName());

  private Log() {}

  static void debug(Supplier<String> line) {
    LOGGER.log(Level.DEBUG, line);
  }

  static void waiting(Duration wait, String next, TredictException reason) {
    debug(() -> "Waiting " + wait.toMillis() + " ms before " + next + ": " + reason.getMessage());
  }

  /** Runs a user's callback. Its failure is logged, because it must not change a call's outcome. */
  static void ifFails(String callback, Runnable code) {
    try {
      code.run();
    } catch (Throwable bug) {
      LOGGER.log(Level.WARNING, "Your " + callback + " failed. The call goes on.", bug);
    }
  }

  /** For text that may come from a server or a file, and must not start a line of its own. */
  static String oneLine(String text) {
    return text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?");
  }
}
