package io.tredictkit.mock.sandbox;

import io.tredictkit.mock.sandbox.athletes.Athlete;
import io.tredictkit.mock.sandbox.athletes.AthleteState;
import io.tredictkit.mock.sandbox.athletes.NewAthlete;
import io.tredictkit.mock.sandbox.athletes.Profile;
import io.tredictkit.mock.sandbox.athletes.Registration;
import io.tredictkit.mock.sandbox.handshakes.Handshake;
import io.tredictkit.mock.sandbox.handshakes.Landing;
import io.tredictkit.mock.sandbox.handshakes.Outcome;
import io.tredictkit.mock.sandbox.input.TextRules;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The athlete's side of one handshake. Every step checks the code anew under the sandbox's lock,
 * and is refused if the code is unknown, expired or used.
 */
public final class Onboarding {
  /** What the form needs to know. {@code visitor} is the athlete who is logged in, if any. */
  public record Invitation(String partnerName, int latestBirthYear, @Nullable Profile visitor) {}

  /** The result of a registration. */
  public sealed interface Signup {
    /** The account is made and logged in. It is linked too, unless a fault struck. */
    record Done(Landing landing, String loginToken) implements Signup {}

    /** Nothing has changed. */
    record Invalid(Set<Registration.Mistake> mistakes) implements Signup {}
  }

  private final Sandbox sandbox;
  private final String registerCode;

  Onboarding(Sandbox sandbox, String registerCode) {
    this.sandbox = sandbox;
    this.registerCode = registerCode;
  }

  public Invitation open(@Nullable String loginToken) {
    return step(
        (state, handshake) ->
            new Invitation(
                state.partner.name(),
                Registration.latestBirthYear(state.clock.now()),
                visitor(state, loginToken).map(Athlete::profile).orElse(null)));
  }

  public Signup register(Registration registration) {
    return step(
        (state, handshake) -> {
          var mistakes = registration.mistakes(state.clock.now(), state.athletes);
          if (!mistakes.isEmpty()) {
            return new Signup.Invalid(mistakes);
          }
          Athlete athlete = state.athletes.draft(registration.toAthlete(), state.clock.now());
          return new Signup.Done(
              link(state, handshake, athlete, Outcome.LINKED),
              state.logins.begin(athlete.userId()));
        });
  }

  /** Returns a login token, or nothing if the address or the password is wrong. */
  public Optional<String> login(String email, String password) {
    return step(
        (state, handshake) ->
            Optional.ofNullable(state.athletes.findByEmail(TextRules.trim(email)))
                .filter(found -> found.password() != null && found.password().matches(password))
                .map(found -> state.logins.begin(found.userId())));
  }

  public void logout(@Nullable String loginToken) {
    step(
        (state, handshake) -> {
          state.logins.end(loginToken);
          return handshake;
        });
  }

  /** Links the athlete who is logged in. Returns nothing if nobody is. */
  public Optional<Landing> accept(@Nullable String loginToken) {
    return step(
        (state, handshake) ->
            visitor(state, loginToken).map(found -> link(state, handshake, found, Outcome.LINKED)));
  }

  /** Plays the athlete {@code userId}, who gets an account first if there is none. */
  public Landing complete(@Nullable String userId, Outcome outcome) {
    NewAthlete newcomer =
        new NewAthlete(userId, null, null, null, null, AthleteState.REGISTERED, null);
    return step(
        (state, handshake) -> {
          Athlete known = state.athletes.find(userId);
          Athlete athlete =
              known == null ? state.athletes.draft(newcomer, state.clock.now()) : known;
          return link(state, handshake, athlete, outcome);
        });
  }

  private <T> T step(BiFunction<SandboxState, Handshake, T> work) {
    return sandbox.locked(
        state ->
            work.apply(
                state,
                state.handshakes.requireUsable(
                    registerCode, state.clock.now(), state.partner.assumptions())));
  }

  /** {@code athlete} may be a draft, which gets its account whatever the outcome. */
  private static Landing link(
      SandboxState state, Handshake handshake, Athlete athlete, Outcome wanted) {
    // This refuses a closed account whatever the outcome, and stores nothing yet.
    Athlete linked = athlete.link();
    String userId = athlete.userId();
    boolean failed =
        wanted == Outcome.LINKED && state.faults.strike(fault -> fault.failsLinkOf(userId)) != null;
    Outcome outcome = failed ? Outcome.ERROR : wanted;
    Landing landing =
        switch (outcome) {
          case LINKED -> Landing.withCode(state.partner, userId, handshake.authorizationCode());
          case ERROR -> Landing.withError(state.partner, userId);
          case FORGED -> Landing.withCode(state.partner, userId, state.forgeries.nextCode());
        };
    if (outcome == Outcome.LINKED) {
      state.saveAthlete(linked, handshake.usedBy(userId));
    } else {
      state.saveAthlete(athlete, null);
    }
    state.findings.calledBack(userId, outcome);
    return landing;
  }

  private static Optional<Athlete> visitor(SandboxState state, @Nullable String loginToken) {
    return Optional.ofNullable(state.athletes.find(state.logins.userId(loginToken)))
        .filter(athlete -> athlete.state() != AthleteState.DELETED);
  }
}
