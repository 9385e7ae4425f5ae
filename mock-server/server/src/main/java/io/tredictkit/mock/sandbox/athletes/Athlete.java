package io.tredictkit.mock.sandbox.athletes;

import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.input.Refusal.Kind;
import io.tredictkit.mock.sandbox.input.TextRules;
import io.tredictkit.mock.sandbox.partner.Assumption;
import io.tredictkit.mock.sandbox.partner.Assumptions;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An account, and every way its state can change. Each change returns a new value. */
public record Athlete(
    Profile profile, @Nullable PasswordHash password, AthleteState state, BillingHistory history) {

  /** What even the smallest account takes of the heap, with one activation and one removal. */
  public static final int LEAST_BYTES = 330;

  private static final int BYTES_OF_AN_EVENT = 56;
  private static final int BYTES_OF_A_PASSWORD = 112;

  /** An athlete who went through the usual steps to {@code state}, all at {@code since}. */
  static Athlete startingAs(
      Profile profile, @Nullable PasswordHash password, AthleteState state, Instant since) {
    BillingHistory history =
        switch (state) {
          case REGISTERED, LINKED, DELETED -> BillingHistory.EMPTY;
          case ACTIVE -> BillingHistory.EMPTY.activated(since);
          case REMOVED -> BillingHistory.EMPTY.activated(since).removed(since);
        };
    return new Athlete(profile, password, state, history);
  }

  public String userId() {
    return profile.userId();
  }

  /** About how much of the heap it takes. An athlete who is in can be activated and removed. */
  public long bytes() {
    return LEAST_BYTES
        + TextRules.bytesOf(userId(), profile.email(), profile.firstName(), profile.lastName())
        + (password == null ? 0 : BYTES_OF_A_PASSWORD)
        + BYTES_OF_AN_EVENT * Math.max(0L, history.size() - 2L);
  }

  boolean wasEverLinked() {
    return switch (state) {
      case REGISTERED -> false;
      case LINKED, ACTIVE, REMOVED -> true;
      case DELETED -> !history.removalDates().isEmpty();
    };
  }

  public Athlete link() {
    return switch (state) {
      case REGISTERED, REMOVED -> with(AthleteState.LINKED, history);
      case LINKED, ACTIVE -> this;
      case DELETED -> throw accountClosed(Kind.CONFLICT);
    };
  }

  public Athlete activate(Instant now, Assumptions assumptions) {
    return switch (state) {
      case LINKED -> with(AthleteState.ACTIVE, history.activated(now));
      case ACTIVE ->
          assumptions.holds(Assumption.REPEAT_ACTIVATION_BILLS)
              ? with(state, history.activated(now))
              : this;
      case REGISTERED ->
          throw refusal(
              Kind.NO_HANDSHAKE,
              "has not finished a handshake; send the athlete through the registration form");
      case REMOVED ->
          throw refusal(
              assumptions.holds(Assumption.REMOVED_USER_IS_NOT_FOUND)
                  ? Kind.NOT_FOUND
                  : Kind.NO_HANDSHAKE,
              "was removed, and needs a new handshake before another activation");
      case DELETED -> throw accountClosed(Kind.NOT_FOUND);
    };
  }

  public Athlete remove(Instant now) {
    return switch (state) {
      case LINKED, ACTIVE -> with(AthleteState.REMOVED, history.removed(now));
      case REGISTERED ->
          throw refusal(Kind.NOT_FOUND, "was never linked to you, so there is nothing to remove");
      case REMOVED -> throw refusal(Kind.NOT_FOUND, "is already removed; treat this as done");
      case DELETED -> throw accountClosed(Kind.NOT_FOUND);
    };
  }

  public Athlete closeAccount(Instant now) {
    boolean linked = state == AthleteState.LINKED || state == AthleteState.ACTIVE;
    return with(AthleteState.DELETED, linked ? history.removed(now) : history);
  }

  private Athlete with(AthleteState state, BillingHistory history) {
    return new Athlete(profile, password, state, history);
  }

  private Refusal accountClosed(Kind kind) {
    return refusal(kind, "has closed the account; the athlete needs a new one, with a new userId");
  }

  private Refusal refusal(Kind kind, String predicate) {
    return new Refusal(kind, "userId " + userId() + " " + predicate);
  }
}
