package io.tredictkit.check.internal.rules;

import static io.tredictkit.check.internal.rules.Mistake.NEVER_ACTIVATED;
import static io.tredictkit.check.internal.rules.Mistake.STILL_BILLED;
import static io.tredictkit.check.internal.rules.Mistake.TWO_ATHLETES;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.check.internal.story.Story;
import java.util.List;
import org.junit.jupiter.api.Test;

class FindingTest {
  private record Failed(Story played, Mistake mistake, boolean mayBeDisturbed, boolean isSporadic)
      implements Finding.Failure {}

  @Test
  void storiesThatFailForOneReasonAreOneFindingWithTheShortest() {
    assertThat(
            findings(
                failed("connect,connect,finish,delete+page-404", STILL_BILLED),
                failed("connect,finish,cancel+outage", STILL_BILLED),
                failed("connect,finish,cancel+503", STILL_BILLED)))
        .containsExactly("connect,finish,cancel+503 and 2");
  }

  @Test
  void oneHarmWithSeveralReasonsIsSeveralFindings() {
    assertThat(
            findings(
                failed("connect,finish,cancel+503", STILL_BILLED),
                failed("connect,finish+failing,now:cancel", STILL_BILLED),
                failed("connect,finish,connect,finish,cancel", STILL_BILLED),
                failed("connect,finish,connect,finish", TWO_ATHLETES),
                failed("connect,finish+page-200", NEVER_ACTIVATED),
                failed("connect,connect,finish-first", NEVER_ACTIVATED)))
        .containsExactlyInAnyOrder(
            "connect,finish,cancel+503 and 0",
            "connect,finish+failing,now:cancel and 0",
            "connect,finish,connect,finish and 1",
            "connect,finish+page-200 and 0",
            "connect,connect,finish-first and 0");
  }

  @Test
  void storyThatMayNotReplayGivesWayToOneThatDoes() {
    var disturbed = new Failed(Story.parse("connect,finish+503"), NEVER_ACTIVATED, true, false);

    assertThat(findings(disturbed, failed("connect,finish+429", NEVER_ACTIVATED)))
        .containsExactly("connect,finish+429 and 1");
    assertThat(findings(disturbed)).containsExactly("connect,finish+503 and 0");
  }

  @Test
  void sporadicFailuresAreOneFindingThatHidesNoOther() {
    assertThat(
            findings(
                new Failed(Story.parse("connect,finish"), NEVER_ACTIVATED, false, true),
                new Failed(Story.parse("connect,connect,finish"), NEVER_ACTIVATED, false, true),
                failed("connect,finish+page-200", NEVER_ACTIVATED),
                failed("connect,finish,cancel+503", STILL_BILLED)))
        .containsExactlyInAnyOrder(
            "connect,finish and 1",
            "connect,finish+page-200 and 0",
            "connect,finish,cancel+503 and 0");
  }

  private static Failed failed(String story, Mistake mistake) {
    return new Failed(Story.parse(story), mistake, false, false);
  }

  private static List<String> findings(Failed... failures) {
    return Finding.of(List.of(failures)).stream()
        .map(finding -> finding.shortest().played() + " and " + finding.others())
        .toList();
  }
}
