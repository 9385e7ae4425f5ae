package io.tredictkit.client;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Hears of every request that a client tries to send, for metrics and logs. */
@FunctionalInterface
public interface TredictListener {
  /**
   * Runs on the thread that made the request, as soon as it has ended. Return quickly, and do not
   * call the client from here. Anything that this throws is logged, and changes no outcome.
   */
  void requestEnded(Event event);

  /**
   * Runs just before a request, on the thread on which {@link #requestEnded} will follow, such as
   * to open a span. The same rules hold. By default it does nothing.
   */
  default void requestStarted(Operation operation) {}

  /**
   * One request. A call can make several, and of more than one operation.
   *
   * @param operation what was asked of Tredict
   * @param attempt 1 for a call's first request of this operation, 2 for its second, and so on. A
   *     bulk call counts for each athlete.
   * @param outcome how it ended
   * @param duration from connecting to the end of the answer, without any wait before
   * @param failure the details, or null after a success
   */
  record Event(
      Operation operation,
      int attempt,
      Outcome outcome,
      Duration duration,
      @Nullable TredictException failure) {}

  /** The four operations of the Partner API. */
  enum Operation {
    /** {@code init-register-handshake}. */
    INIT_REGISTER_HANDSHAKE,
    /** {@code activate-user}. */
    ACTIVATE_USER,
    /** {@code remove-user}. */
    REMOVE_USER,
    /** {@code event-list}. */
    EVENT_LIST
  }

  /** How a request ended. */
  enum Outcome {
    /** A 200 that the client could use. */
    SUCCESS,
    /** A 4xx status other than 408 and 429. */
    REFUSED,
    /** A 429. */
    RATE_LIMITED,
    /** A 5xx status. */
    SERVER_ERROR,
    /** No connection was made, so Tredict has seen nothing. */
    NOT_SENT,
    /** A dropped connection, a timeout or a 408. */
    NO_ANSWER,
    /** A redirect, another 2xx, or a 200 with a body that is not Tredict's. */
    UNEXPECTED
  }
}
