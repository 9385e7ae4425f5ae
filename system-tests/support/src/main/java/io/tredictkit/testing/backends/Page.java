package io.tredictkit.testing.backends;

import java.util.Map;

/** What the customer's browser gets. */
public record Page(int status, String text, Map<String, String> headers) {
  public Page(int status, String text) {
    this(status, text, Map.of());
  }

  public static Page redirect(String url) {
    return new Page(303, "On to Tredict.", Map.of("Location", url));
  }
}
