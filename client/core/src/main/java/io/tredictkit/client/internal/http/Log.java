package io.tredictkit.client.internal.http;

import io.tredictkit.client.TredictException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The client's log. It gets addresses, statuses and exception messages; no header and no body. */
public final class Log {
  private static final System.Logger LOGGER = System.getLogger("io.tredictkit.client");

  private Log() {}

  public static void debug(Supplier<String> line) {
    LOGGER.log(Level.DEBUG, line);
  }

  public static void waiting(Duration wait, String next, @Nullable TredictException reason) {
    String why = reason == null ? "an earlier request is in doubt" : reason.getMessage();
    debug(() -> "Waiting " + wait.toMillis() + " ms before " + next + ": " + why);
  }

  /** Runs a user's callback. Its failure is logged, because it must not change a call's outcome. */
  public static void ifFails(String callback, Runnable code) {
    try {
      code.run();
    } catch (Throwable bug) {
      LOGGER.log(Level.WARNING, "Your " + callback + " failed. The call goes on.", bug);
    }
  }
}
