package io.tredictkit.client;

import static java.util.Objects.requireNonNull;

/** Tredict documents no id format, so this rules out only what cannot be one path segment. */
final class UserIds {
  private UserIds() {}

  static boolean isSendable(String userId) {
    return !userId.isBlank() && !userId.equals(".") && !userId.equals("..");
  }

  static void requireSendable(String userId) {
    if (!isSendable(requireNonNull(userId, "userId is null"))) {
      throw new IllegalArgumentException("userId must not be blank, \".\" or \"..\"");
    }
  }
}
