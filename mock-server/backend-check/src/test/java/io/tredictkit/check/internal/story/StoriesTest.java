package io.tredictkit.check.internal.story;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.check.internal.CannotRun;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoriesTest {
  private static final List<Story> SHORT = Stories.shortOnes();

  @Test
  void everyStoryReplaysFromItsTextAndNeedsNoQuotes() {
    Stream<Story> longer = Stream.of(1, 2, 3).flatMap(seed -> Stories.longOnes(seed).limit(200));

    assertThat(Stream.concat(SHORT.stream(), longer))
        .allMatch(story -> Story.parse(story.toString()).equals(story))
        .allMatch(story -> story.toString().matches("[a-z0-9,:+-]+"));
  }

  @Test
  void shortStoriesComeInOrderAndHaveEveryFaultAndRound() {
    assertThat(SHORT).doesNotHaveDuplicates().isSortedAccordingTo(Story.SHORTEST_FIRST);
    assertThat(SHORT.stream().flatMap(story -> story.faults().stream())).contains(Fault.values());
    assertThat(SHORT).map(Story::round).contains(Round.values());
  }

  @Test
  void twoHundredShortStoriesNeedNoStepButCancel() {
    assertThat(SHORT)
        .filteredOn(story -> !story.has(Move.DELETE) && !story.has(Move.RESTART))
        .hasSizeGreaterThan(200);
  }

  @Test
  void seedDecidesTheLongerStories() {
    List<Story> first = Stories.longOnes(7).limit(50).toList();

    assertThat(Stories.longOnes(7).limit(50)).isEqualTo(first).doesNotContainAnyElementsOf(SHORT);
    assertThat(Stories.longOnes(8).limit(50)).isNotEqualTo(first);
  }

  @Test
  void storyMayBeTypedLoosely() {
    assertThat(Story.parse(" Connect, FINISH+Failing; now:cancel "))
        .hasToString("connect,finish+failing,now:cancel");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          connect,finsh                        | "finsh", which is no act
          connect,finish+502                   | "502", which is no fault
          finish                               | must connect first
          connect+503                          | a fault goes with
          connect,finish+503+lost,cancel+503   | at most two faults
          connect,finish+lag,cancel+429        | strikes all customers
          connect,finish,restart,cancel        | a restart comes last
          connect,b:connect,b:steal            | must have finished once
          connect,finish,b:connect,b:take-over | cancellation must be over
          """)
  void storyThatCannotBePlayedIsRefusedWithItsCause(String story, String cause) {
    assertThatThrownBy(() -> Story.parse(story))
        .isInstanceOf(CannotRun.class)
        .hasMessageContaining(cause);
  }

  @Test
  void skippedScenarioCoversOnlyTheStoriesThatTryTheSame() {
    assertThat(Scenario.RECONNECT.covers(Story.parse("connect,finish,cancel+503,connect,finish")))
        .isTrue();
    assertThat(Scenario.RECONNECT.covers(Story.parse("connect,finish,cancel"))).isFalse();
    assertThat(SHORT).noneMatch(Scenario.ONBOARDING::covers);
  }
}
