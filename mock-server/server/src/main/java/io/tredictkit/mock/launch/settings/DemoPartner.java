package io.tredictkit.mock.launch.settings;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tredictkit.mock.control.Inputs;
import io.tredictkit.mock.control.generated.PartnerPatchJson;
import io.tredictkit.mock.sandbox.athletes.AthleteState;
import io.tredictkit.mock.sandbox.athletes.NewAthlete;
import io.tredictkit.mock.sandbox.athletes.PasswordHash;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.lifecycle.ConfiguredPartner;
import io.tredictkit.mock.sandbox.lifecycle.NewPartner;
import io.tredictkit.mock.sandbox.partner.Assumptions;
import io.tredictkit.mock.sandbox.partner.Partner;
import io.tredictkit.mock.sandbox.partner.RateLimit;
import java.util.List;
import java.util.function.UnaryOperator;

/** The partner that is there from the start, so that a first call needs no set-up. */
public final class DemoPartner {
  public static final String SECRET = "demo-secret";
  public static final String EMAIL = "athlete@example.com";
  public static final String PASSWORD = "demo-password";

  private DemoPartner() {}

  static ConfiguredPartner of(Flags flags) {
    String landingUrl = flags.landingUrl;
    PartnerPatchJson given =
        new PartnerPatchJson()
            .clientSecret(flags.clientSecret)
            .landingUrl(landingUrl == null ? null : landingUrl.strip());
    UnaryOperator<Partner> named = partner -> Inputs.patched(partner, given);
    try {
      Partner partner =
          new Partner(
              requireNonNullElse(flags.clientId, "demo"),
              SECRET,
              "Demo Coaching",
              null,
              RateLimit.DEFAULT,
              Assumptions.DEFAULT);
      var setup = new NewPartner(named.apply(partner), null, null, false, List.of(athlete()));
      return new ConfiguredPartner(setup, named, false);
    } catch (Refusal refusal) {
      String flag =
          switch (requireNonNull(refusal.field())) {
            case "clientId" -> "--client-id";
            case "clientSecret" -> "--client-secret";
            default -> "--landing-url";
          };
      throw flags.mistake(flag, refusal.complaint());
    }
  }

  private static NewAthlete athlete() {
    return new NewAthlete(
        "demoUser1",
        EMAIL,
        PasswordHash.of(PASSWORD),
        "Demo",
        "Athlete",
        AthleteState.REGISTERED,
        null);
  }
}
