package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.story.Move;
import io.tredictkit.check.internal.story.Scenario;
import io.tredictkit.check.internal.story.Story;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Takes each of the user's steps once, before any other story. If something does not happen and the
 * pages have scripts, it does so again in a browser that runs them. A browser that cannot run a
 * page gives no verdict on the backend.
 */
record Rehearsal(Session session, Stage stage, Programme programme, Progress progress) {
  private static final Story DELETION = Story.parse("connect,finish,delete");

  void run() {
    stage.isRehearsing = true;
    while (!works() && session.browsers.sawScripts()) {
      Optional<String> browser = session.browsers.switchToScripts();
      if (browser.isEmpty()) {
        session.browsers.scriptTrouble().ifPresent(this::stopWithoutAVerdict);
        break;
      }
      progress.waiting(
          "browser", "The pages may need their scripts. Going on in " + browser.get() + ".");
      stage.drop(stage.plays());
    }
    stage.playOf(Scenario.ONBOARDING.story()).ifPresent(this::requireALandingPage);
    session.throwIfStopped();
    stage.isRehearsing = false;
    stage.tick();
  }

  private boolean works() {
    stage.begin(Scenario.ONBOARDING.story());
    goOnWith(Scenario.TWO_CUSTOMERS.story()::equals, Scenario.TWO_CUSTOMERS.story());
    goOnWith(story -> story.has(Move.CANCEL), Scenario.CANCEL.story());
    if (stage.plays().stream().allMatch(play -> play.verdict().isEmpty())) {
      beginIfAnyStory(story -> story.has(Move.DELETE), DELETION);
    }
    goOnWith(Story::comesBack, Scenario.RECONNECT.story());
    stage.untilAll(play -> play.isSettled(Duration.ZERO));
    return stage.plays().stream()
        .noneMatch(play -> play.hasTimedOut() || play.verdict(Verdict.Stuck.class).isPresent());
  }

  /** Waits for the trials so far, and begins the next if they have passed. */
  private void goOnWith(Predicate<Story> needsIt, Story trial) {
    stage.untilAll(play -> play.isSettled(Duration.ZERO));
    if (stage.plays().stream().allMatch(play -> play.verdict().isEmpty())) {
      beginIfAnyStory(needsIt, trial);
    }
  }

  private void beginIfAnyStory(Predicate<Story> needsIt, Story trial) {
    if (programme.allowed().anyMatch(needsIt)) {
      stage.begin(trial);
    }
  }

  private void stopWithoutAVerdict(String trouble) {
    String what =
        stage.plays().stream()
            .flatMap(play -> play.verdict(Verdict.Broken.class).stream())
            .map(broken -> broken.breach().what())
            .findFirst()
            .orElse("The steps did not work");
    session.stop(new CannotRun(what + ", perhaps because " + trouble));
  }

  /** No fix of a mistake would help a landing page that is not there at all. */
  private void requireALandingPage(Play onboarding) {
    if (onboarding.verdict().isPresent() && onboarding.log.history().calls().isEmpty()) {
      onboarding.exchanges().stream()
          .filter(exchange -> exchange.toString().contains("userId="))
          .limit(1)
          .filter(exchange -> exchange.foundNoRoute())
          .forEach(
              wrong ->
                  session.stop(
                      new CannotRun(
                          "the backend activated nobody, and --landing-url may be wrong: "
                              + wrong)));
    }
  }
}
