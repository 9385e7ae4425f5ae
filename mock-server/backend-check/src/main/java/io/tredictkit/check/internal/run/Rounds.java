package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.story.Fault;
import io.tredictkit.check.internal.story.Round;
import io.tredictkit.check.internal.story.Story;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.TemporaryChanges;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Plays the rounds. One that still has stories on which the backend has stopped working does not
 * hold up the next: they wait on beside it, so that the run waits out --recovery only once.
 */
final class Rounds {
  /** How long one round may go on beginning stories. */
  private static final Duration LONGEST_START = Duration.ofSeconds(90);

  private static final int MOST_LONG_STORIES = 5_000;
  private static final Duration LONGEST_LIST_FAULT = Duration.ofSeconds(15);
  private static final Duration A_MOMENT = Duration.ofMillis(500);

  private final Session session;
  private final Deadlines time;
  private final Stage stage;
  private final Programme programme;

  Rounds(Session session, Stage stage, Programme programme) {
    this.session = session;
    this.time = session.deadlines;
    this.stage = stage;
    this.programme = programme;
  }

  void play() {
    // These get as far as their first fault, and stand by there.
    offer(
        Stream.of(Round.LIST_ERROR, Round.LIST_PAGE, Round.LAG, Round.RESTART)
            .flatMap(this::storiesOf));
    offer(storiesOf(Round.PLAIN));
    stage.untilAll(play -> play.isStandingBy() || play.isSettled(Duration.ZERO));

    ownFaults();
    listFault(Round.LIST_ERROR, mock -> mock.on(Operation.EVENT_LIST).respond(503));
    listFault(Round.LIST_PAGE, mock -> ArmedFaults.webPage(mock.on(Operation.EVENT_LIST), 200));
    awaitTheLateEffects();
    listFault(Round.LAG, mock -> mock.eventListLag(time.lateness));
    // A restart may end the sessions, so no customer from before it may have anything left to do.
    stage.untilAll(play -> !play.isActing());
    stage.untilAll(this::needsNoMoreTime);
    restart();
    offer(storiesOf(Round.RATE_LIMIT));
    stage.untilAll(play -> !play.isActing());
    List<Play> limited = standingBy(Round.RATE_LIMIT);
    if (!limited.isEmpty()) {
      new RateLimit(session, stage, limited).play();
    }
    stage.untilAll(play -> play.isOver() || !play.counts);
  }

  private void ownFaults() {
    session.round = Round.FAULTS;
    if (programme.allowed().anyMatch(story -> story.round() != Round.PLAIN)) {
      time.faultsBegin();
      offer(RetryTime.OF_ACTIVATIONS.stream());
    }
    stage.onEachTick(new RetryTime(stage, time)::measure);
    // Those that take longest begin first.
    offer(storiesOf(Round.FAULTS).sorted(Comparator.comparing(story -> !story.has(Fault.OUTAGE))));
    Instant end = session.now().plus(session.settings.selection().budget());
    programme
        .longStories()
        .limit(MOST_LONG_STORIES)
        .takeWhile(story -> session.now().isBefore(end))
        .filter(story -> stage.gapBefore(story).isEmpty())
        .forEachOrdered(story -> stage.offer(story, end.plus(time.patience)));
    stage.untilAll(play -> !programme.stories.contains(play.story) || needsNoMoreTime(play));
  }

  /**
   * An error lasts until the backend would have retried, and a lag until the list has caught up.
   */
  private void listFault(Round round, Consumer<MockPartner> arm) {
    List<Play> plays = standingBy(round);
    if (plays.isEmpty()) {
      return;
    }
    session.journal.listIsUnreliable(true);
    try (TemporaryChanges changes = session.partner.temporaryChanges()) {
      arm.accept(changes.partner());
      session.round = round;
      Instant start = session.now();
      stage.until(
          () ->
              plays.stream().allMatch(Rounds::hasMetItsFault)
                  || time.havePassed(time.patience, start));
      Duration retry = time.retryTime().orElse(Duration.ZERO).plus(A_MOMENT);
      Duration length =
          round == Round.LAG ? time.lateness : Deadlines.shorter(retry, LONGEST_LIST_FAULT);
      Instant met = session.now();
      stage.holdUpUntil(() -> time.havePassed(length, met));
    }
    session.journal.listIsUnreliable(false);
  }

  /**
   * A lag on top of a late effect would hide it for longer than the check asks a backend to wait.
   */
  private void awaitTheLateEffects() {
    List<Play> late =
        stage.plays().stream()
            .filter(play -> play.story.has(Fault.LATE) || play.story.has(Fault.SLOW))
            .filter(play -> !play.isStandingBy())
            .toList();
    if (!standingBy(Round.LAG).isEmpty()) {
      stage.until(() -> late.stream().noneMatch(Play::isActing));
      late.forEach(play -> play.faults.clear());
      stage.tick();
      stage.until(
          () ->
              late.stream()
                  .allMatch(play -> time.havePassed(time.lateness, play.faults.endOfEffects())));
    }
  }

  private static boolean hasMetItsFault(Play play) {
    return !play.isActing()
        || play.log
            .history()
            .has(deed -> !deed.act().faults().isEmpty() && deed.ending().isPresent());
  }

  private void restart() {
    List<Play> plays = standingBy(Round.RESTART);
    if (plays.isEmpty()) {
      return;
    }
    session.round = Round.RESTART;
    Instant begun = session.now();
    stage.until(
        () -> plays.stream().noneMatch(Play::isActing) || time.havePassed(time.patience, begun));
    Instant start = session.now();
    CompletableFuture<Void> back =
        CompletableFuture.runAsync(
            () -> session.browsers.restart(session.settings.backend().restart(), time.limit()),
            task -> new Thread(task, "tredict-check restart").start());
    stage.holdUpUntil(back::isDone);
    back.join();
    session.restarted = Optional.of(start);
  }

  private boolean needsNoMoreTime(Play play) {
    return !play.counts || play.isStandingBy() || play.isSettled(A_MOMENT) || play.isLeftBehind();
  }

  private List<Play> standingBy(Round round) {
    return stage.plays().stream()
        .filter(play -> play.story.round() == round && play.isStandingBy())
        .toList();
  }

  private Stream<Story> storiesOf(Round round) {
    return programme.stories.stream().filter(story -> story.round() == round);
  }

  private void offer(Stream<Story> stories) {
    Instant latest = session.now().plus(LONGEST_START);
    stories.forEachOrdered(story -> stage.offer(story, latest));
  }
}
