package io.tredictkit.mock.web;

import java.util.HexFormat;

/** Makes users' text safe for a header or a log. */
public final class Printable {
  private static final int LONGEST = 500;

  private Printable() {}

  /** Returns one line of printable ASCII, with escapes for the rest, cut off if it is long. */
  public static String line(String text) {
    StringBuilder line = new StringBuilder(Math.min(text.length(), LONGEST));
    for (int i = 0; i < text.length(); i++) {
      if (line.length() >= LONGEST) {
        return line.append("...").toString();
      }
      char c = text.charAt(i);
      if (c >= ' ' && c <= '~') {
        line.append(c);
      } else {
        line.append("\\u").append(HexFormat.of().toHexDigits(c));
      }
    }
    return line.toString();
  }
}
