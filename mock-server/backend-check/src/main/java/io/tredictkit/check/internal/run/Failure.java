package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.Text;
import io.tredictkit.check.internal.rules.Advice;
import io.tredictkit.check.internal.rules.Breach;
import io.tredictkit.check.internal.rules.Finding;
import io.tredictkit.check.internal.rules.History;
import io.tredictkit.check.internal.rules.Mistake;
import io.tredictkit.check.internal.run.Result.Detail;
import io.tredictkit.check.internal.story.Round;
import io.tredictkit.check.internal.story.Story;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * A story that has broken a rule, and its explanation.
 *
 * @param isLong whether it is one of the longer stories, which go on beside the shared rounds
 */
record Failure(Play play, Verdict.Broken verdict, boolean isLong, boolean isSporadic)
    implements Finding.Failure {
  @Override
  public Story played() {
    return play.story.first(verdict.acts());
  }

  @Override
  public Mistake mistake() {
    return verdict.breach().mistake();
  }

  @Override
  public boolean mayBeDisturbed() {
    return isLong || (play.story.round() != Round.RATE_LIMIT && play.hasMetTheRateLimit());
  }

  Outcome outcome() {
    return verdict.breach().isFinal() ? Outcome.FAILED : Outcome.TIMED_OUT;
  }

  /** {@code others} counts the stories that probably fail for the same reason. */
  Result result(String name, int others, Session session) {
    Breach breach = verdict.breach();
    History history = play.log.history();
    Advice advice = isSporadic ? Advice.SPORADIC : Advice.of(breach, played(), history);
    Timeline timeline = new Timeline(play, session, breach.wrong());
    List<Detail> details = new ArrayList<>();
    details.add(
        new Detail(
            "Story", Narration.numbered(history, play.story).stream().map(Text::line).toList()));
    details.add(new Detail("Calls", timeline.calls()));
    if (!breach.isFinal()) {
      details.add(new Detail("Browser", play.lastRequests()));
    }
    details.add(new Detail("Cost", breach.mistake().cost));
    details.add(new Detail("Fix", advice.fix()));
    if (!advice.assumption().isEmpty()) {
      details.add(new Detail("Assumed", advice.assumption()));
    }
    details.add(new Detail("Replay", replay(session)));
    if (others > 0) {
      details.add(
          new Detail("Also", "This is probably the reason for " + Text.stories(others) + " more."));
    }
    return new Result(
        name,
        outcome(),
        Text.line(breach.what() + (breach.isFinal() ? "." : " within " + verdict.limit() + ".")),
        details,
        Duration.between(play.start, verdict.at()),
        timeline.events());
  }

  private String replay(Session session) {
    if (isSporadic) {
      return "Run the whole check again, since this story may pass on its own.";
    }
    String harsh = session.settings.selection().harsh() ? " --harsh" : "";
    String caution = mayBeDisturbed() ? " (faults of other stories may have had a part)" : "";
    return "--story " + played() + harsh + caution;
  }
}
