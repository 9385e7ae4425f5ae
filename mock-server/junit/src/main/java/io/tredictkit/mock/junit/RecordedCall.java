package io.tredictkit.mock.junit;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalInt;

/** A request that your backend sent to the Partner API, and what became of it. */
public final class RecordedCall {
  private final long number;
  private final Instant at;
  private final Optional<Operation> operation;
  private final String method;
  private final String path;
  private final Optional<String> userId;
  private final OptionalInt status;
  private final Optional<String> reason;
  private final Optional<String> faultId;
  private final boolean late;

  RecordedCall(long number, Json json) {
    this.number = number;
    at = Instant.parse(json.text("at"));
    operation = json.optionalText("operation").map(name -> Json.constant(Operation.class, name));
    method = json.text("method");
    path = json.text("path");
    userId = json.optionalText("userId");
    status = json.has("status") ? OptionalInt.of(json.integer("status")) : OptionalInt.empty();
    reason = json.optionalText("reason");
    faultId = json.optionalText("faultId");
    late = json.has("late");
  }

  /** Returns its place in the journal, from 1. That stays when older entries are discarded. */
  public long number() {
    return number;
  }

  /** Returns when the request arrived, on the partner's clock. */
  public Instant at() {
    return at;
  }

  /** Returns the operation, unless the path was mistyped. */
  public Optional<Operation> operation() {
    return operation;
  }

  /** Returns the HTTP method. */
  public String method() {
    return method;
  }

  /** Returns the path as it was sent, without a query. */
  public String path() {
    return path;
  }

  /** Returns the athlete in the path, if that has a well-formed id. */
  public Optional<String> userId() {
    return userId;
  }

  /** Returns the status of the answer, unless the connection was dropped. */
  public OptionalInt status() {
    return status;
  }

  /** Says why the request was refused, or what a fault did to it. */
  public Optional<String> reason() {
    return reason;
  }

  /** Returns the fault that struck, if one did. A partner's first fault is {@code f1}. */
  public Optional<String> faultId() {
    return faultId;
  }

  /**
   * Returns whether this is no request, but the landing of an earlier one's {@link
   * FaultBuilder#lateBy late effect}. Nobody has received its status.
   */
  public boolean isLate() {
    return late;
  }

  @Override
  public String toString() {
    String result = status.isPresent() ? Integer.toString(status.getAsInt()) : "dropped";
    Optional<String> why = reason.or(() -> faultId.map(id -> "struck by the scripted fault " + id));
    return at + " " + method + " " + path + " -> " + result + why.map(", "::concat).orElse("");
  }
}
