package io.tredictkit.mock.launch;

import org.apache.commons.logging.impl.SimpleLog;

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
    setLevel(LOG_LEVEL_ERROR);
  }
}
