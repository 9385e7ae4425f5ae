package io.tredictkit.check.internal.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** One thing that a customer does. Any text in it may hold {@link #CUSTOMER}. */
public sealed interface Step {
  String CUSTOMER = "{customer}";

  /** The URL is absolute, or a path on the landing page's host. The body may be empty. */
  record Request(String method, String url, String body) implements Step {}

  record Fill(Map<String, String> fields) implements Step {}

  record Press(String button) implements Step {}

  record Run(List<String> command, Path folder) implements Step {}
}
