package io.tredictkit.client.internal.input;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.LinkedHashSet;

/** Tredict documents no id format, so this rules out only what cannot be one path segment. */
public final class UserIds {
  private UserIds() {}

  public static boolean isSendable(String userId) {
    return !userId.isBlank() && !userId.equals(".") && !userId.equals("..");
  }

  /** Checks all before any is used, and keeps their order. */
  public static Collection<String> distinctAndSendable(Collection<String> userIds) {
    Collection<String> distinct = new LinkedHashSet<>();
    int number = 0;
    for (String userId : requireNonNull(userIds, "userIds is null")) {
      number++;
      if (userId == null || !isSendable(userId)) {
        throw new IllegalArgumentException(
            "Entry " + number + " of userIds is null, blank, \".\" or \"..\". Nothing was sent.");
      }
      distinct.add(userId);
    }
    return distinct;
  }

  public static void requireSendable(String userId) {
    if (!isSendable(requireNonNull(userId, "userId is null"))) {
      throw new IllegalArgumentException("userId must not be blank, \".\" or \"..\"");
    }
  }
}
