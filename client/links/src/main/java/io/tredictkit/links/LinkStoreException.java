package io.tredictkit.links;

import org.jspecify.annotations.Nullable;

/** The database failed, or does not have the library's tables. The call is safe to repeat. */
public final class LinkStoreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes one, such as for a test double to throw. {@code cause} may be null. */
  public LinkStoreException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
