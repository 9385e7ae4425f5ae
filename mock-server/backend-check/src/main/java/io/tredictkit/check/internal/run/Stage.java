package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.story.Scenario;
import io.tredictkit.check.internal.story.Story;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/**
 * The stories that are under way. One thread starts them and waits here, which keeps them going.
 */
final class Stage {
  private static final Duration TICK = Duration.ofMillis(40);

  /** No story begins while this many wait for the backend, so that it sets the pace. */
  private static final int MOST_REQUESTS = 8;

  /** Whether a story that is overdue gets its verdict. */
  boolean mayTimeOut = true;

  /**
   * Until the browser is chosen, no verdict is reported, and steps that fail do not end the run.
   */
  boolean isRehearsing;

  private final Session session;
  private final Programme programme;
  private final List<Runnable> chores = new ArrayList<>();
  private final Map<Story, Play> plays = new LinkedHashMap<>();
  private final Map<Story, Gap> gaps = new LinkedHashMap<>();

  Stage(Session session, Programme programme) {
    this.session = session;
    this.programme = programme;
  }

  void onEachTick(Runnable chore) {
    chores.add(chore);
  }

  /** Why this story is not worth beginning, if it is not. */
  Optional<Gap> gapBefore(Story story) {
    return programme.gap(story).or(() -> gapAfterFailures(story));
  }

  /**
   * Begins the story once there is room, unless it has begun, cannot, or would show nothing new.
   */
  void offer(Story story, Instant latest) {
    if (plays.containsKey(story)) {
      return;
    }
    Optional<Gap> gap = gapBefore(story);
    if (gap.isEmpty()) {
      until(() -> hasRoom() || session.now().isAfter(latest));
      gap = session.now().isAfter(latest) ? Optional.of(Gap.NO_TIME) : gap;
    }
    gap.ifPresentOrElse(why -> gaps.put(story, why), () -> begin(story));
  }

  Play begin(Story story) {
    Play play = new Play(story, programme.counts(story), session);
    plays.put(story, play);
    play.begin();
    return play;
  }

  void until(BooleanSupplier done) {
    while (!done.getAsBoolean()) {
      try {
        Thread.sleep(TICK.toMillis());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CannotRun("it was interrupted");
      }
      tick();
    }
  }

  /** For a wait in which the check itself holds up the backend, so that no story's time runs. */
  void holdUpUntil(BooleanSupplier done) {
    until(
        () -> {
          session.deadlines.excuseDelays();
          return done.getAsBoolean();
        });
  }

  void untilAll(Predicate<Play> done) {
    until(() -> plays.values().stream().allMatch(done));
  }

  void tick() {
    session.journal.collect();
    for (Play play : plays.values()) {
      play.tick(mayTimeOut);
      if (!isRehearsing) {
        play.verdict(Verdict.Stuck.class).map(Verdict.Stuck::cause).ifPresent(session::stop);
      }
    }
    session.throwIfStopped();
    chores.forEach(Runnable::run);
  }

  List<Play> plays() {
    return new ArrayList<>(plays.values());
  }

  Optional<Play> playOf(Story story) {
    return Optional.ofNullable(plays.get(story));
  }

  /** Why this story is left untried, if it is. */
  Optional<Gap> gapOf(Story story) {
    return programme
        .gap(story)
        .or(
            () ->
                playOf(story)
                    .flatMap(play -> play.verdict(Verdict.Untried.class))
                    .map(Verdict.Untried::gap))
        .or(() -> Optional.ofNullable(gaps.get(story)));
  }

  /** Whether it has failed after acts and faults that, as a story of their own, have passed. */
  boolean hasFailedSporadically(Play play) {
    Story met =
        play.faults.strikes().findAny().isPresent()
            ? play.story
            : play.story.withoutFaultsOnCalls();
    return play.verdict(Verdict.Broken.class)
        .flatMap(broken -> playOf(met.first(broken.acts())))
        .filter(twin -> twin.verdict().isEmpty() && twin.isSettled(Duration.ZERO))
        .isPresent();
  }

  /** Ends these stories, clears their faults, and forgets them. */
  void drop(List<Play> ended) {
    stop(ended);
    plays.values().removeAll(ended);
  }

  void stop(List<Play> ended) {
    ended.forEach(Play::close);
    boolean wasInterrupted = Thread.interrupted();
    try {
      for (Play play : ended) {
        play.cleanUp();
      }
    } catch (InterruptedException again) {
      wasInterrupted = true;
    } finally {
      if (wasInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private boolean hasRoom() {
    return plays.values().stream().filter(p -> p.isBusy() || !p.hasBegun()).count() < MOST_REQUESTS
        && plays.values().stream().filter(Play::hasOpenPages).count()
            < session.browsers.mostAtOnce();
  }

  /** A story that begins as a failed one does would only fail again, after the same long wait. */
  private Optional<Gap> gapAfterFailures(Story story) {
    for (Play play : plays.values()) {
      Verdict verdict = play.verdict().orElse(null);
      if (verdict instanceof Verdict.Untried untried
          && untried.gap().equals(Gap.PAYWALL)
          && story.comesBack()) {
        return Optional.of(Gap.PAYWALL);
      }
      if (verdict instanceof Verdict.Broken
          && play.counts
          && (programme.scenarioOf(play.story).filter(Scenario::isBasic).isPresent()
              || story.beginsLike(play.story))
          && !hasFailedSporadically(play)) {
        return Optional.of(
            Gap.after(
                programme
                    .scenarioOf(play.story)
                    .map(Scenario::name)
                    .orElse("The story " + play.story)));
      }
    }
    return Optional.empty();
  }
}
