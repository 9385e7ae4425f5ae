package io.tredictkit.links;

import org.jspecify.annotations.Nullable;

/**
 * The database failed, does not have the library's tables, or has those of another partner. The
 * call is safe to repeat, unless it {@link #needsNewTransaction}.
 */
public final class LinkStoreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean needsNewTransaction;

  /** Makes one, such as for a test double to throw. {@code cause} may be null. */
  public LinkStoreException(String message, @Nullable Throwable cause) {
    this(message, cause, false);
  }

  /** Makes one that may need a new transaction. */
  public LinkStoreException(
      String message, @Nullable Throwable cause, boolean needsNewTransaction) {
    super(message, cause);
    this.needsNewTransaction = needsNewTransaction;
  }

  /**
   * Returns whether the call ran in your transaction, and cannot succeed in it: the database has
   * rolled it back, or its snapshot is out of date. Roll back, and repeat the whole transaction.
   */
  public boolean needsNewTransaction() {
    return needsNewTransaction;
  }
}
