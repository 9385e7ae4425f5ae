package io.tredictkit.mock.sandbox.journal;

import org.jspecify.annotations.Nullable;

/**
 * A request from a partner's backend, without its credentials.
 *
 * @param operation absent if the path is no operation's
 * @param userId absent unless the path has a well-formed one
 */
public record Call(
    @Nullable Operation operation, String method, String path, @Nullable String userId) {

  /** A null stands for any operation, or any athlete. */
  public boolean matches(@Nullable Operation wantedOperation, @Nullable String wantedUserId) {
    return (wantedOperation == null || wantedOperation == operation)
        && (wantedUserId == null || wantedUserId.equals(userId));
  }
}
