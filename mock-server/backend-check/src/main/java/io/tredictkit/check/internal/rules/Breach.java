package io.tredictkit.check.internal.rules;

import io.tredictkit.check.internal.story.Who;
import java.util.Optional;

/**
 * A rule that does not hold.
 *
 * @param what a sentence without its full stop
 * @param isFinal false while the backend, or the customer's help, can still put it right
 * @param wrong the call that should not have been sent, if there is one
 */
public record Breach(Mistake mistake, Who who, String what, boolean isFinal, Optional<Call> wrong) {
  public static Breach seen(Mistake mistake, Who who, String what) {
    return new Breach(mistake, who, what, true, Optional.empty());
  }

  public static Breach open(Mistake mistake, Who who, String what) {
    return new Breach(mistake, who, what, false, Optional.empty());
  }

  static Breach by(Call wrong, Mistake mistake, String what) {
    return new Breach(mistake, Who.A, what, true, Optional.of(wrong));
  }
}
