package io.tredictkit.mock.control;

import static java.util.Objects.requireNonNullElse;

import io.tredictkit.mock.control.generated.FaultInputJson;
import io.tredictkit.mock.control.generated.FaultJson;
import io.tredictkit.mock.control.generated.FaultOperationJson;
import io.tredictkit.mock.control.generated.FaultTimingJson;
import io.tredictkit.mock.sandbox.faults.ArmedFault;
import io.tredictkit.mock.sandbox.faults.Effect;
import io.tredictkit.mock.sandbox.faults.Fault;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.journal.Operation;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Translates between a fault's flat fields and its one effect, and refuses those that clash. */
final class FaultBodies {
  private static final String NOT_FOR_LINK =
      "does not go with link, which takes only userId, times and probability";

  private FaultBodies() {}

  static Fault read(FaultInputJson input) {
    FaultOperationJson operation = input.getOperation();
    boolean link = operation == FaultOperationJson.LINK;
    return new Fault(
        operation == null || link ? null : Operation.valueOf(operation.name()),
        input.getUserId(),
        input.getTimes(),
        requireNonNullElse(input.getProbability(), 1.0),
        link ? failedLink(input) : effect(input),
        input.getDelay() == null ? null : TimeText.duration("delay", input.getDelay()),
        input.getWhen() == FaultTimingJson.AFTER,
        lateBy(input));
  }

  static FaultJson write(ArmedFault armed) {
    Fault fault = armed.fault();
    FaultJson json =
        new FaultJson()
            .id(armed.id())
            .userId(fault.userId())
            .times(armed.timesLeft())
            .probability(fault.probability());
    if (fault.effect() instanceof Effect.FailedLink) {
      return json.operation(FaultOperationJson.LINK);
    }
    if (fault.operation() != null) {
      json.operation(FaultOperationJson.valueOf(fault.operation().name()));
    }
    if (fault.effect() instanceof Effect.Status script) {
      json.status(script.status())
          .body(script.body())
          .contentType(script.contentType())
          .retryAfter(script.retryAfter());
    }
    if (fault.effect() instanceof Effect.ShortLived brief) {
      json.expiresIn(brief.expiresIn().toString());
    }
    json.drop(fault.effect() instanceof Effect.Drop ? true : null)
        .delay(fault.delay() == null ? null : fault.delay().toString());
    return fault.lateBy() == null
        ? json.when(fault.afterOperation() ? FaultTimingJson.AFTER : FaultTimingJson.BEFORE)
        : json.when(FaultTimingJson.LATE).lateBy(fault.lateBy().toString());
  }

  private static @Nullable Duration lateBy(FaultInputJson input) {
    if (input.getWhen() != FaultTimingJson.LATE) {
      refuse("lateBy", input.getLateBy(), "needs \"when\": \"late\"");
      return null;
    }
    if (input.getLateBy() == null) {
      throw Refusal.badInput("lateBy", "is needed for a late effect, such as 30s");
    }
    if (input.getStatus() == null && !requireNonNullElse(input.getDrop(), false)) {
      throw Refusal.badInput("status or drop is needed for a late effect, as the caller's answer");
    }
    return TimeText.duration("lateBy", input.getLateBy());
  }

  private static Effect failedLink(FaultInputJson input) {
    refuse("status", input.getStatus(), NOT_FOR_LINK);
    refuse("drop", input.getDrop(), NOT_FOR_LINK);
    refuse("delay", input.getDelay(), NOT_FOR_LINK);
    refuse("when", input.getWhen(), NOT_FOR_LINK);
    refuse("lateBy", input.getLateBy(), NOT_FOR_LINK);
    refuse("expiresIn", input.getExpiresIn(), NOT_FOR_LINK);
    refuseDetailsOfStatus(input, NOT_FOR_LINK);
    return new Effect.FailedLink();
  }

  private static Effect effect(FaultInputJson input) {
    boolean drop = requireNonNullElse(input.getDrop(), false);
    if (input.getStatus() != null || drop) {
      refuse(
          "expiresIn",
          input.getExpiresIn(),
          "does not go with status or drop, which hide the codes");
    }
    if (input.getStatus() != null) {
      if (drop) {
        throw Refusal.badInput("status and drop exclude each other; give one of them");
      }
      return new Effect.Status(
          input.getStatus(), input.getBody(), input.getContentType(), input.getRetryAfter());
    }
    refuseDetailsOfStatus(input, "needs a status");
    if (input.getExpiresIn() != null) {
      return new Effect.ShortLived(TimeText.duration("expiresIn", input.getExpiresIn()));
    }
    if (!drop && input.getDelay() == null) {
      throw Refusal.badInput(
          "status, drop or delay is needed, unless there is an expiresIn or the operation is link");
    }
    return drop ? new Effect.Drop() : new Effect.UsualAnswer();
  }

  private static void refuseDetailsOfStatus(FaultInputJson input, String why) {
    refuse("body", input.getBody(), why);
    refuse("contentType", input.getContentType(), why);
    refuse("retryAfter", input.getRetryAfter(), why);
  }

  private static void refuse(String field, @Nullable Object value, String why) {
    if (value != null) {
      throw Refusal.badInput(field, why);
    }
  }
}
