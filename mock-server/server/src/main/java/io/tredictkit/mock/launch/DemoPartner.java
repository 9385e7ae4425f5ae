package io.tredictkit.mock.launch;

import io.tredictkit.mock.sandbox.Assumptions;
import io.tredictkit.mock.sandbox.AthleteState;
import io.tredictkit.mock.sandbox.NewAthlete;
import io.tredictkit.mock.sandbox.Partner;
import io.tredictkit.mock.sandbox.PartnerSetup;
import io.tredictkit.mock.sandbox.PasswordHash;
import io.tredictkit.mock.sandbox.RateLimit;
import java.util.List;

/** The partner that is there from the start, so that a first call needs no set-up. */
final class DemoPartner {
  static final String CLIENT_ID = "demo";
  static final String CLIENT_SECRET = "demo-secret";
  static final String EMAIL = "athlete@example.com";
  static final String PASSWORD = "demo-password";

  private DemoPartner() {}

  static PartnerSetup setup() {
    Partner partner =
        new Partner(
            CLIENT_ID,
            CLIENT_SECRET,
            "Demo Coaching",
            null,
            RateLimit.DEFAULT,
            Assumptions.DEFAULT);
    NewAthlete athlete =
        new NewAthlete(
            "demoUser1",
            EMAIL,
            PasswordHash.of(PASSWORD),
            "Demo",
            "Athlete",
            AthleteState.REGISTERED,
            null);
    return new PartnerSetup(partner, null, null, false, List.of(athlete));
  }
}
