package io.tredictkit.mock.sandbox.input;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The sandbox says no, and has changed nothing. The message gives the cause, and no secret. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why a request was refused. */
  public enum Kind {
    BAD_INPUT,
    UNKNOWN_FIELD,
    BAD_CREDENTIALS,
    NO_HANDSHAKE,
    NOT_FOUND,
    CONFLICT,
    OUT_OF_MEMORY,
    CODE_EXPIRED,
    CODE_USED,
    RATE_LIMITED,
    NOT_STORED
  }

  private final Kind kind;
  private final @Nullable String field;
  private final String complaint;
  private final @Nullable Duration retryAfter;

  public Refusal(Kind kind, String message) {
    this(kind, null, message, null);
  }

  /** The message is the field, such as {@code users[2].email}, and then the complaint. */
  public Refusal(Kind kind, String field, String complaint) {
    this(kind, field, complaint, null);
  }

  private Refusal(
      Kind kind, @Nullable String field, String complaint, @Nullable Duration retryAfter) {
    // An everyday answer and no bug, so a stack trace would only cost time.
    super(field == null ? complaint : field + " " + complaint, null, false, false);
    this.kind = kind;
    this.field = field;
    this.complaint = complaint;
    this.retryAfter = retryAfter;
  }

  /** For a mistake that is in no single field. */
  public static Refusal badInput(String message) {
    return new Refusal(Kind.BAD_INPUT, message);
  }

  public static Refusal badInput(String field, String complaint) {
    return new Refusal(Kind.BAD_INPUT, field, complaint);
  }

  public static Refusal rateLimited(String message, @Nullable Duration retryAfter) {
    return new Refusal(Kind.RATE_LIMITED, null, message, retryAfter);
  }

  /** The same complaint, as bad input within the object called {@code parent}. */
  public Refusal within(String parent) {
    return field == null
        ? badInput(parent, "is refused: " + complaint)
        : badInput(parent + "." + field, complaint);
  }

  public Kind kind() {
    return kind;
  }

  public @Nullable String field() {
    return field;
  }

  /** The message without its field. */
  public String complaint() {
    return complaint;
  }

  /** How long to wait, if the caller is to be told. */
  public @Nullable Duration retryAfter() {
    return retryAfter;
  }
}
