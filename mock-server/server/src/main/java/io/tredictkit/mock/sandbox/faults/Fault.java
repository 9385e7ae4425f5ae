package io.tredictkit.mock.sandbox.faults;

import io.tredictkit.mock.sandbox.clock.Durations;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.input.TextRules;
import io.tredictkit.mock.sandbox.journal.Call;
import io.tredictkit.mock.sandbox.journal.Operation;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A scripted failure.
 *
 * @param operation absent for all four, and for a failed link
 * @param userId absent for every athlete
 * @param times how often it strikes; absent until it is cleared
 * @param delay real time before the answer
 * @param afterOperation the operation happens, and only its answer is replaced
 * @param lateBy the operation happens this much later on the partner's clock, and not now
 */
public record Fault(
    @Nullable Operation operation,
    @Nullable String userId,
    @Nullable Integer times,
    double probability,
    Effect effect,
    @Nullable Duration delay,
    boolean afterOperation,
    @Nullable Duration lateBy) {
  private static final Duration LONGEST_DELAY = Duration.ofMinutes(5);

  public Fault {
    if (userId != null) {
      TextRules.requireUserId(userId);
      if (operation != null && !operation.takesUserId()) {
        throw Refusal.badInput(
            "userId", "would never match, since this operation names no athlete; leave it out");
      }
    }
    if (times != null && times < 1) {
      throw Refusal.badInput("times", "must be at least 1");
    }
    if (!(probability >= 0 && probability <= 1)) {
      throw Refusal.badInput("probability", "must be from 0 to 1");
    }
    if (delay != null && delay.compareTo(LONGEST_DELAY) > 0) {
      throw Refusal.badInput("delay", "must be at most 5 minutes");
    }
    if (lateBy != null) {
      lateBy = Durations.requireOnTheClock("lateBy", lateBy);
      if (operation == null || !operation.takesUserId()) {
        throw Refusal.badInput(
            "operation", "must be activate-user or remove-user for a late effect");
      }
    }
    if (effect instanceof Effect.ShortLived && operation != Operation.INIT_REGISTER_HANDSHAKE) {
      throw Refusal.badInput("operation", "must be init-register-handshake to go with expiresIn");
    }
  }

  public boolean matches(Call call) {
    return !(effect instanceof Effect.FailedLink) && call.matches(operation, userId);
  }

  public boolean failsLinkOf(String athlete) {
    return effect instanceof Effect.FailedLink && (userId == null || userId.equals(athlete));
  }
}
