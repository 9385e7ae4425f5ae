package io.tredictkit.mock.sandbox;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The sandbox says no, and has changed nothing. The message gives the cause, and no secret. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why a request was refused. */
  public enum Kind {
    BAD_INPUT,
    BAD_CREDENTIALS,
    NO_HANDSHAKE,
    NOT_FOUND,
    CONFLICT,
    CODE_EXPIRED,
    CODE_USED,
    RATE_LIMITED,
    NOT_STORED
  }

  private final Kind kind;
  private final @Nullable Duration retryAfter;

  public Refusal(Kind kind, String message) {
    this(kind, message, null);
  }

  Refusal(Kind kind, String message, @Nullable Duration retryAfter) {
    // An everyday answer and no bug, so a stack trace would only cost time.
    super(message, null, false, false);
    this.kind = kind;
    this.retryAfter = retryAfter;
  }

  /** The message must start with the field's name, so that {@link #within} can extend it. */
  public static Refusal badInput(String message) {
    return new Refusal(Kind.BAD_INPUT, message);
  }

  /** The same complaint about a field, as bad input within the object called {@code parent}. */
  public Refusal within(String parent) {
    return badInput(parent + "." + getMessage());
  }

  public Kind kind() {
    return kind;
  }

  /** How long to wait, if the caller is to be told. */
  public @Nullable Duration retryAfter() {
    return retryAfter;
  }
}
