package io.tredictkit.client.internal.json;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;

/** Reads the dates in Tredict's JSON. */
final class Dates {
  private static final String USUAL = "0000-00-00T00:00:00.000Z";

  private Dates() {}

  /**
   * Tredict's own spelling takes a short cut: a long list has a million dates, and the JDK's parser
   * would take most of the time to read it. A faster library would be one more in each host's
   * build.
   *
   * @throws DateTimeException if the text is no date with a zone
   */
  static Instant parse(String text) {
    if (!isUsual(text)) {
      // RFC 3339 allows a space before the time.
      return OffsetDateTime.parse(text.replace(' ', 'T')).toInstant();
    }
    return LocalDateTime.of(
            Integer.parseInt(text, 0, 4, 10),
            Integer.parseInt(text, 5, 7, 10),
            Integer.parseInt(text, 8, 10, 10),
            Integer.parseInt(text, 11, 13, 10),
            Integer.parseInt(text, 14, 16, 10),
            Integer.parseInt(text, 17, 19, 10),
            Integer.parseInt(text, 20, 23, 10) * 1_000_000)
        .toInstant(ZoneOffset.UTC);
  }

  private static boolean isUsual(String text) {
    if (text.length() != USUAL.length()) {
      return false;
    }
    for (int i = 0; i < USUAL.length(); i++) {
      char character = text.charAt(i);
      if (USUAL.charAt(i) != (character >= '0' && character <= '9' ? '0' : character)) {
        return false;
      }
    }
    return true;
  }
}
