package io.tredictkit.links.internal.model;

import io.tredictkit.client.UserEvents;
import io.tredictkit.client.internal.doubt.Knowledge;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.Problem;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the event list makes of a link that has no request under way. */
public final class ListRules {
  private static final Problem DISCONNECTED =
      new Problem(
          Problem.Kind.DISCONNECTED,
          "The event list no longer shows the athlete as active, and the library sent no removal."
              + " They have probably closed their account.");

  private ListRules() {}

  /** Whether a list that was requested then shows all that the row knows. */
  public static boolean isAtRest(LinkRow row, Instant requestedAt, Duration settleTime) {
    return Lifecycle.next(row) == null
        && !row.athlete().settlesAt().isAfter(requestedAt)
        && !row.since().plus(settleTime).isAfter(requestedAt);
  }

  /** Ends an active link whose athlete the list shows as removed, or no longer has. */
  public static LinkRow endedIfGone(
      LinkRow row, @Nullable UserEvents listed, Instant requestedAt, Instant now) {
    Knowledge known = row.athlete().knowledge().afterLook(listed, requestedAt);
    boolean gone = !known.active() && (listed == null || isRemoved(listed));
    return gone && row.isWanted() && Lifecycle.next(row) == null
        ? disconnected(row.knowing(known), now)
        : row;
  }

  /**
   * For an ended link whose athlete is listed as active. If that is still the link's own
   * activation, the link ended on a false answer or a false list, and is taken up again.
   */
  public static LinkRow reopenedIfStillActive(
      LinkRow row, UserEvents listed, Instant requestedAt, Instant now) {
    Athlete athlete = row.athlete();
    List<Instant> activations = listed.activationDates();
    boolean sameActivation =
        (athlete.activationsAreCounted()
                && activations.size() <= athlete.knowledge().activations().count())
            || !Collections.max(activations).isAfter(row.since());
    if (!sameActivation) {
      return row;
    }
    return row.knowing(athlete.knowledge().afterLook(listed, requestedAt))
        .withStatus(
            row.status() == LinkStatus.REMOVED ? LinkStatus.REMOVING : LinkStatus.ACTIVE, now)
        .afresh(now, null);
  }

  /** Spares an adopted link its look, if the list that is at hand shows the athlete as active. */
  public static LinkRow activeIfListed(
      LinkRow row, UserEvents listed, Instant requestedAt, Instant now) {
    Knowledge known = row.athlete().knowledge().afterLook(listed, requestedAt);
    return known.active() ? billedAsListed(row.knowing(known), listed, now).agreeing(now) : row;
  }

  /** Takes the next bill of an active link from the list. */
  public static LinkRow billedAsListed(LinkRow row, UserEvents listed, Instant now) {
    return row.with(row.athlete().billedAsListed(listed, now));
  }

  public static boolean isRemoved(UserEvents listed) {
    return !listed.isActive() && !listed.removalDates().isEmpty();
  }

  static LinkRow disconnected(LinkRow row, Instant now) {
    return row.withStatus(LinkStatus.NEEDS_HANDSHAKE, now).afresh(now, DISCONNECTED);
  }
}
