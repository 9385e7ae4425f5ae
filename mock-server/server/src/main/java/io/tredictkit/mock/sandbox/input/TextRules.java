package io.tredictkit.mock.sandbox.input;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** What ids, names and email addresses may look like, wherever they come from. */
public final class TextRules {
  public static final int LONGEST_NAME = 100;
  public static final int LONGEST_SECRET = 200;

  private static final int LONGEST_EMAIL = 254;
  private static final Pattern USER_ID = Pattern.compile("[A-Za-z0-9_-]{1,64}");
  private static final Pattern EMAIL =
      Pattern.compile("[^@\\p{Z}\\p{Cc}]+@[^@.\\p{Z}\\p{Cc}]+(\\.[^@.\\p{Z}\\p{Cc}]+)+");

  private TextRules() {}

  /** A constant as the APIs and the store spell it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static boolean isUserId(String text) {
    return USER_ID.matcher(text).matches();
  }

  public static String requireUserId(String text) {
    if (!isUserId(text)) {
      throw Refusal.badInput(
          "userId", "must be 1 to 64 of A-Z, a-z, 0-9, _ and -, not \"" + text + "\"");
    }
    return text;
  }

  public static boolean isEmail(String text) {
    return hasLength(text, 1, LONGEST_EMAIL) && EMAIL.matcher(text).matches();
  }

  /** Equal for two addresses that differ only in letter case or in how accents are encoded. */
  public static String emailKey(String email) {
    StringBuilder key = new StringBuilder();
    Normalizer.normalize(email, Normalizer.Form.NFC)
        .codePoints()
        .forEach(c -> key.appendCodePoint(Character.toLowerCase(Character.toUpperCase(c))));
    // The address itself, if it is its own key, so that it is held once.
    return email.contentEquals(key) ? email : key.toString();
  }

  public static boolean hasLength(String text, int least, int most) {
    int length = text.codePointCount(0, text.length());
    return least <= length && length <= most;
  }

  public static String requireLength(String field, String text, int most) {
    if (!hasLength(text, 1, most)) {
      throw Refusal.badInput(field, "must be 1 to " + most + " characters");
    }
    return text;
  }

  /** Unlike {@link String#strip}, this also drops the no-break spaces that pasting brings. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }
}
