package io.tredictkit.system;

import static io.tredictkit.mock.junit.Operation.ACTIVATE_USER;
import static io.tredictkit.mock.junit.Operation.REMOVE_USER;
import static io.tredictkit.mock.junit.UserState.ACTIVE;
import static io.tredictkit.mock.junit.UserState.LINKED;
import static io.tredictkit.mock.junit.UserState.REMOVED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.client.ServerException;
import io.tredictkit.client.StatusException;
import io.tredictkit.client.TredictClient;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.testing.OnlyInALongRun;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What goes wrong around one athlete in production, case by case. */
@OnlyInALongRun
class CrossingCallsIT {
  @AutoClose private static final TredictMock MOCK = SharedMock.connect();

  private final ClientAndMock kit = ClientAndMock.on(MOCK, settings -> {});
  private final MockPartner partner = kit.partner();
  @AutoClose private final TredictClient client = kit.client().clock(partner.clock()).build();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void removalsRetryLeavesANewLinkAndItsActivationAlone(boolean clockFrozen) {
    String athlete = partner.addUser(ACTIVE);
    if (clockFrozen) {
      partner.clock().freeze();
    }
    var removal = removalThatWaitsToRetry(athlete);

    kit.link(athlete);

    assertThat(client.ensureActive(athlete)).isTrue();
    assertThat(removal.join()).isTrue();
    assertThat(kit.state(athlete)).isEqualTo(ACTIVE);
  }

  @Test
  void removalsRetryLeavesANewLinkAloneThatNobodyHasActivatedYet() {
    String athlete = partner.addUser(ACTIVE);
    var removal = removalThatWaitsToRetry(athlete);

    kit.link(athlete);

    assertThat(removal.join()).isTrue();
    assertThat(kit.state(athlete)).isEqualTo(LINKED);
  }

  @Test
  void removalsRetryLeavesAnotherProcessesActivationAlone() {
    String athlete = partner.addUser(ACTIVE);
    var removal = removalThatWaitsToRetry(athlete);

    kit.link(athlete);
    kit.client().build().activateUser(athlete);

    assertThatThrownBy(removal::join).hasCauseInstanceOf(ServerException.class);
    assertThat(kit.state(athlete)).isEqualTo(ACTIVE);
  }

  @Test
  void oldRemovalInTheListDoesNotPassForThisOne() {
    String athlete = partner.addUser(REMOVED);
    kit.link(athlete);
    partner.on(REMOVE_USER).once().respond(503);

    assertThatThrownBy(() -> client.ensureRemoved(athlete)).isInstanceOf(ServerException.class);

    assertThat(client.ensureRemoved(athlete)).isTrue();
    assertThat(kit.state(athlete)).isEqualTo(REMOVED);
  }

  @Test
  void removalDoesNotHideAnActivationFromItsRetry() {
    String athlete = partner.addUser(LINKED);
    failAfterTheEffect(ACTIVATE_USER);
    var activation = client.async().ensureActive(athlete);
    kit.awaitState(athlete, ACTIVE);

    assertThat(client.ensureRemoved(athlete)).isTrue();

    assertThat(activation.join()).isTrue();
    assertThat(kit.operations()).containsOnlyOnce(ACTIVATE_USER);
    assertThat(kit.state(athlete)).isEqualTo(REMOVED);
  }

  @Test
  void wrongPathInTheBaseUrlIsNotTakenForARemoval() {
    String athlete = partner.addUser(ACTIVE);
    var misled = kit.client().baseUrl(partner.baseUrl() + "/api").build();

    assertThatThrownBy(() -> misled.ensureRemoved(athlete))
        .isExactlyInstanceOf(StatusException.class)
        .hasMessageContaining("baseUrl");
    assertThat(client.ensureRemoved("unknown")).isFalse();
  }

  /** Returns once the removal has taken effect, which the client cannot know yet. */
  private CompletableFuture<Boolean> removalThatWaitsToRetry(String athlete) {
    failAfterTheEffect(REMOVE_USER);
    var removal = client.async().ensureRemoved(athlete);
    kit.awaitState(athlete, REMOVED);
    return removal;
  }

  private void failAfterTheEffect(Operation operation) {
    partner
        .on(operation)
        .once()
        .afterEffect()
        .respond(503, answer -> answer.retryAfter(Duration.ofSeconds(2)));
  }
}
