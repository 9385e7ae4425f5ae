package io.tredictkit.check.internal.browser.tab;

import java.io.IOException;
import java.net.URL;
import java.util.List;

/** One tab, used by one thread at a time. A method may return before its page has loaded. */
public interface Tab extends AutoCloseable {
  /** Loads a page by any method, with these headers beside the browser's own. */
  void load(Request request) throws IOException;

  /** Opens an address as a redirect from another site does: without the strict cookies. */
  void arriveFromAnotherSite(URL url) throws IOException;

  /** Submits the page's form that posts to this address. False if there is none. */
  boolean submitFormFor(URL url) throws IOException;

  /** False if there is no such field. */
  boolean fill(String field, String value) throws IOException;

  /** False if there is no such button or link, or if it is disabled. */
  boolean press(String button) throws IOException;

  List<String> fieldNames();

  List<String> buttonNames();

  /** The page as it is now, with its markup. */
  String source();

  /** Gives the page's scripts a moment. False if none of them can change the page any more. */
  boolean letScriptsWork() throws InterruptedException;

  @Override
  void close();
}
