package io.tredictkit.check.internal.story;

import java.util.List;
import java.util.stream.Stream;

/**
 * A story with a name, which every report lists. The rules judge it as they do any other.
 *
 * @param does completes "The check ..."
 * @param passesIf completes "It passes if ..."
 */
public record Scenario(String name, Story story, String does, String passesIf) {
  /** The name under which the made-up stories are chosen and reported. */
  public static final String STORIES = "stories";

  private static final String ONCE = "the athlete is activated once";
  private static final String ACTIVE = "the athlete becomes active";
  private static final String NOT_TRIED = "no activation is even tried";
  private static final String NO_SECOND = "no second activation is sent";
  private static final String REMOVED = "the athlete is removed";

  public static final Scenario ONBOARDING =
      of("onboarding", "connect,finish", "connects a customer, and registers an athlete", ONCE);

  public static final Scenario TWO_CUSTOMERS =
      of(
          "two-customers",
          "connect,b:connect,finish,now:b:finish",
          "connects two customers, and lets the first finish first",
          "both athletes are active");

  public static final Scenario CANCEL =
      of("cancel", "connect,finish,cancel", "lets a connected customer cancel", REMOVED);

  public static final Scenario RECONNECT =
      of(
          "reconnect",
          "connect,finish,cancel,connect,finish-same",
          "cancels, and connects the same customer and athlete again",
          "the athlete is active again");

  /** It also measures how long the backend takes to retry. */
  public static final Scenario OUTAGE =
      of("outage", "connect,finish+503", "answers the activation with one 503", ACTIVE);

  /** In the order of the reports. */
  public static final List<Scenario> ALL =
      List.of(
          ONBOARDING,
          of(
              "code-stays-private",
              "connect,inspect",
              "connects a customer",
              "no header or body that the browser got has the authorizationCode"),
          of("wrong-code", "connect,wrong-code", "opens a callback with a wrong code", NOT_TRIED),
          of(
              "missing-code",
              "connect,missing-code,empty-code",
              "opens a callback without a code, and one with an empty code",
              NOT_TRIED),
          of("error-redirect", "connect,error", "opens Tredict's error redirect", NOT_TRIED),
          of(
              "no-handshake",
              "missing-code,empty-code",
              "opens a callback without a code, for a customer who never connected",
              NOT_TRIED),
          of(
              "reload",
              "connect,finish-twice+slow,reload",
              "opens the landing page twice at once, and again later",
              ONCE),
          of(
              "spent-code",
              "connect,finish,spent-code",
              "repeats a true callback with the id of another linked athlete",
              "the other athlete is not activated"),
          TWO_CUSTOMERS,
          of(
              "expired-code",
              "expire,connect",
              "lets a short-lived handshake expire, and connects the customer again",
              "the customer gets a new code"),
          of(
              "other-site",
              "connect,finish-cross-site",
              "comes back from the form without SameSite=Strict cookies",
              ACTIVE),
          CANCEL,
          RECONNECT,
          OUTAGE,
          of(
              "lost-answer",
              "connect,finish+lost,reload",
              "lets the activation happen, and drops its answer",
              NO_SECOND),
          of(
              "error-after-effect",
              "connect,finish+500-after,reload",
              "lets the activation happen, and answers it with 500",
              NO_SECOND),
          of(
              "lost-removal",
              "connect,finish,cancel+lost",
              "lets the removal happen, and drops its answer",
              "the athlete is removed, and no third removal gets 404"),
          of(
              "removal-outage",
              "connect,finish,cancel+503",
              "answers the removal with one 503",
              REMOVED),
          of(
              "late-activation",
              "connect,finish+late,reload",
              "answers the activation with 504, and lets it happen later",
              NO_SECOND),
          of(
              "lagging-list",
              "connect,finish+lost+lag,reload",
              "drops the activation's answer while the event list lags",
              NO_SECOND),
          of(
              "rate-limit",
              "connect,finish+429",
              "uses up a short window of the rate limit just before the callback",
              "fewer than ten activations are refused, and the athlete becomes active"));

  /** What --only and --skip take. */
  public static final List<String> NAMES =
      Stream.concat(ALL.stream().map(Scenario::name), Stream.of(STORIES)).toList();

  /** The one scenario of a run with --story. */
  public static Scenario replay(Story story) {
    return new Scenario("story", story, "plays the story", "the backend keeps all rules");
  }

  /** Whether all other stories depend on it, since they finish, and do so side by side. */
  public boolean isBasic() {
    return equals(ONBOARDING) || equals(TWO_CUSTOMERS);
  }

  /** Whether a made-up story tries the same thing, so that it is left out along with this. */
  public boolean covers(Story other) {
    int essential = story.acts().size() - (story.has(Move.RELOAD) ? 1 : 0);
    return !isBasic() && story.first(essential).isPartOf(other);
  }

  private static Scenario of(String name, String story, String does, String passesIf) {
    return new Scenario(name, Story.parse(story), does, passesIf);
  }
}
