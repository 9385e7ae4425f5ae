package io.tredictkit.links;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What every supported database stores unchanged, and a log shows on one line. */
final class Ids {
  static final int LONGEST = 255;

  /** Control characters, halves of a surrogate pair, and Unicode's line breaks. */
  static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]");

  private Ids() {}

  static String customer(String customerId) {
    return require(
        "customerId", customerId, fault(requireNonNull(customerId, "customerId is null")));
  }

  static String user(String userId) {
    return require("userId", userId, userFault(requireNonNull(userId, "userId is null")));
  }

  static boolean isUser(String userId) {
    return userFault(userId) == null;
  }

  static String hash(String text) {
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
    return id.equals(".") || id.equals("..") ? "must not be \".\" or \"..\"" : fault(id);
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
