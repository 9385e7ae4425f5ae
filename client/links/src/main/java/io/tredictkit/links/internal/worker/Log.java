package io.tredictkit.links.internal.worker;

import io.tredictkit.links.LinkEvent;
import io.tredictkit.links.Problem;
import java.lang.System.Logger.Level;
import org.jspecify.annotations.Nullable;

/** The library's log. It gets ids and problems, and no secret or code. */
final class Log {
  private static final System.Logger LOGGER = System.getLogger("io.tredictkit.links");

  private Log() {}

  static void error(String line, @Nullable Throwable cause) {
    LOGGER.log(Level.ERROR, line, cause);
  }

  static void report(LinkEvent.Reported report) {
    Problem problem = report.problem();
    LOGGER.log(
        problem.kind() == Problem.Kind.MISCONFIGURED ? Level.ERROR : Level.WARNING,
        problem.kind()
            + (report.customerId() == null ? "" : ", customer " + report.customerId())
            + (report.userId() == null ? "" : ", athlete " + report.userId())
            + ": "
            + problem.message());
  }
}
