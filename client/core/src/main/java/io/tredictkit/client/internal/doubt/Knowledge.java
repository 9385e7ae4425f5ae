package io.tredictkit.client.internal.doubt;

import static java.util.Objects.requireNonNullElse;

import io.tredictkit.client.UserEvents;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What our own requests and the event list add up to for one athlete. It is a value of fixed size,
 * so it can be kept in memory or in a row.
 *
 * <p>The list may lag. It is believed only once it is <em>current</em>: it shows all our requests,
 * or it was requested after they had settled. Until then, our last 200 stands, and so does a doubt.
 *
 * @param active what the last 200 or the last current list said
 * @param inDoubt whether a request may have taken effect unseen, or may still do so
 */
public record Knowledge(
    boolean active, boolean inDoubt, ExpectedDates activations, ExpectedDates removals) {

  /** For an athlete who has had no request within the settle time. */
  public static final Knowledge NONE =
      new Knowledge(false, false, ExpectedDates.NONE, ExpectedDates.NONE);

  private static final UserEvents UNLISTED = new UserEvents(List.of(), List.of(), List.of());

  /** A list that is requested from then on is current, whatever it shows. */
  public Instant settlesAt() {
    return Collections.max(List.of(activations.settlesAt(), removals.settlesAt()));
  }

  /**
   * For a request that has taken effect, or may do so. A 200 does not end an earlier doubt, because
   * that other request may still be on its way.
   */
  public Knowledge afterRequest(Change change, boolean done, Instant sentAt, Instant settlesAt) {
    boolean activation = change == Change.ACTIVATION;
    return new Knowledge(
        done ? activation : active,
        inDoubt || !done,
        activation ? activations.plusOne(sentAt, settlesAt) : activations,
        activation ? removals : removals.plusOne(sentAt, settlesAt));
  }

  /** {@code listed} is the athlete's entry, if the list has one. */
  public Knowledge afterLook(@Nullable UserEvents listed, Instant requestedAt) {
    UserEvents events = requireNonNullElse(listed, UNLISTED);
    boolean hasRemovals = removals.areCurrent(events.removalDates(), requestedAt);
    boolean hasActivations =
        activations.areCurrent(events.activationDates(), requestedAt)
            || (hasRemovals && activations.isOneRequestWithoutALook() && events.isActive());
    boolean current = hasActivations && hasRemovals;
    return new Knowledge(
        current ? events.isActive() : active,
        inDoubt && !current,
        hasActivations ? activations.exactly(events.activationDates()) : activations,
        hasRemovals ? removals.exactly(events.removalDates()) : removals);
  }

  /** Whether a list that was requested then has the last word on the athlete. */
  public boolean isCurrent(@Nullable UserEvents listed, Instant requestedAt) {
    return !new Knowledge(active, true, activations, removals)
        .afterLook(listed, requestedAt)
        .inDoubt;
  }

  /** Whether the entry shows that all our requests of this kind have taken effect. */
  public boolean isShown(Change change, @Nullable UserEvents listed) {
    UserEvents events = requireNonNullElse(listed, UNLISTED);
    return change == Change.ACTIVATION
        ? activations.areIn(events.activationDates())
        : removals.areIn(events.removalDates());
  }

  /**
   * Whether a {@link Answer#CLAIM} cannot be Tredict's: to an activation, for an athlete who is
   * linked and was never removed; to a removal, for one who is or may become active.
   */
  public boolean contradictsClaim(Change change, @Nullable UserEvents listed, Instant requestedAt) {
    Knowledge now = afterLook(listed, requestedAt);
    if (change == Change.ACTIVATION) {
      return listed != null && now.removals.count() == 0;
    }
    UserEvents events = requireNonNullElse(listed, UNLISTED);
    return now.inDoubt
        ? events.isActive() || !now.activations.areCurrent(events.activationDates(), requestedAt)
        : now.active;
  }
}
