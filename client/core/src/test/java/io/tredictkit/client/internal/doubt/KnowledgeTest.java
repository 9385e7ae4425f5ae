package io.tredictkit.client.internal.doubt;

import static io.tredictkit.client.internal.doubt.Change.ACTIVATION;
import static io.tredictkit.client.internal.doubt.Change.REMOVAL;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.client.UserEvents;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Times are seconds on our clock. A history such as "+1 -2" is an activation and a removal. */
class KnowledgeTest {
  @Test
  void doubtEndsOnlyWithAListThatWasRequestedAfterTheSettleTime() {
    Knowledge known = sent(seen(""), ACTIVATION, false, 0);

    assertThat(known.afterLook(history(""), at(120).minusNanos(1)).inDoubt()).isTrue();
    assertThat(known.afterLook(history(""), at(120)).inDoubt()).isFalse();
  }

  @Test
  void olderListAfterANewerOneDoesNotOverruleA200() {
    Knowledge known = sent(seen(""), ACTIVATION, true, 0).afterLook(history("+0"), at(1));

    assertThat(known.afterLook(history(""), at(2)).active()).isTrue();
  }

  @Test
  void listThatShowsOur200IsBelievedAboutWhatCameAfterIt() {
    Knowledge known = sent(seen(""), ACTIVATION, true, 0);

    assertThat(known.afterLook(history("+0 -5"), at(6)).active()).isFalse();
  }

  @Test
  void activationFromBeforeOurRemovalDoesNotPassForTheNextOne() {
    Knowledge known = sent(sent(Knowledge.NONE, REMOVAL, true, 0), ACTIVATION, false, 10);

    assertThat(known.afterLook(history("+-500"), at(11)).inDoubt()).isTrue();
    assertThat(known.afterLook(history("+-500 -0 +10"), at(11)).inDoubt()).isFalse();
  }

  @Test
  void secondRemovalDoesNotEndTheDoubtAboutTheFirst() {
    Knowledge known = sent(sent(Knowledge.NONE, REMOVAL, false, 0), REMOVAL, true, 1);

    assertThat(known.afterLook(history("+-500 -1"), at(2)).inDoubt()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {-100_000, 100_000})
  void afterALookTredictsClockNeedNotAgreeWithOurs(int ahead) {
    Knowledge known = sent(seen(""), ACTIVATION, false, 0);

    assertThat(known.afterLook(history("+" + ahead), at(1)).inDoubt()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 121})
  void withoutALookARemovalOutsideTheRequestsTimeIsNotOurs(int date) {
    Knowledge known = sent(Knowledge.NONE, REMOVAL, false, 0);

    assertThat(known.afterLook(history("-" + date), at(1)).inDoubt()).isTrue();
  }

  @Test
  void removalsClaimIsContradictedByAnActivationThatTheListMayNotShowYet() {
    for (boolean done : List.of(true, false)) {
      Knowledge known = sent(seen(""), ACTIVATION, done, 0);

      assertThat(known.contradictsClaim(REMOVAL, history(""), at(119))).isTrue();
      assertThat(known.contradictsClaim(REMOVAL, history(""), at(120))).isFalse();
    }
  }

  @Test
  void contradictedClaimsDoNotKeepTheNextFromBeingBelievedForEver() {
    Knowledge known = sent(sent(seen(""), ACTIVATION, false, 0), REMOVAL, false, 100);

    assertThat(known.contradictsClaim(REMOVAL, null, at(130))).isFalse();
  }

  @Test
  void laggingListContradictsNoClaimThatOurOwnRemovalExplains() {
    Knowledge known = sent(Knowledge.NONE, REMOVAL, true, 0);

    assertThat(known.contradictsClaim(REMOVAL, history("+-500"), at(1))).isFalse();
    assertThat(known.contradictsClaim(ACTIVATION, history("+-500"), at(1))).isFalse();
  }

  private static Knowledge seen(String history) {
    return Knowledge.NONE.afterLook(history(history), at(0));
  }

  private static Knowledge sent(Knowledge before, Change change, boolean done, int second) {
    return before.afterRequest(change, done, at(second), at(second + 120));
  }

  private static UserEvents history(String events) {
    return new UserEvents(dates(events, "+"), dates(events, "-"), List.of());
  }

  private static List<Instant> dates(String events, String sign) {
    return Stream.of(events.split(" ", -1))
        .filter(event -> event.startsWith(sign))
        .map(event -> at(Integer.parseInt(event.substring(1))))
        .toList();
  }

  private static Instant at(int second) {
    return Instant.ofEpochSecond(second);
  }
}
