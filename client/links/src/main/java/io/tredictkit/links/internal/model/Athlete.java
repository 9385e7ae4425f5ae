package io.tredictkit.links.internal.model;

import io.tredictkit.client.UserEvents;
import io.tredictkit.client.internal.doubt.ExpectedDates;
import io.tredictkit.client.internal.doubt.Knowledge;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a link knows of its athlete at Tredict.
 *
 * @param knowledge the state of the client's rule for requests in doubt
 * @param lookAt when to ask the event list the open question; null if a removal need not wait for
 *     it
 * @param relinked whether a callback has come since the last request was announced, so that the
 *     athlete may have a newer link than the one that the request is about
 * @param billAt their next bill, as it was last estimated
 */
public record Athlete(
    Knowledge knowledge,
    OpenQuestion question,
    @Nullable Instant lookAt,
    boolean relinked,
    @Nullable Instant billAt) {
  /** A number of dates that no list reaches, so that only the settle time makes a list current. */
  public static final int UNCOUNTED = 1_000_000_000;

  /** A link never relies on Tredict's clock: it counts all dates, or none. */
  public static Knowledge knowledge(
      boolean active, boolean inDoubt, int activations, int removals, Instant settlesAt) {
    return new Knowledge(
        active,
        inDoubt,
        new ExpectedDates(activations, Instant.MIN, Instant.MAX, settlesAt),
        new ExpectedDates(removals, Instant.MIN, Instant.MAX, settlesAt));
  }

  public boolean isActive() {
    return knowledge.active();
  }

  /** From when the event list shows all that was sent for the athlete. */
  public Instant settlesAt() {
    return knowledge.settlesAt();
  }

  Athlete asking(OpenQuestion next, @Nullable Instant at) {
    return new Athlete(knowledge, next, at, relinked, billAt);
  }

  Athlete knowing(Knowledge next) {
    return new Athlete(next, OpenQuestion.NONE, null, relinked, billAt);
  }

  Athlete withRelinked(boolean next) {
    return new Athlete(knowledge, question, lookAt, next, billAt);
  }

  Athlete billedAt(@Nullable Instant next) {
    return new Athlete(knowledge, question, lookAt, relinked, next);
  }

  /** For an athlete whose months count from then. */
  Athlete activatedAt(Instant time) {
    return billedAt(monthlyFrom(time, time));
  }

  /** Keeps the estimate if the list does not show the athlete as active. */
  Athlete billedAsListed(@Nullable UserEvents listed, Instant now) {
    Optional<Instant> next = listed == null ? Optional.empty() : listed.nextBillAfter(now);
    return billedAt(next.map(bill -> bill.truncatedTo(ChronoUnit.MILLIS)).orElse(billAt));
  }

  public @Nullable Instant nextBillAfter(Instant time) {
    if (billAt == null || !isActive()) {
      return null;
    }
    return billAt.isAfter(time) ? billAt : monthlyFrom(billAt, time);
  }

  private static Instant monthlyFrom(Instant first, Instant after) {
    return new UserEvents(List.of(first), List.of(), List.of()).nextBillAfter(after).orElseThrow();
  }

  /**
   * For the next request, which goes only when no earlier one is on its way. If it goes without the
   * look that was due, the counts may be out of date, and could show an effect that it has not had.
   */
  Knowledge beforeARequest() {
    return question == OpenQuestion.NONE
        ? knowledge
        : knowledge(isActive(), false, UNCOUNTED, UNCOUNTED, settlesAt());
  }

  boolean activationsAreCounted() {
    return knowledge.activations().count() < UNCOUNTED;
  }
}
