package io.tredictkit.mock.sandbox.journal;

import io.tredictkit.mock.sandbox.athletes.Athlete;
import io.tredictkit.mock.sandbox.athletes.AthleteState;
import io.tredictkit.mock.sandbox.athletes.Athletes;
import io.tredictkit.mock.sandbox.handshakes.Outcome;
import io.tredictkit.mock.sandbox.journal.Finding.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Watches one partner for mistakes. It remembers a little for each athlete, and no calls. */
public final class Findings {
  private static final int TOO_MANY_REFUSALS = 10;

  private final Set<Finding> raised = new LinkedHashSet<>();

  /** Athletes who have finished a handshake since their last activation. */
  private final Set<String> dueForActivation = new LinkedHashSet<>();

  /** Athletes whose latest callback should not be trusted. */
  private final Set<String> unverified = new HashSet<>();

  public void calledBack(String userId, Outcome outcome) {
    if (outcome == Outcome.LINKED) {
      dueForActivation.add(userId);
      unverified.remove(userId);
    } else {
      unverified.add(userId);
    }
  }

  public void activated(Athlete before) {
    boolean wasDue = dueForActivation.remove(before.userId());
    if (before.state() == AthleteState.ACTIVE && !wasDue) {
      raised.add(new Finding(Kind.ACTIVATED_TWICE, before.userId()));
    }
  }

  public boolean isUnverified(String userId) {
    return unverified.contains(userId);
  }

  public void activationRefused(String userId) {
    if (isUnverified(userId)) {
      raised.add(new Finding(Kind.ACTIVATED_UNVERIFIED, userId));
    }
  }

  public void rateLimited(long refusedInThisWindow) {
    if (refusedInThisWindow == TOO_MANY_REFUSALS) {
      raised.add(new Finding(Kind.IGNORED_RATE_LIMIT, null));
    }
  }

  /** Lists what was raised, oldest first, and then the athletes who are still waiting. */
  public List<Finding> all(Athletes athletes) {
    List<Finding> all = new ArrayList<>(raised);
    for (String userId : dueForActivation) {
      if (athletes.get(userId).state() == AthleteState.LINKED) {
        all.add(new Finding(Kind.NEVER_ACTIVATED, userId));
      }
    }
    return all;
  }
}
