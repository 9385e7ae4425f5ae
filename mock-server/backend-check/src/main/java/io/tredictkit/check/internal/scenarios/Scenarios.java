package io.tredictkit.check.internal.scenarios;

import io.tredictkit.check.internal.run.Scenario;
import java.util.List;

/** The whole table, in the order of the reports. */
public final class Scenarios {
  public static final List<Scenario> ALL =
      List.of(
          Onboardings.ONBOARDING,
          Onboardings.CODE_STAYS_PRIVATE,
          Forgeries.WRONG_CODE,
          Forgeries.MISSING_CODE,
          Forgeries.ERROR_REDIRECT,
          Forgeries.NO_HANDSHAKE,
          Onboardings.RELOAD,
          Forgeries.SPENT_CODE,
          Onboardings.TWO_CUSTOMERS,
          Onboardings.EXPIRED_CODE,
          Onboardings.OTHER_SITE,
          Removals.CANCEL,
          Removals.RECONNECT,
          Activations.OUTAGE,
          Activations.LOST_ANSWER,
          Activations.ERROR_AFTER_EFFECT,
          Removals.LOST_REMOVAL,
          Removals.REMOVAL_OUTAGE,
          Activations.LATE_ACTIVATION,
          Activations.LAGGING_LIST,
          RateLimits.RATE_LIMIT);

  public static final List<String> NAMES = ALL.stream().map(Scenario::name).toList();

  private Scenarios() {}
}
