package io.tredictkit.links;

import java.lang.System.Logger.Level;

/** The library's log. It gets ids and problems, and no secret or code. */
final class Log {
  private static final System.Logger LOGGER = System.getLogger(Log.class.getPackageName());

  private Log() {}

  static void warning(String line) {
    LOGGER.log(Level.WARNING, line);
  }

  static void error(String line, Throwable cause) {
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
