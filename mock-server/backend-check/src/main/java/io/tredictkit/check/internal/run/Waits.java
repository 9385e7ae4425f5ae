package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.browser.Visit;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** All waiting of one script. Each wait ends the script if its story or the run is over. */
final class Waits {
  private static final Duration NAP = Duration.ofMillis(50);

  /** The time that a browser needs for itself, which is long on a busy machine. */
  private static final Duration FOR_THE_BROWSER = Duration.ofMinutes(1);

  private final Play play;
  private final Session session;
  private final Deadlines time;

  Waits(Play play, Session session) {
    this.play = play;
    this.session = session;
    this.time = session.deadlines;
  }

  void until(BooleanSupplier done) {
    play.throwIfEnded();
    while (!done.getAsBoolean()) {
      LockSupport.parkNanos(NAP.toNanos());
      play.throwIfEnded();
    }
  }

  void upTo(Duration limit, BooleanSupplier done) {
    Instant start = time.now();
    until(() -> done.getAsBoolean() || time.havePassed(limit, start));
  }

  void pause(Duration length) {
    upTo(length, () -> false);
  }

  Visit forVisit(CompletableFuture<Visit> visit) {
    Thread script = Thread.currentThread();
    CompletableFuture<Visit> ended =
        visit.whenComplete((done, failure) -> LockSupport.unpark(script));
    forAnswers(visit::isDone);
    return ended.join();
  }

  /** After a fault a backend may block for long, so then the story is judged as far as it got. */
  void forAnswers(BooleanSupplier done) {
    Instant start = time.now();
    until(
        () ->
            done.getAsBoolean()
                || time.isOverdue(time.now().minus(play.keptWaiting()))
                || time.isOverdue(start.plus(FOR_THE_BROWSER)));
    if (!done.getAsBoolean()) {
      if (time.faultsHaveBegun()) {
        throw play.cutShort();
      }
      throw new CannotRun(
          "the backend, or a program in the steps, hangs: no answer within %s (%s)"
              .formatted(time.limitInWords(), play.lastRequests()));
    }
  }

  void forTheRound() {
    standBy(() -> session.round.compareTo(play.story.round()) >= 0);
  }

  /** Returns when the restart began. */
  Instant forTheRestart() {
    standBy(() -> session.restarted.isPresent());
    return session.restarted.orElseThrow();
  }

  private void standBy(BooleanSupplier cue) {
    play.standsByFor(cue);
    until(cue);
  }
}
