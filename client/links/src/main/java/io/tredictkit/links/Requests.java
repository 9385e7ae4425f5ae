package io.tredictkit.links;

import io.tredictkit.client.EventList;
import io.tredictkit.client.Handshake;
import io.tredictkit.client.SendOutcome;
import io.tredictkit.client.StatusException;
import io.tredictkit.client.TransportException;
import io.tredictkit.client.TredictException;
import java.net.URI;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the requests, and says what each answer means: for its athlete, and for the worker. */
final class Requests {
  /**
   * @param trouble a failure that the whole worker should know of, or null
   * @param stops whether any other request would surely meet it too
   */
  record Result(Answer answer, @Nullable TredictException trouble, boolean stops) {
    Result(Answer answer) {
      this(answer, null, false);
    }
  }

  private final Tredict tredict;

  /** Whether a 200 has shown that the base URL is right. A wrong one gives 404 to everything. */
  private volatile boolean reached;

  Requests(Tredict tredict) {
    this.tredict = tredict;
  }

  Handshake handshake() {
    return read(tredict::handshake);
  }

  URI form(Handshake handshake) {
    return tredict.form(handshake);
  }

  EventList eventList() {
    return read(tredict::eventList);
  }

  Result send(Step step, String userId, Duration within) {
    SendOutcome outcome = tredict.send(step, userId, within);
    if (outcome instanceof SendOutcome.InDoubt doubt) {
      // A redirect or a web page suggests a wrong base URL.
      Problem problem = problem(doubt.reason());
      boolean odd = problem.kind() == Problem.Kind.MISCONFIGURED;
      return new Result(new Answer.InDoubt(problem), odd ? doubt.reason() : null, false);
    }
    if (outcome instanceof SendOutcome.Refused refused) {
      return refused(refused.reason());
    }
    reached = true;
    return new Result(new Answer.Done());
  }

  /** For a failure that is not about one athlete. */
  static Problem problem(TredictException failure) {
    boolean passes =
        failure instanceof StatusException answer
            ? answer.status() >= 500 || answer.status() == 429 || answer.status() == 408
            : failure instanceof TransportException;
    return problem(passes ? Problem.Kind.UNAVAILABLE : Problem.Kind.MISCONFIGURED, failure);
  }

  private Result refused(TredictException reason) {
    int status = reason instanceof StatusException answer ? answer.status() : 0;
    return switch (status) {
      case 400 -> denied(Problem.Kind.BAD_USER_ID, reason);
      case 403 -> denied(Problem.Kind.NO_HANDSHAKE, reason);
      case 404 -> denied(Problem.Kind.UNKNOWN_ATHLETE, reason);
      case 401, 407 -> new Result(new Answer.NotDelivered(problem(reason)), reason, true);
      case 0, 429 -> new Result(new Answer.TurnedAway(problem(reason)), reason, true);
      default -> new Result(new Answer.TurnedAway(problem(reason)), reason, false);
    };
  }

  private Result denied(Problem.Kind kind, TredictException reason) {
    if (!reached) {
      try {
        // The cheapest request that only Tredict can answer. Its codes expire unused.
        handshake();
      } catch (TredictException unproven) {
        return new Result(new Answer.NotDelivered(problem(unproven)), unproven, true);
      }
    }
    return new Result(new Answer.Denied(problem(kind, reason)));
  }

  private <T> T read(Supplier<T> request) {
    try {
      T result = request.get();
      reached = true;
      return result;
    } catch (StatusException failure) {
      if (problem(failure).kind() == Problem.Kind.MISCONFIGURED) {
        reached = false;
      }
      throw failure;
    }
  }

  private static Problem problem(Problem.Kind kind, TredictException failure) {
    return Problem.of(kind, String.valueOf(failure.getMessage()));
  }
}
