package io.tredictkit.mock.dashboard;

import static io.tredictkit.mock.sandbox.input.TextRules.word;

import io.tredictkit.mock.sandbox.clock.Durations;
import io.tredictkit.mock.sandbox.faults.ArmedFault;
import io.tredictkit.mock.sandbox.faults.Effect;
import io.tredictkit.mock.sandbox.faults.Fault;
import java.util.ArrayList;
import java.util.List;

/** Says in a few words what an armed fault will do. */
final class FaultSummary {
  private FaultSummary() {}

  static Overview.Armed of(ArmedFault armed) {
    Fault fault = armed.fault();
    Effect effect = fault.effect();
    String operation = fault.operation() == null ? "any call" : word(fault.operation());
    List<String> parts = new ArrayList<>();
    if (effect instanceof Effect.FailedLink) {
      operation = "link";
      parts.add("ends in the error redirect");
    } else if (effect instanceof Effect.UsualAnswer) {
      parts.add("answers as usual");
    } else if (effect instanceof Effect.ShortLived brief) {
      parts.add("gives codes that expire in " + Durations.brief(brief.expiresIn()));
    } else {
      String answer =
          effect instanceof Effect.Status script ? "answers " + script.status() : "hangs up";
      parts.add(
          fault.lateBy() == null
              ? answer + (fault.afterOperation() ? " after" : " before") + " the operation"
              : answer + " and takes effect " + Durations.brief(fault.lateBy()) + " later");
    }
    if (fault.delay() != null) {
      parts.add(Durations.brief(fault.delay()) + " late");
    }
    if (fault.userId() != null) {
      parts.add("for " + fault.userId());
    }
    if (fault.probability() < 1) {
      parts.add("with probability " + fault.probability());
    }
    Integer left = armed.timesLeft();
    parts.add(left == null ? "until cleared" : left == 1 ? "once" : left + " times");
    return new Overview.Armed(armed.id(), operation, String.join(", ", parts));
  }
}
