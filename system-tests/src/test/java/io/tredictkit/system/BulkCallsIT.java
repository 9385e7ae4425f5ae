package io.tredictkit.system;

import static io.tredictkit.mock.junit.Operation.ACTIVATE_USER;
import static io.tredictkit.mock.junit.Operation.EVENT_LIST;
import static io.tredictkit.mock.junit.Operation.REMOVE_USER;
import static io.tredictkit.mock.junit.UserState.ACTIVE;
import static io.tredictkit.mock.junit.UserState.LINKED;
import static io.tredictkit.mock.junit.UserState.REMOVED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.client.BulkOutcome;
import io.tredictkit.client.InvalidCredentialsException;
import io.tredictkit.client.TredictClient;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class BulkCallsIT {
  private static final BulkOutcome CHANGED = new BulkOutcome.Changed();
  private static final BulkOutcome UNCHANGED = new BulkOutcome.Unchanged();

  @AutoClose private static final TredictMock MOCK = SharedMock.connect();

  private final ClientAndMock kit = ClientAndMock.on(MOCK, settings -> settings.seed(1));
  private final MockPartner partner = kit.partner();

  /** It trusts the list at once. {@link InDoubtIT} has the bulk calls with a settle time. */
  @AutoClose
  private final TredictClient client =
      kit.client().maxRetryWait(Duration.ZERO).settleTime(Duration.ZERO).build();

  @Test
  void activationGivesEachIdAnOutcomeInOrderAndCanBeRunAgain() {
    String linked = partner.addUser(LINKED);
    List<String> ids =
        List.of(linked, partner.addUser(ACTIVE), linked, partner.addUser(REMOVED), "unknown");
    List<String> progress = new ArrayList<>();

    var outcomes = client.ensureAllActive(ids, (done, total) -> progress.add(done + "/" + total));

    assertThat(outcomes.keySet()).containsExactlyElementsOf(ids.stream().distinct().toList());
    assertThat(names(outcomes))
        .containsExactly(
            "Changed", "Unchanged", "Failed NoHandshakeException", "Failed UserNotFoundException");
    assertThat(progress).containsExactly("1/4", "2/4", "3/4", "4/4");
    assertThat(kit.operations())
        .containsExactly(EVENT_LIST, ACTIVATE_USER, ACTIVATE_USER, ACTIVATE_USER, EVENT_LIST);
    assertThat(client.ensureAllActive(ids).get(linked)).isEqualTo(UNCHANGED);
    assertThat(partner.user(linked).monthsBilled()).isOne();
  }

  @Test
  void removalAlsoReachesAnAthleteWhoLooksRemovedAndHasLinkedAgain() {
    String back = partner.addUser(REMOVED);
    kit.link(back);
    List<String> ids = List.of(partner.addUser(ACTIVE), back, partner.addUser(REMOVED), "unknown");

    assertThat(client.ensureAllRemoved(ids).values())
        .containsExactly(CHANGED, CHANGED, UNCHANGED, UNCHANGED);
    assertThat(kit.state(back)).isEqualTo(REMOVED);
    assertThat(client.ensureAllRemoved(ids).values()).containsOnly(UNCHANGED);
  }

  @Test
  void oneLookSettlesAllFailuresAndOnlyWhatDidNotHappenIsSentAgain() {
    List<String> ids = kit.add(5, LINKED);
    partner.on(ACTIVATE_USER).forUser(ids.get(0)).once().afterEffect().drop();
    partner.on(ACTIVATE_USER).forUser(ids.get(1)).once().afterEffect().respond(503);
    partner.on(ACTIVATE_USER).forUser(ids.get(2)).once().respond(503);
    partner.on(ACTIVATE_USER).forUser(ids.get(3)).once().drop();
    partner.on(ACTIVATE_USER).forUser(ids.get(4)).respond(500);

    assertThat(names(client.ensureAllActive(ids)))
        .containsExactly("Changed", "Changed", "Changed", "Changed", "Failed ServerException");

    assertThat(ids)
        .extracting(id -> partner.user(id).monthsBilled())
        .containsExactly(1, 1, 1, 1, 0);
    assertThat(Collections.frequency(kit.operations(), ACTIVATE_USER)).isEqualTo(1 + 1 + 2 + 2 + 3);
    assertThat(Collections.frequency(kit.operations(), EVENT_LIST)).isEqualTo(4);
  }

  @Test
  void notFoundForAnActiveAthleteIsTriedAgainAndNeverTakenForARemoval() {
    List<String> active = kit.add(2, ACTIVE);
    partner.on(REMOVE_USER).forUser(active.get(0)).times(2).respond(404);
    partner.on(REMOVE_USER).forUser(active.get(1)).respond(404);

    assertThat(names(client.ensureAllRemoved(active)))
        .containsExactly("Changed", "Failed StatusException");
    assertThat(active).extracting(kit::state).containsExactly(REMOVED, ACTIVE);
  }

  @Test
  void oneLookChecksEvery404() {
    List<String> gone = kit.add(50, REMOVED);

    assertThat(client.ensureAllRemoved(gone).values()).containsOnly(UNCHANGED);
    assertThat(partner.requests()).hasSize(52);
  }

  @Test
  void listThatCannotBeReadAtTheEndLeavesOnlyTheDoubtfulInDoubt() {
    List<String> ids = kit.add(2, LINKED);
    partner.on(EVENT_LIST).once().delayedBy(Duration.ZERO).respondNormally();
    partner.on(EVENT_LIST).respond(503);
    partner.on(ACTIVATE_USER).forUser(ids.get(1)).afterEffect().respond(503);

    assertThat(names(client.ensureAllActive(ids)))
        .containsExactly("Changed", "InDoubt ActivationUnknownException");
  }

  @Test
  void shortOutageIsSurvivedAndALongOneEndsTheCallEarly() {
    List<String> ids = kit.add(200, ACTIVE);
    partner.on(REMOVE_USER).respond(503);
    assertThat(names(client.ensureAllRemoved(ids)))
        .hasSize(200)
        .containsOnly("Failed ServerException");
    assertThat(partner.requests()).hasSizeLessThan(80);

    partner.clearFaults();
    partner.on(REMOVE_USER).times(30).respond(503);
    assertThat(client.ensureAllRemoved(ids).values()).containsOnly(CHANGED);
  }

  @Test
  void wrongCredentialsAndBadIdsChangeNothing() {
    List<String> ids = kit.add(30, ACTIVE);
    var stranger = kit.client().credentials(partner.clientId(), "wrong").build();

    assertThatThrownBy(() -> stranger.ensureAllRemoved(ids))
        .isInstanceOf(InvalidCredentialsException.class);
    assertThatThrownBy(() -> client.ensureAllRemoved(Arrays.asList(ids.get(0), null)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("Entry 2");
    assertThat(client.ensureAllRemoved(List.of())).isEmpty();
    assertThat(kit.operations()).doesNotContain(REMOVE_USER);

    partner.on(REMOVE_USER).respond(401);
    assertThat(names(client.ensureAllRemoved(ids)))
        .containsOnly("Failed InvalidCredentialsException");
    assertThat(Collections.frequency(kit.operations(), REMOVE_USER)).isLessThanOrEqualTo(4);
  }

  @Test
  void interruptEndsTheCallWithATrueOutcomeForEachId() {
    List<String> ids = kit.add(40, LINKED);

    var outcomes =
        client.ensureAllActive(
            ids,
            (done, total) -> {
              if (done == 10) {
                Thread.currentThread().interrupt();
              }
            });

    assertThat(Thread.interrupted()).isTrue();
    assertThat(names(outcomes)).containsOnly("Changed", "Failed TransportException");
    assertThat(ids).allMatch(id -> (kit.state(id) == ACTIVE) == outcomes.get(id).equals(CHANGED));
    assertThat(client.ensureAllActive(ids).values()).containsOnly(CHANGED, UNCHANGED);
  }

  @Test
  void deadlineEndsTheWaitForARateLimit() {
    List<String> ids = kit.add(10, ACTIVE);
    partner.rateLimit(4, Duration.ofHours(1));

    var outcomes = client.withDeadline(Duration.ofMinutes(10)).ensureAllRemoved(ids);

    assertThat(names(outcomes)).filteredOn("Changed"::equals).hasSizeBetween(1, 3);
    assertThat(names(outcomes)).containsOnly("Changed", "Failed RateLimitException");
  }

  @Test
  void athleteForWhomAnotherCallWaitsGoesNext() {
    List<String> ids = kit.add(60, LINKED);
    String last = ids.get(59);
    List<CompletableFuture<Boolean>> removal = new ArrayList<>();

    var outcomes =
        client.ensureAllActive(
            ids,
            (done, total) -> {
              if (done == 1) {
                removal.add(client.async().ensureRemoved(last));
              }
            });

    assertThat(outcomes.values()).containsOnly(CHANGED);
    assertThat(removal.get(0).join()).isTrue();
    assertThat(kit.state(last)).isEqualTo(REMOVED);
    assertThat(partner.requests().subList(0, 30))
        .anyMatch(request -> last.equals(request.userId().orElse(null)));
  }

  @Test
  void twoBulkCallsForTheSameAthletesBillEachOnce() {
    List<String> ids = kit.add(50, LINKED);
    List<String> reversed = new ArrayList<>(ids);
    Collections.reverse(reversed);

    var other = CompletableFuture.supplyAsync(() -> client.ensureAllActive(reversed));
    var outcomes = client.ensureAllActive(ids);

    assertThat(ids).allMatch(id -> !outcomes.get(id).equals(other.join().get(id)));
    assertThat(ids).extracting(id -> partner.user(id).monthsBilled()).containsOnly(1);
  }

  private static List<String> names(Map<String, BulkOutcome> outcomes) {
    return outcomes.values().stream()
        .map(
            outcome -> {
              if (outcome instanceof BulkOutcome.Failed failed) {
                return "Failed " + failed.reason().getClass().getSimpleName();
              }
              return outcome instanceof BulkOutcome.InDoubt doubt
                  ? "InDoubt " + doubt.reason().getClass().getSimpleName()
                  : outcome.getClass().getSimpleName();
            })
        .toList();
  }
}
