package io.tredictkit.system;

import static io.tredictkit.mock.junit.Assumption.CLOSED_ACCOUNTS_VANISH;
import static io.tredictkit.mock.junit.Operation.ACTIVATE_USER;
import static io.tredictkit.mock.junit.Operation.EVENT_LIST;
import static io.tredictkit.mock.junit.Operation.REMOVE_USER;
import static io.tredictkit.mock.junit.UserState.ACTIVE;
import static io.tredictkit.mock.junit.UserState.LINKED;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.client.ActivationUnknownException;
import io.tredictkit.client.BulkOutcome;
import io.tredictkit.client.ServerException;
import io.tredictkit.client.TredictClient;
import io.tredictkit.client.TredictListener;
import io.tredictkit.client.UserNotFoundException;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.TredictMock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The client and closed accounts. The clock stands, so no call can wait a doubt out. */
@Execution(ExecutionMode.CONCURRENT)
class VanishedAthletesIT {
  private static final Duration LAG = Duration.ofSeconds(10);

  @AutoClose private static final TredictMock MOCK = SharedMock.connect();

  private final ClientAndMock kit =
      ClientAndMock.on(MOCK, settings -> settings.assume(CLOSED_ACCOUNTS_VANISH, true));
  private final MockPartner partner = kit.partner();
  private final String linked = partner.addUser(LINKED);
  private final String active = partner.addUser(ACTIVE);
  private volatile Consumer<TredictListener.Event> afterEachRequest = event -> {};

  @AutoClose
  private final TredictClient client =
      kit.client()
          .clock(partner.clock())
          .deadline(Duration.ofSeconds(15))
          .listener(event -> afterEachRequest.accept(event))
          .build();

  @BeforeEach
  void standStillADayLater() {
    partner.clock().freeze();
    partner.clock().advance(Duration.ofDays(1));
  }

  @ParameterizedTest
  @CsvSource({"SINGLE,true", "SINGLE,false", "ASYNC,true", "BULK,true", "BULK,false"})
  void closedAccountIsNotFoundAndNeedsNoRemoval(CallStyle style, boolean vanishes) {
    partner.assume(CLOSED_ACCOUNTS_VANISH, vanishes);
    partner.closeAccount(active);

    assertThat(style.ensureActive(client, active)).isInstanceOf(UserNotFoundException.class);
    assertThat(style.ensureRemoved(client, active)).isEqualTo(false);
  }

  @ParameterizedTest
  @CsvSource({"SINGLE,true", "SINGLE,false", "ASYNC,true", "BULK,true", "BULK,false"})
  void accountClosedJustAfterItsActivationIsNotCalledActive(CallStyle style, boolean vanishes) {
    partner.assume(CLOSED_ACCOUNTS_VANISH, vanishes);
    assertThat(style.ensureActive(client, linked)).isEqualTo(true);
    partner.closeAccount(linked);

    assertThat(style.ensureActive(client, linked)).isInstanceOf(UserNotFoundException.class);
  }

  @ParameterizedTest
  @CsvSource({"SINGLE,true", "SINGLE,false", "ASYNC,true", "BULK,true", "BULK,false"})
  void accountClosedJustAfterItsActivationNeedsNoRemoval(CallStyle style, boolean vanishes) {
    partner.assume(CLOSED_ACCOUNTS_VANISH, vanishes);
    assertThat(style.ensureActive(client, linked)).isEqualTo(true);
    partner.closeAccount(linked);

    assertThat(style.ensureRemoved(client, linked)).isEqualTo(false);
  }

  @ParameterizedTest
  @EnumSource
  void activationInDoubtIsNotRepeatedOrWaitedForOnceTheAthleteVanishes(CallStyle style) {
    partner.on(ACTIVATE_USER).once().afterEffect().respond(503);
    closeAfter(TredictListener.Operation.ACTIVATE_USER, linked);

    var unknown = (ActivationUnknownException) style.ensureActive(client, linked);

    assertThat(unknown).hasMessageContaining("has left the event list");
    assertThat(sent(ACTIVATE_USER)).isOne();
    partner.clock().set(unknown.retryAt());
    assertThat(style.ensureActive(client, linked)).isInstanceOf(UserNotFoundException.class);
  }

  @Test
  void bulkRemovalInDoubtEndsOnceTheAthleteVanishes() {
    partner.on(REMOVE_USER).forUser(active).once().respond(503);
    closeAfter(TredictListener.Operation.REMOVE_USER, active);

    assertThat(client.ensureAllRemoved(List.of(active)).values())
        .containsExactly(new BulkOutcome.Unchanged());
  }

  @Test
  void singleRemovalInDoubtOfAnAthleteNeverSeenListedIsSettledByTheNextCall() {
    partner.on(REMOVE_USER).once().respond(503);
    closeAfter(TredictListener.Operation.REMOVE_USER, active);

    assertThat(CallStyle.SINGLE.ensureRemoved(client, active)).isInstanceOf(ServerException.class);
    assertThat(client.ensureRemoved(active)).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void removals404IsBelievedOnceALaggingListLosesTheAthlete(CallStyle style) {
    closeBehindALagThatEndsAfterTheNextLook(active, REMOVE_USER);

    assertThat(style.ensureRemoved(client, active)).isEqualTo(false);
    assertThat(sent(REMOVE_USER)).isOne();
  }

  @ParameterizedTest
  @EnumSource
  void activations404IsBelievedOnceALaggingListLosesTheAthlete(CallStyle style) {
    closeBehindALagThatEndsAfterTheNextLook(linked, ACTIVATE_USER);

    assertThat(style.ensureActive(client, linked)).isInstanceOf(UserNotFoundException.class);
    assertThat(sent(ACTIVATE_USER)).isOne();
  }

  @ParameterizedTest
  @EnumSource
  void athleteWhomALaggingListHasYetToShowHasNotVanished(CallStyle style) {
    partner.eventListLag(LAG);
    String fresh = partner.addUser(LINKED);

    assertThat(style.ensureActive(client, fresh)).isEqualTo(true);
    assertThat(style.ensureActive(client, fresh)).isEqualTo(false);
  }

  @ParameterizedTest
  @EnumSource
  void listThatIsEmptyByMistakeBillsNobodyTwice(CallStyle style) {
    assertThat(style.ensureActive(client, linked)).isEqualTo(true);
    partner.on(EVENT_LIST).once().respond(200, answer -> answer.body("{}"));

    assertThat(style.ensureActive(client, linked)).isInstanceOf(UserNotFoundException.class);

    assertThat(style.ensureActive(client, linked)).isEqualTo(false);
    assertThat(partner.user(linked).monthsBilled()).isOne();
  }

  @Test
  void listThatIsEmptyByMistakeIsNoRemoval() {
    assertThat(client.ensureActive(linked)).isTrue();
    partner.on(REMOVE_USER).once().respond(503);
    partner.on(EVENT_LIST).once().respond(200, answer -> answer.body("{}"));

    assertThat(client.ensureRemoved(linked)).isTrue();

    assertThat(client.eventList().users().get(linked).removalDates()).hasSize(1);
  }

  private void closeAfter(TredictListener.Operation operation, String userId) {
    afterEachRequest =
        event -> {
          if (event.operation() == operation) {
            partner.closeAccount(userId);
          }
        };
  }

  private void closeBehindALagThatEndsAfterTheNextLook(String userId, Operation request) {
    partner.eventListLag(LAG);
    partner.closeAccount(userId);
    afterEachRequest =
        event -> {
          if (event.operation() == TredictListener.Operation.EVENT_LIST && sent(request) > 0) {
            partner.clock().advance(LAG);
          }
        };
  }

  private int sent(Operation operation) {
    return Collections.frequency(kit.operations(), operation);
  }
}
