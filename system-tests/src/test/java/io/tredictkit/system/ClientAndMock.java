package io.tredictkit.system;

import static org.awaitility.Awaitility.await;

import io.tredictkit.client.TredictClient;
import io.tredictkit.mock.junit.Assumption;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.PartnerSettings;
import io.tredictkit.mock.junit.RecordedCall;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.mock.junit.UserState;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** A partner for whom a second activation costs money, and what tests of the client do with it. */
record ClientAndMock(MockPartner partner) {
  static ClientAndMock on(TredictMock mock, Consumer<PartnerSettings> more) {
    return new ClientAndMock(
        mock.newPartner(
            settings ->
                more.accept(
                    settings.noRateLimit().assume(Assumption.REPEAT_ACTIVATION_BILLS, true))));
  }

  static ConditionFactory await() {
    return Awaitility.await()
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(2))
        .atMost(Duration.ofMinutes(1));
  }

  TredictClient.Builder client() {
    return TredictClient.builder()
        .baseUrl(partner.baseUrl())
        .credentials(partner.clientId(), partner.clientSecret());
  }

  List<String> add(int count, UserState state) {
    return Stream.generate(() -> partner.addUser(state)).limit(count).toList();
  }

  /** Through a client of its own, so that the one under test cannot know. */
  void link(String userId) {
    try (TredictClient other = client().build()) {
      partner.link(other.registrationUrl(other.initRegisterHandshake()), userId);
    }
  }

  UserState state(String userId) {
    return partner.user(userId).state();
  }

  void awaitState(String userId, UserState state) {
    await().until(() -> state(userId) == state);
  }

  List<Operation> operations() {
    return partner.requests().stream().map(RecordedCall::operation).map(o -> o.get()).toList();
  }
}
