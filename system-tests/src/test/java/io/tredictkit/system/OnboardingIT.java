package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.client.Assignment;
import io.tredictkit.client.BadParameterException;
import io.tredictkit.client.Callback;
import io.tredictkit.client.Handshake;
import io.tredictkit.client.InvalidCredentialsException;
import io.tredictkit.client.NoHandshakeException;
import io.tredictkit.client.RateLimitException;
import io.tredictkit.client.TredictClient;
import io.tredictkit.client.UserEvents;
import io.tredictkit.client.UserNotFoundException;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.RunningMock;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The generated client against the packaged mock, running as a process of its own. */
class OnboardingIT {
  @AutoClose private static RunningMock mock;

  @BeforeAll
  static void start() throws Exception {
    mock = new RunningMock();
  }

  @Test
  void athleteIsOnboardedBilledForFourMonthsAndRemoved() throws Exception {
    try (TredictClient tredict = newPartner("acme", 600)) {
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

  @Test
  void mocksRefusalsBecomeTheirExceptions() throws Exception {
    try (TredictClient tredict = newPartner("limited", 3);
        TredictClient stranger = client("limited", "wrong")) {
      assertThatThrownBy(stranger::eventList).isInstanceOf(InvalidCredentialsException.class);
      assertThatThrownBy(() -> tredict.activateUser("a/b"))
          .isInstanceOf(BadParameterException.class);
      assertThatThrownBy(() -> tredict.removeUser("x")).isInstanceOf(UserNotFoundException.class);
      assertThatThrownBy(tredict::eventList)
          .isInstanceOfSatisfying(
              RateLimitException.class,
              refusal -> assertThat(refusal.retryAfter()).contains(Duration.ofMinutes(1)));
    }
  }

  private static TredictClient newPartner(String clientId, int requests) throws Exception {
    String partner =
        """
        {"clientId": "%s", "clientSecret": "sö:cret", "landingUrl": "http://localhost/landing",
         "clock": {"now": "2024-01-31T10:00:00Z", "frozen": true}, "rateLimit": {"requests": %d}}""";
    mock.post("/_mock/partners", partner.formatted(clientId, requests), 201);
    return client(clientId, "sö:cret");
  }

  private static TredictClient client(String clientId, String secret) {
    return TredictClient.builder()
        .baseUrl("http://localhost:" + mock.url().getPort())
        .credentials(clientId, secret)
        .maxRetries(0)
        .build();
  }
}
