package io.tredictkit.mock.partnerapi;

import io.tredictkit.mock.sandbox.clock.Durations;
import io.tredictkit.mock.sandbox.faults.Effect;
import io.tredictkit.mock.sandbox.faults.Strike;
import io.tredictkit.mock.sandbox.journal.Journal;
import io.tredictkit.mock.web.HttpRefusal;
import io.tredictkit.mock.web.JsonAnswers;
import io.tredictkit.mock.web.Printable;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How a call ends: its answer, the reason for that, the fault that struck, and any delay. */
record Verdict(Answer answer, @Nullable String reason, @Nullable Strike strike, Duration delay) {
  Verdict {
    reason = reason == null ? null : Printable.line(reason);
  }

  static Verdict of(Answer answer) {
    return new Verdict(answer, answer.reason(), null, Duration.ZERO);
  }

  static Verdict of(HttpRefusal refusal) {
    return of(new Answer.Refused(refusal));
  }

  /** Runs {@code operation} now if the fault lets it happen now. */
  static Verdict of(Strike strike, Supplier<Answer> operation) {
    Answer answer = answer(strike, operation);
    Duration delay = strike.fault().delay();
    return new Verdict(answer, answer.reason(), strike, delay == null ? Duration.ZERO : delay);
  }

  /** For the journal: what a late effect has come to. Nobody receives this answer. */
  static Journal.Result landed(Strike strike, Answer answer) {
    String landing = "the late effect of the scripted fault " + strike.faultId() + " landed";
    String reason = answer.reason() == null ? landing : landing + "; " + answer.reason();
    return new Journal.Result(answer.status(), Printable.line(reason), strike.faultId());
  }

  Verdict withoutDelay(String why) {
    return new Verdict(answer, reason == null ? why : why + "; " + reason, strike, Duration.ZERO);
  }

  Journal.Result result() {
    return new Journal.Result(answer.status(), reason, strike == null ? null : strike.faultId());
  }

  void send(HttpServletRequest request, HttpServletResponse response, JsonAnswers json)
      throws IOException {
    if (reason != null) {
      response.setHeader(HttpRefusal.REASON_HEADER, reason);
    }
    answer.send(request, response, json);
  }

  private static Answer answer(Strike strike, Supplier<Answer> operation) {
    Effect effect = strike.fault().effect();
    if (effect instanceof Effect.UsualAnswer || effect instanceof Effect.ShortLived) {
      return operation.get();
    }
    Duration lateBy = strike.fault().lateBy();
    String when =
        lateBy == null
            ? " before the operation could run"
            : ", and the operation will run " + Durations.brief(lateBy) + " later";
    if (strike.fault().afterOperation()) {
      Answer replaced = operation.get();
      // A script must not hide that the store has failed.
      if (Objects.equals(replaced.status(), HttpServletResponse.SC_INTERNAL_SERVER_ERROR)) {
        return replaced;
      }
      when = " after the operation had run and given " + replaced.status();
    }
    String fault = "the scripted fault " + strike.faultId();
    return effect instanceof Effect.Status script
        ? new Answer.Scripted(script, fault + " answered" + when)
        : new Answer.Dropped(fault + " dropped the connection" + when);
  }
}
