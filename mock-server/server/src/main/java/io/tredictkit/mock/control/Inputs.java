package io.tredictkit.mock.control;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import io.tredictkit.mock.control.generated.AssumptionsInputJson;
import io.tredictkit.mock.control.generated.ClockChangeJson;
import io.tredictkit.mock.control.generated.ClockInputJson;
import io.tredictkit.mock.control.generated.PartnerInputJson;
import io.tredictkit.mock.control.generated.PartnerPatchJson;
import io.tredictkit.mock.control.generated.RateLimitInputJson;
import io.tredictkit.mock.control.generated.UserInputJson;
import io.tredictkit.mock.sandbox.athletes.AthleteState;
import io.tredictkit.mock.sandbox.athletes.NewAthlete;
import io.tredictkit.mock.sandbox.athletes.PasswordHash;
import io.tredictkit.mock.sandbox.clock.ClockMove;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.lifecycle.ConfiguredPartner;
import io.tredictkit.mock.sandbox.lifecycle.NewPartner;
import io.tredictkit.mock.sandbox.partner.Assumption;
import io.tredictkit.mock.sandbox.partner.Assumptions;
import io.tredictkit.mock.sandbox.partner.LandingUrl;
import io.tredictkit.mock.sandbox.partner.Partner;
import io.tredictkit.mock.sandbox.partner.RateLimit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** Turns the control API's bodies into the sandbox's values, which check themselves. */
public final class Inputs {
  private static final TypeReference<Map<String, Object>> BY_KEY = new TypeReference<>() {};

  private Inputs() {}

  public static ConfiguredPartner configured(PartnerInputJson input) {
    PartnerPatchJson named = settings(input);
    return new ConfiguredPartner(
        setup(input), partner -> patched(partner, named), input.getClientSecret() == null);
  }

  static NewPartner setup(PartnerInputJson input) {
    ClockInputJson clock = requireNonNullElseGet(input.getClock(), ClockInputJson::new);
    return new NewPartner(
        patched(Partner.withDefaults(input.getClientId()), settings(input)),
        input.getSeed(),
        clock.getNow() == null ? null : TimeText.instant("clock.now", clock.getNow()),
        requireNonNullElse(clock.getFrozen(), false),
        athletes(requireNonNullElse(input.getUsers(), List.of())));
  }

  public static Partner patched(Partner old, PartnerPatchJson patch) {
    return new Partner(
        old.clientId(),
        requireNonNullElse(patch.getClientSecret(), old.clientSecret()),
        requireNonNullElse(patch.getName(), old.name()),
        patch.getLandingUrl() == null ? old.landingUrl() : new LandingUrl(patch.getLandingUrl()),
        patched(old.rateLimit(), patch.getRateLimit()),
        patched(old.assumptions(), patch.getAssumptions()));
  }

  private static RateLimit patched(RateLimit old, @Nullable RateLimitInputJson patch) {
    if (patch == null) {
      return old;
    }
    return new RateLimit(
        requireNonNullElse(patch.getEnabled(), old.enabled()),
        requireNonNullElse(patch.getRequests(), old.requests()),
        patch.getPer() == null ? old.per() : TimeText.duration("rateLimit.per", patch.getPer()));
  }

  private static Assumptions patched(Assumptions old, @Nullable AssumptionsInputJson patch) {
    if (patch == null) {
      return old;
    }
    Assumptions patched = old;
    Map<String, Object> named = JsonMapper.shared().convertValue(patch, BY_KEY);
    for (Assumption assumption : Assumption.values()) {
      if (named.get(assumption.key()) instanceof Boolean value) {
        patched = patched.with(assumption, value);
      }
    }
    patched = patched.withFreeMonths(requireNonNullElse(patch.getFreeMonths(), old.freeMonths()));
    String lag = patch.getEventListLag();
    return lag == null
        ? patched
        : patched.withLag(TimeText.duration("assumptions." + Assumptions.LAG_KEY, lag));
  }

  static NewAthlete athlete(UserInputJson user) {
    return new NewAthlete(
        user.getUserId(),
        user.getEmail(),
        user.getPassword() == null ? null : PasswordHash.of(user.getPassword()),
        user.getFirstName(),
        user.getLastName(),
        user.getState() == null
            ? AthleteState.REGISTERED
            : AthleteState.valueOf(user.getState().name()),
        user.getSince() == null ? null : TimeText.instant("since", user.getSince()));
  }

  static ClockMove move(ClockChangeJson change) {
    if (change.getNow() != null && change.getAdvance() != null) {
      throw Refusal.badInput("now and advance exclude each other; give one of them");
    }
    if (change.getNow() != null) {
      return new ClockMove.To(TimeText.instant("now", change.getNow()));
    }
    return change.getAdvance() == null
        ? ClockMove.NONE
        : TimeText.step("advance", change.getAdvance());
  }

  private static PartnerPatchJson settings(PartnerInputJson input) {
    return new PartnerPatchJson()
        .clientSecret(input.getClientSecret())
        .name(input.getName())
        .landingUrl(input.getLandingUrl())
        .rateLimit(input.getRateLimit())
        .assumptions(input.getAssumptions());
  }

  private static List<NewAthlete> athletes(List<UserInputJson> users) {
    List<NewAthlete> athletes = new ArrayList<>();
    for (UserInputJson user : users) {
      try {
        athletes.add(athlete(user));
      } catch (Refusal refusal) {
        throw refusal.within("users[" + athletes.size() + "]");
      }
    }
    return athletes;
  }
}
