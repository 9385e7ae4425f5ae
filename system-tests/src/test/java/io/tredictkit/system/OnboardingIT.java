package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.client.Assignment;
import io.tredictkit.client.Callback;
import io.tredictkit.client.Handshake;
import io.tredictkit.client.NoHandshakeException;
import io.tredictkit.client.TredictClient;
import io.tredictkit.client.UserEvents;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.RunningMock;
import java.net.URI;
import java.time.Instant;
import org.junit.jupiter.api.Test;

/** The generated client against the packaged mock, running as a process of its own. */
class OnboardingIT {
  private final RunningMock mock = RunningMock.shared();

  @Test
  void athleteIsOnboardedBilledForFourMonthsAndRemoved() throws Exception {
    try (TredictClient tredict = newPartner()) {
      Handshake handshake = tredict.initRegisterHandshake();
      assertThat(handshake.expiresAt()).isEqualTo("2024-01-31T11:00:00Z");

      URI landing = Http.register(tredict.registrationUrl(handshake));
      assertThat(landing).hasHost("localhost").hasPath("/landing");
      assertThat(tredict.initRegisterHandshake().verify(landing))
          .isEqualTo(new Callback.Rejected(Callback.Reason.WRONG_CODE));
      String userId = ((Callback.Verified) handshake.verify(landing)).userId();
      assertThat(tredict.eventList().user(userId).orElseThrow().isActive()).isFalse();

      tredict.activateUser(userId);
      mock.post("/_mock/partners/acme/clock", "{\"advance\": \"P3M\"}", 200);

      UserEvents active = tredict.eventList().user(userId).orElseThrow();
      assertThat(active.isActive()).isTrue();
      assertThat(active.assignments())
          .allMatch(assignment -> assignment.months() == 1)
          .extracting(Assignment::assignedAt)
          .containsExactly(
              Instant.parse("2024-01-31T10:00:00Z"),
              Instant.parse("2024-02-29T10:00:00Z"),
              Instant.parse("2024-03-31T10:00:00Z"),
              Instant.parse("2024-04-30T10:00:00Z"));

      tredict.removeUser(userId);

      UserEvents removed = tredict.eventList().user(userId).orElseThrow();
      assertThat(removed.isActive()).isFalse();
      assertThat(removed.assignments()).isEqualTo(active.assignments());
      assertThatThrownBy(() -> tredict.activateUser(userId))
          .isInstanceOf(NoHandshakeException.class)
          .hasMessageContainingAll("403", userId + " was removed");
    }
  }

  private TredictClient newPartner() throws Exception {
    String partner =
        """
        {"clientId": "acme", "clientSecret": "sö:cret", "landingUrl": "http://localhost/landing",
         "clock": {"now": "2024-01-31T10:00:00Z", "frozen": true}}""";
    mock.post("/_mock/partners", partner, 201);
    return TredictClient.builder()
        .baseUrl("http://localhost:" + mock.url().getPort())
        .credentials("acme", "sö:cret")
        .maxRetries(0)
        .build();
  }
}
