package io.tredictkit.links.internal.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What every supported database stores unchanged, and a log shows on one line. */
public final class Ids {
  public static final int LONGEST = 255;

  /** Control characters, halves of a surrogate pair, and Unicode's line breaks. */
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]");

  /** What a spreadsheet or a copy leaves around a value: any space, or an invisible mark. */
  private static final Pattern PADDED = Pattern.compile("^[\\p{Z}\\p{Cf}]|[\\p{Z}\\p{Cf}]$");

  private Ids() {}

  public static String customer(String customerId) {
    return require(
        "customerId", customerId, fault(requireNonNull(customerId, "customerId is null")));
  }

  /** For an id that comes from the partner's earlier records. */
  public static String adoptingCustomer(String customerId) {
    return require("customerId", customer(customerId), padding(customerId));
  }

  public static String user(String userId) {
    return require("userId", userId, userFault(requireNonNull(userId, "userId is null")));
  }

  /** For an id that is only looked up. */
  public static boolean isStorable(String id) {
    return id.isEmpty() || fault(id) == null;
  }

  public static boolean isUser(String userId) {
    return userFault(userId) == null;
  }

  public static String printable(String text, int longest) {
    return UNPRINTABLE.matcher(text.substring(0, Math.min(text.length(), longest))).replaceAll("?");
  }

  public static String hash(String text) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String require(String name, String id, @Nullable String fault) {
    if (fault != null) {
      throw new IllegalArgumentException(name + " " + fault + ". Nothing was changed.");
    }
    return id;
  }

  private static @Nullable String userFault(String id) {
    if (id.equals(".") || id.equals("..")) {
      return "must not be \".\" or \"..\"";
    }
    String fault = fault(id);
    return fault != null ? fault : padding(id);
  }

  private static @Nullable String padding(String id) {
    return PADDED.matcher(id).find()
        ? "\"" + id + "\" starts or ends with a space or an invisible character"
        : null;
  }

  private static @Nullable String fault(String id) {
    if (id.isBlank()) {
      return "is blank";
    }
    if (id.length() > LONGEST) {
      return "has " + id.length() + " characters, and the limit is " + LONGEST;
    }
    return UNPRINTABLE.matcher(id).find()
        ? "has a control character or is not valid Unicode"
        : null;
  }
}
