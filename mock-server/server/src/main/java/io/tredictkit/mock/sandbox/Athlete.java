package io.tredictkit.mock.sandbox;

import io.tredictkit.mock.sandbox.Refusal.Kind;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An account, and every way its state can change. Each change returns a new value. */
public record Athlete(
    Profile profile, @Nullable PasswordHash password, AthleteState state, Membership membership) {

  /** An athlete who went through the usual steps to {@code state}, all at {@code since}. */
  static Athlete startingAs(
      Profile profile, @Nullable PasswordHash password, AthleteState state, Instant since) {
    Membership membership =
        switch (state) {
          case REGISTERED, LINKED, DELETED -> Membership.EMPTY;
          case ACTIVE -> Membership.EMPTY.activated(since);
          case REMOVED -> Membership.EMPTY.activated(since).removed(since);
        };
    return new Athlete(profile, password, state, membership);
  }

  public String userId() {
    return profile.userId();
  }

  boolean wasEverLinked() {
    return switch (state) {
      case REGISTERED -> false;
      case LINKED, ACTIVE, REMOVED -> true;
      case DELETED -> !membership.removalDates().isEmpty();
    };
  }

  Athlete link() {
    return switch (state) {
      case REGISTERED, REMOVED -> with(AthleteState.LINKED, membership);
      case LINKED, ACTIVE -> this;
      case DELETED -> throw accountClosed(Kind.CONFLICT);
    };
  }

  Athlete activate(Instant now, Assumptions assumptions) {
    return switch (state) {
      case LINKED -> with(AthleteState.ACTIVE, membership.activated(now));
      case ACTIVE ->
          assumptions.repeatActivationBills() ? with(state, membership.activated(now)) : this;
      case REGISTERED ->
          throw refusal(
              Kind.NO_HANDSHAKE,
              "has not finished a handshake; send the athlete through the registration form");
      case REMOVED ->
          throw refusal(
              assumptions.removedUserIsNotFound() ? Kind.NOT_FOUND : Kind.NO_HANDSHAKE,
              "was removed, and needs a new handshake before another activation");
      case DELETED -> throw accountClosed(Kind.NOT_FOUND);
    };
  }

  Athlete remove(Instant now) {
    return switch (state) {
      case LINKED, ACTIVE -> with(AthleteState.REMOVED, membership.removed(now));
      case REGISTERED ->
          throw refusal(Kind.NOT_FOUND, "was never linked to you, so there is nothing to remove");
      case REMOVED -> throw refusal(Kind.NOT_FOUND, "is already removed; treat this as done");
      case DELETED -> throw accountClosed(Kind.NOT_FOUND);
    };
  }

  Athlete closeAccount(Instant now) {
    boolean linked = state == AthleteState.LINKED || state == AthleteState.ACTIVE;
    return with(AthleteState.DELETED, linked ? membership.removed(now) : membership);
  }

  private Athlete with(AthleteState state, Membership membership) {
    return new Athlete(profile, password, state, membership);
  }

  private Refusal accountClosed(Kind kind) {
    return refusal(kind, "has closed the account; the athlete needs a new one, with a new userId");
  }

  private Refusal refusal(Kind kind, String predicate) {
    return new Refusal(kind, "userId " + userId() + " " + predicate);
  }
}
