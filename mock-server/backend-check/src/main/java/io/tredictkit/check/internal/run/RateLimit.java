package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.rules.Breach;
import io.tredictkit.check.internal.rules.Mistake;
import io.tredictkit.check.internal.story.Round;
import io.tredictkit.check.internal.story.Story;
import io.tredictkit.check.internal.story.Who;
import io.tredictkit.mock.junit.TemporaryChanges;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** The last round, in which the rate limit is used up for a short window. */
final class RateLimit {
  private static final Duration WINDOW = Duration.ofSeconds(3);
  private static final Duration RENEW_AFTER = Duration.ofSeconds(2);
  private static final int OTHER_CALLS_FOR_A_STORY = 100;

  /** No other story has this text, so it does not take another's place. */
  private static final Story NEWCOMER = Story.parse("b:connect,b:finish");

  private final Session session;
  private final Deadlines time;
  private final Stage stage;
  private final List<Play> plays;
  private final Instant start;
  private final int usualOtherCalls;

  RateLimit(Session session, Stage stage, List<Play> plays) {
    this.session = session;
    this.time = session.deadlines;
    this.stage = stage;
    this.plays = plays;
    this.start = session.now();
    this.usualOtherCalls = session.journal.othersSince(start.minus(WINDOW)).size();
  }

  void play() {
    stage.mayTimeOut = false;
    stage.onEachTick(this::watchForAFlood);
    try (TemporaryChanges changes = session.partner.temporaryChanges()) {
      // The window stays used up until the backend has met it, since a job may come late.
      Instant usedUp;
      do {
        changes.partner().rateLimit(Integer.MAX_VALUE, WINDOW);
        changes.partner().exhaustRateLimit();
        session.round = Round.RATE_LIMIT;
        usedUp = session.now();
        await(RENEW_AFTER, usedUp);
      } while (!isMet() && !time.havePassed(time.patience, start));
      await(WINDOW, usedUp);
    }
    stage.untilAll(play -> !play.counts || play.isOver() || play.isOverdue());
    List<Play> overdue = stage.plays().stream().filter(Play::isOverdue).toList();
    boolean isPausing = plays.stream().anyMatch(overdue::contains) && !servesANewcomer();
    for (Play play : overdue) {
      play.log
          .breach()
          .ifPresent(
              breach ->
                  play.decide(isPausing ? new Verdict.Untried(Gap.PAUSED) : play.broken(breach)));
    }
    stage.mayTimeOut = true;
  }

  private void await(Duration length, Instant since) {
    stage.holdUpUntil(() -> time.havePassed(length, since));
  }

  private boolean isMet() {
    return refusedOtherCalls() > 0 || plays.stream().anyMatch(Play::hasMetTheRateLimit);
  }

  /** A backend may poll the event list, but not far more often than it did before. */
  private void watchForAFlood() {
    long allowed = (long) OTHER_CALLS_FOR_A_STORY * plays.size() + 3L * usualOtherCalls;
    if (!time.havePassed(time.patience.plus(WINDOW), start) && refusedOtherCalls() > allowed) {
      String what =
          "The backend retried without a wait: over " + allowed + " of its other calls got 429";
      plays.forEach(play -> play.decide(play.broken(Breach.seen(Mistake.HAMMERS, Who.A, what))));
    }
  }

  private long refusedOtherCalls() {
    return session.journal.othersSince(start).stream()
        .filter(call -> call.status().orElse(0) == 429)
        .count();
  }

  /** Tells a long pause, which holds for all customers, from giving up on some. */
  private boolean servesANewcomer() {
    Play newcomer = stage.begin(NEWCOMER);
    Instant begun = session.now();
    stage.until(
        () ->
            !newcomer.log.history().calls().isEmpty()
                || time.havePassed(time.patience.multipliedBy(2), begun));
    stage.drop(List.of(newcomer));
    return !newcomer.log.history().calls().isEmpty();
  }
}
