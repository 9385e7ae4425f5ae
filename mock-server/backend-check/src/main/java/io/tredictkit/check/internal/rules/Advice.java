package io.tredictkit.check.internal.rules;

import io.tredictkit.check.internal.story.Fault;
import io.tredictkit.check.internal.story.Move;
import io.tredictkit.check.internal.story.Story;
import java.time.Duration;
import java.util.Optional;

/**
 * The fix that fits the evidence. It has no part in the verdict.
 *
 * @param assumption what the verdict rests on that Tredict does not document, or empty
 */
public record Advice(String fix, String assumption) {
  /** For a mistake in a story that has also passed. */
  public static final Advice SPORADIC =
      new Advice(
          "The same acts have also passed in this run, so the mistake shows only now and then."
              + " Look in your backend's log for a race or a deadlock between requests, or a worker"
              + " that has stopped.");

  /** No backend reads the event list, or waits, and is back this soon. */
  private static final Duration AT_ONCE = Duration.ofMillis(150);

  private static final String SECOND_BILLS =
      "Tredict does not document what a second activation does. It may be billed.";
  private static final String ONE_ATHLETE = "A code links only one athlete.";
  private static final String WAIT =
      "When a call is in doubt, trust the event list only after a wait, two minutes if you can.";
  private static final String STORE_IT =
      "Store what is still to be sent in your database, and let a job work from there.";
  private static final String GATEWAY = "A gateway in front of Tredict can answer in its place.";

  private Advice(String fix) {
    this(fix, "");
  }

  public static Advice of(Breach breach, Story story, History history) {
    return switch (breach.mistake()) {
      case ACTIVATED_TWICE -> twice(breach.wrong().orElseThrow(), story, history);
      case FORGERY_ACCEPTED -> forgery(breach.wrong().orElseThrow(), story, history);
      case CODE_LEAKED ->
          new Advice(
              "Keep the authorizationCode on the server, and give the browser only the"
                  + " registerCode. A session that is stored in a cookie must be encrypted.");
      case NEVER_ACTIVATED -> ofTheFault(story).orElseGet(() -> neverActivated(story));
      case DEAD_CODE ->
          new Advice(
              "Ask for a new handshake on each click, and store it with that customer. Or reuse"
                  + " theirs only while it is unused and before its expiresAt.",
              ONE_ATHLETE);
      case CANNOT_CONNECT ->
          new Advice("See that the connect steps work for a customer in this state.");
      case STILL_BILLED, TWO_ATHLETES -> ofTheFault(story).orElseGet(() -> stillBilled(story));
      case CANNOT_CANCEL -> new Advice("See that the steps fit the page of a connected customer.");
      case OTHERS_ATHLETE ->
          new Advice(
              "The callback does not prove whose userId it carries. Keep the userId in a unique"
                  + " column, refuse one that another customer has, and clear it after a removal.");
      case REMOVED_WRONGLY ->
          new Advice(
              "When a customer connects again, drop the removal that is still pending. Before"
                  + " each retry, read what the customer wants by now.");
      case KEEPS_CALLING ->
          new Advice(
              "Treat Tredict's own 404 from remove-user as done. After its 403 or 404 from"
                  + " activate-user, stop and ask the customer to connect again.");
      case HAMMERS ->
          new Advice(
              "After a 429, wait as long as Retry-After says, or longer with each try.",
              "Tredict documents the 429, but neither its limit nor Retry-After.");
    };
  }

  private static Advice twice(Call second, Story story, History history) {
    Call first =
        history
            .lastCall(
                c -> c.getsThrough() && c.kind() == second.kind() && c.number() < second.number())
            .orElse(second);
    boolean reloaded = history.has(d -> d.move() == Move.RELOAD && d.mayHaveCaused(second.at()));
    String source =
        history.has(d -> d.move() == Move.RELOAD && d.wasUnderWayAt(second.at()))
            ? "The second activation came with the check's own reload. "
            : reloaded ? "The check's own reload, just before, may have led to it. " : "";
    if (first.status() == 200 || first.fault().isEmpty()) {
      return new Advice(
          source
              + "Spend the code in one atomic step, such as an UPDATE with a WHERE, and let only"
              + " the request or job that has won it activate.",
          SECOND_BILLS);
    }
    if (!reloaded && first.status() == 0 && second.at().isBefore(first.at().plus(AT_ONCE))) {
      return new Advice(
          "The second came at once. If your code has no such retry, your HTTP library resends a GET"
              + " by itself: turn that off. Read the event list before you send an activation again.",
          SECOND_BILLS);
    }
    if (story.has(Fault.LIST_ERROR) || story.has(Fault.LIST_PAGE)) {
      return new Advice(
          source
              + "An event list that cannot be read says nothing. Send nothing, and read it again later.",
          SECOND_BILLS);
    }
    if (story.has(Fault.LAG) || story.has(Fault.LATE)) {
      return new Advice(
          source + WAIT + (story.has(Move.RESTART) ? " Store when you have sent it." : ""),
          "Tredict can act after a gateway has given up, and its list can lag. " + SECOND_BILLS);
    }
    return new Advice(
        source
            + "After a 5xx or no answer, read the event list before you send an activation again.",
        "An error can come after the effect. " + SECOND_BILLS);
  }

  private static Advice forgery(Call wrong, Story story, History history) {
    Move move =
        history
            .lastDeed(d -> d.athlete().equals(wrong.athlete()))
            .map(Deed::move)
            .orElse(Move.WRONG_CODE);
    return switch (move) {
      case SPENT_CODE ->
          new Advice(
              "Spend the code on the first userId that comes with it, and refuse it for any other.",
              ONE_ATHLETE);
      case ERROR -> new Advice("If the callback has an error parameter, ignore its userId.");
      case MISSING_CODE, EMPTY_CODE ->
          new Advice(
              "Treat a missing or empty authorizationCode as a wrong one"
                  + (story.has(Move.FINISH) || !story.has(Move.CONNECT)
                      ? ", also if the customer has no handshake."
                      : "."));
      default ->
          new Advice(
              "Compare the authorizationCode with those from this customer's handshakes, before"
                  + " you store or activate anything.");
    };
  }

  /** A reported story is the shortest, so its faults are needed for the mistake. */
  private static Optional<Advice> ofTheFault(Story story) {
    if (story.has(Move.RESTART)) {
      return Optional.of(new Advice("The restart has lost pending work. " + STORE_IT));
    }
    if (!story.faults().isEmpty()
        && story.acts().stream().anyMatch(act -> act.now() && act.move() != Move.RELOAD)) {
      return Optional.of(
          new Advice(
              "Store the customer's newest wish at once, also while a call for them is pending,"
                  + " and keep each athlete until they are removed. When the call has ended, act"
                  + " on the wish as it is by then."));
    }
    return story.faults().stream()
        .reduce((earlier, later) -> later)
        .map(
            fault ->
                switch (fault.family) {
                  case PAGE ->
                      new Advice(
                          "An answer whose body starts with < is a gateway's page, whatever its"
                              + " status. Treat it like a 503.",
                          GATEWAY);
                  case OUTAGE -> new Advice("Never give up after some tries. " + STORE_IT);
                  case RATE_LIMIT -> new Advice("After a 429, wait and retry. " + STORE_IT);
                  case REFUSAL ->
                      new Advice(
                          "When Tredict itself refuses an activation with 403 or 404, let go of that athlete, so that the customer can connect another.");
                  case LIST -> new Advice("If the event list cannot be read, try again later.");
                  case LAG, LATE -> new Advice(WAIT, "Tredict's list can lag behind its calls.");
                  case ERROR, LOST, SLOW ->
                      story.acts().stream()
                              .anyMatch(act -> act.move().leaves() && act.faults().contains(fault))
                          ? new Advice(
                              "Keep the userId until remove-user has answered 200 or 404, and let a job retry. A customer who was told that it worked does not cancel again.")
                          : new Advice(
                              "Keep the userId until Tredict has confirmed the call, and let a job"
                                  + " retry. In the event list, treat a missing removalDates as empty, and an"
                                  + " athlete as active only if the last activation is after the last removal.",
                              "The event list leaves out its dates while there are none.");
                });
  }

  private static Advice neverActivated(Story story) {
    if (story.has(Move.FINISH_CROSS_SITE)) {
      return new Advice(
          "Give the cookie that the landing page needs SameSite=Lax.",
          "Your site is not under Tredict's domain.");
    }
    if (story.comesBack()) {
      return new Advice(
          "Forget the earlier activation when you remove an athlete. In the event list, an athlete"
              + " is active only if the last activation is after the last removal.");
    }
    if (story.acts().stream().filter(act -> act.move() == Move.CONNECT).count() > 1) {
      return new Advice(
          "A second handshake must not replace the first. Keep all open codes, each with its"
              + " customer, until they are used or expire.");
    }
    return new Advice(
        "On the landing page, find the customer's session, compare the authorizationCode, store the"
            + " userId, and call GET activate-user/{userId} once.");
  }

  private static Advice stillBilled(Story story) {
    if (story.has(Move.STEAL) || story.has(Move.TAKE_OVER)) {
      return new Advice("Let no callback take an athlete from the customer who has them.");
    }
    if (story.acts().stream().filter(act -> act.move().finishes()).count() > 1) {
      return new Advice(
          "When a customer comes with a second athlete, refuse that one, or remove the first."
              + " After a new link, a cancellation must work again.");
    }
    return new Advice(
        story.has(Move.DELETE)
            ? "Remove the athlete when you delete their customer, and keep the userId until then."
            : "Call DELETE remove-user/{userId}. If you do that only at the end of the paid period,"
                + " leave out --cancel.");
  }
}
