package io.tredictkit.mock.launch.server;

import java.nio.channels.ClosedChannelException;
import org.apache.commons.logging.impl.SimpleLog;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.diagnostics.LoggingFailureAnalysisReporter;

/**
 * The log of Spring and Tomcat, which find it through files in the jar: errors go to standard
 * error, and the rest nowhere. Both would use java.util.logging, whose loggers belong to the whole
 * JVM, so that quieting the mock's Tomcat there would quiet the user's too.
 */
public final class LibraryLog extends SimpleLog implements org.apache.juli.logging.Log {
  private static final long serialVersionUID = 1L;

  /** For the service loader. */
  public LibraryLog() {
    this("");
  }

  public LibraryLog(String name) {
    super(name);
    // A start that fails also throws, and whoever started the mock reports that.
    boolean reportsStart =
        name.equals(SpringApplication.class.getName())
            || name.equals(LoggingFailureAnalysisReporter.class.getName());
    setLevel(reportsStart ? LOG_LEVEL_OFF : LOG_LEVEL_ERROR);
  }

  @Override
  protected void log(int level, Object message, @Nullable Throwable cause) {
    // Tomcat reports as an error a connection that its own stop closes while it is being accepted.
    if (!(cause instanceof ClosedChannelException)) {
      super.log(level, message, cause);
    }
  }
}
