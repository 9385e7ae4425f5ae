package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.client.ActivationUnknownException;
import io.tredictkit.client.Callback;
import io.tredictkit.client.Handshake;
import io.tredictkit.client.TredictClient;
import io.tredictkit.mock.junit.FaultBuilder;
import io.tredictkit.mock.junit.Finding;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.MockUser;
import io.tredictkit.mock.junit.RecordedCall;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.mock.junit.UserState;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.RunningMock;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A thousand onboardings while a third of all calls fail, and a second activation costs money. */
@OnlyInALongRun
class BadNetworkIT {
  private static final int ATHLETES = 1_000;
  private static final int DROP = 0;
  private static final List<Integer> FAILURES = List.of(DROP, 429, 500, 503);

  @AutoClose private final TredictMock mock = TredictMock.start();

  private final ClientAndMock kit =
      ClientAndMock.on(mock, settings -> settings.clientId("unlucky").seed(20240131).clockFrozen());
  private final MockPartner partner = kit.partner();

  /** With so many retries, the only failure that is left to the caller is an unknown outcome. */
  @AutoClose
  private final TredictClient tredict =
      kit.client().clock(partner.clock()).maxRetries(20).maxRetryWait(Duration.ZERO).build();

  private int unknownOutcomes;

  /** Each of the eight faults gets 1 in 24 calls, and draws only for those the others left. */
  @BeforeEach
  void breakAThirdOfAllCalls() {
    int sharesLeft = 24;
    for (int failure : FAILURES) {
      arm(partner.onAnyOperation().probability(1.0 / sharesLeft--), failure);
      arm(partner.onAnyOperation().probability(1.0 / sharesLeft--).afterEffect(), failure);
    }
  }

  @Test
  void everyAthleteEndsActiveAndBilledOnce() throws Exception {
    List<MockUser> athletes = onboardAll(this::ensureActive);

    assertThat(athletes).extracting(MockUser::state).containsOnly(UserState.ACTIVE);
    assertThat(athletes).extracting(MockUser::monthsBilled).hasSize(ATHLETES).containsOnly(1);
    partner.assertNoFindings();

    // The run was as bad as promised. The journal has its last 1,000 calls.
    List<String> strikes =
        partner.requests().stream().map(RecordedCall::faultId).flatMap(Optional::stream).toList();
    assertThat(strikes).hasSizeBetween(300, 370);
    assertThat(strikes.stream().distinct()).hasSize(2 * FAILURES.size());
    assertThat(unknownOutcomes).isPositive();
  }

  @Test
  void repeatingTheRequestUntilItSucceedsBillsTwice() throws Exception {
    List<MockUser> athletes = onboardAll(this::activateNaively);

    assertThat(athletes).extracting(MockUser::monthsBilled).contains(2);
    assertThat(partner.findings()).extracting(Finding::kind).containsOnly("activated-twice");
  }

  private List<MockUser> onboardAll(Activation activation) throws Exception {
    List<MockUser> athletes = new ArrayList<>();
    while (athletes.size() < ATHLETES) {
      Handshake handshake = tredict.initRegisterHandshake();
      URI landing = partner.register(tredict.registrationUrl(handshake));
      String userId = ((Callback.Verified) handshake.verify(landing)).userId();
      while (!activation.isConfirmed(userId)) {
        unknownOutcomes++;
      }
      athletes.add(partner.user(userId));
    }
    return athletes;
  }

  private boolean ensureActive(String userId) {
    try {
      tredict.ensureActive(userId);
      return true;
    } catch (ActivationUnknownException unknown) {
      partner.clock().set(unknown.retryAt());
      return false;
    }
  }

  private boolean activateNaively(String userId) throws InterruptedException {
    URI url = partner.baseUrl().resolve("/user/partner/activate-user/" + userId);
    String basic = RunningMock.basic(partner.clientId(), partner.clientSecret());
    try {
      return Http.send("GET", url, "", "Authorization", basic).status() == 200;
    } catch (IOException dropped) {
      return false;
    }
  }

  private static void arm(FaultBuilder fault, int failure) {
    if (failure == DROP) {
      fault.drop();
    } else {
      fault.respond(failure);
    }
  }

  private interface Activation {
    boolean isConfirmed(String userId) throws InterruptedException;
  }
}
