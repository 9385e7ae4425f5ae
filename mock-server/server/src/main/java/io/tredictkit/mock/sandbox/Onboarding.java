package io.tredictkit.mock.sandbox;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tredictkit.mock.sandbox.athletes.Athlete;
import io.tredictkit.mock.sandbox.athletes.AthleteState;
import io.tredictkit.mock.sandbox.athletes.NewAthlete;
import io.tredictkit.mock.sandbox.athletes.Profile;
import io.tredictkit.mock.sandbox.athletes.Registration;
import io.tredictkit.mock.sandbox.handshakes.Handshake;
import io.tredictkit.mock.sandbox.handshakes.Landing;
import io.tredictkit.mock.sandbox.handshakes.Outcome;
import io.tredictkit.mock.sandbox.handshakes.Submissions;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.input.TextRules;
import io.tredictkit.mock.sandbox.journal.Hint;
import io.tredictkit.mock.sandbox.journal.Visit;
import io.tredictkit.mock.sandbox.partner.Assumption;
import io.tredictkit.mock.sandbox.partner.LandingUrl;
import java.util.List;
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

  /** It needs no valid code, since the pages that refuse one lead back to the partner. */
  public @Nullable LandingUrl landingUrl() {
    return sandbox.partner().landingUrl();
  }

  public Invitation invitation(@Nullable String loginToken) {
    return step(
        (state, handshake) ->
            new Invitation(
                state.partner.name(),
                Registration.latestBirthYear(state.now),
                visitor(state, loginToken).map(Athlete::profile).orElse(null)));
  }

  /** Notes that a browser has opened the form. Returns whether it should come from a login. */
  public boolean open(@Nullable String loginToken) {
    return step(
        (state, handshake) -> {
          note(state, Visit.Kind.OPENED, state.logins.userId(loginToken));
          return state.logins.takeReturnTo(registerCode);
        });
  }

  /** A repeat of the registration that linked an athlete has the same result, and no effect. */
  public Signup register(Registration registration, @Nullable String loginToken) {
    String fingerprint = Submissions.fingerprint(registerCode, registration.fields());
    return sandbox.locked(
        state ->
            state
                .submissions
                .repeatedBy(fingerprint, loginToken)
                .<Signup>map(first -> new Signup.Done(first.landing(), first.loginAfter()))
                .orElseGet(() -> register(state, registration, fingerprint, loginToken)));
  }

  /** Returns a login token, or nothing if the address or the password is wrong. */
  public Optional<String> login(String email, String password) {
    return step(
        (state, handshake) -> {
          Athlete found = state.athletes.findByEmail(TextRules.trim(email));
          if (found == null || found.password() == null || !found.password().matches(password)) {
            return Optional.empty();
          }
          state.logins.expectReturnTo(registerCode);
          return Optional.of(state.logins.begin(found.userId()));
        });
  }

  public void logout(@Nullable String loginToken) {
    step(
        (state, handshake) -> {
          state.logins.end(loginToken);
          return state.logins.takeReturnTo(registerCode);
        });
  }

  /**
   * Links the athlete who is logged in. Returns nothing if nobody is, or if it is not the one who
   * was {@code asked}; the empty text stands for anyone. If this login has just spent the code with
   * the same answer, it lands as it did then.
   */
  public Optional<Landing> accept(@Nullable String loginToken, String asked) {
    String fingerprint =
        Submissions.fingerprint(registerCode, List.of(asked, requireNonNullElse(loginToken, "")));
    return sandbox.locked(
        state -> {
          var first = state.submissions.repeatedBy(fingerprint, loginToken);
          if (first.isPresent() && !state.partner.assumptions().holds(Assumption.CODES_REUSABLE)) {
            return first.map(Submissions.Submission::landing);
          }
          Handshake handshake = usable(state);
          Athlete athlete = visitor(state, loginToken).orElse(null);
          if (athlete == null || !(asked.isEmpty() || asked.equals(athlete.userId()))) {
            return Optional.empty();
          }
          Landing landing = link(state, handshake, athlete, Outcome.LINKED);
          remember(
              state,
              fingerprint,
              new Submissions.Submission(landing, loginToken, requireNonNull(loginToken)));
          return Optional.of(landing);
        });
  }

  public void decline(@Nullable String loginToken) {
    step(
        (state, handshake) -> {
          note(state, Visit.Kind.DECLINED, state.logins.userId(loginToken));
          return handshake;
        });
  }

  /** Plays the athlete {@code userId}, who gets an account first if there is none. */
  public Landing complete(@Nullable String userId, Outcome outcome) {
    NewAthlete newcomer =
        new NewAthlete(userId, null, null, null, null, AthleteState.REGISTERED, null);
    return step(
        (state, handshake) -> {
          Athlete known = state.athletes.find(userId);
          return link(state, handshake, known == null ? draft(state, newcomer) : known, outcome);
        });
  }

  private Signup register(
      SandboxState state,
      Registration registration,
      String fingerprint,
      @Nullable String loginToken) {
    Handshake handshake = usable(state);
    var mistakes = registration.mistakes(state.now, state.athletes);
    if (!mistakes.isEmpty()) {
      return new Signup.Invalid(mistakes);
    }
    Athlete athlete = draft(state, registration.toAthlete());
    Landing landing = link(state, handshake, athlete, Outcome.LINKED);
    String newToken = state.logins.begin(athlete.userId());
    remember(state, fingerprint, new Submissions.Submission(landing, loginToken, newToken));
    return new Signup.Done(landing, newToken);
  }

  /** A link that failed has left the code valid, so the same answer may be tried again. */
  private static void remember(
      SandboxState state, String fingerprint, Submissions.Submission submission) {
    if (!submission.landing().isError()) {
      state.submissions.add(fingerprint, submission);
    }
  }

  private <T> T step(BiFunction<SandboxState, Handshake, T> work) {
    return sandbox.locked(state -> work.apply(state, usable(state)));
  }

  private Handshake usable(SandboxState state) {
    try {
      return state.handshakes.requireUsable(registerCode, state.now, state.partner.assumptions());
    } catch (Refusal refusal) {
      if (refusal.kind() == Refusal.Kind.CODE_EXPIRED) {
        note(state, Visit.Kind.EXPIRED, null);
        state.hints.give(Hint.Kind.EXPIRED_CODE_OPENED, null);
      } else if (refusal.kind() == Refusal.Kind.CODE_USED) {
        note(state, Visit.Kind.USED, null);
      }
      throw refusal;
    }
  }

  /** {@code athlete} may be a draft, which gets its account whatever the outcome. */
  private Landing link(SandboxState state, Handshake handshake, Athlete athlete, Outcome wanted) {
    // This refuses a closed account whatever the outcome, and stores nothing yet.
    Athlete linked = athlete.link(state.now, state.partner.assumptions());
    String userId = athlete.userId();
    boolean failed =
        wanted == Outcome.LINKED && state.faults.strike(fault -> fault.failsLinkOf(userId)) != null;
    Outcome outcome = failed ? Outcome.ERROR : wanted;
    Landing landing =
        switch (outcome) {
          case LINKED -> Landing.withCode(state.partner, userId, handshake.authorizationCode());
          case ERROR -> Landing.withError(state.partner, userId);
          case FORGED -> Landing.withCode(state.partner, userId, state.forgeries.nextCode());
          case MISSING_CODE -> Landing.withoutCode(state.partner, userId);
        };
    if (outcome == Outcome.LINKED) {
      state.saveAthlete(linked, handshake.usedBy(userId));
      note(state, Visit.Kind.LINKED, userId);
    } else {
      state.saveAthlete(athlete, null);
    }
    // A forgery does not come from the form.
    if (outcome == Outcome.ERROR) {
      note(state, Visit.Kind.FAILED, userId);
    }
    state.findings.calledBack(userId, outcome);
    return landing;
  }

  private void note(SandboxState state, Visit.Kind kind, @Nullable String userId) {
    state.visits.add(new Visit(state.now, kind, registerCode, userId));
  }

  private static Athlete draft(SandboxState state, NewAthlete wanted) {
    return state.athletes.draft(wanted, state.now, state.partner.assumptions());
  }

  private static Optional<Athlete> visitor(SandboxState state, @Nullable String loginToken) {
    return Optional.ofNullable(state.athletes.find(state.logins.userId(loginToken)))
        .filter(athlete -> athlete.state() != AthleteState.DELETED);
  }
}
