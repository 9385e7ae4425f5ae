package io.tredictkit.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tredictkit.client.ActivationUnknownException;
import io.tredictkit.client.Callback;
import io.tredictkit.client.Handshake;
import io.tredictkit.client.RateLimitException;
import io.tredictkit.client.ServerException;
import io.tredictkit.client.StatusException;
import io.tredictkit.client.TredictClient;
import io.tredictkit.client.UserEvents;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.Reply;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** What the client must make of a contract's stub. */
interface Expectation {
  void check(TredictClient client, Contract contract) throws Exception;

  static Expectation done() {
    return (client, contract) -> assertThat(failure(client, contract)).isNull();
  }

  static Expectation refused(Class<? extends StatusException> type) {
    return (client, contract) -> assertIs(type, failure(client, contract), contract);
  }

  static Expectation limited(Optional<Duration> retryAfter) {
    return (client, contract) ->
        assertThat(
                assertIs(RateLimitException.class, failure(client, contract), contract)
                    .retryAfter())
            .isEqualTo(retryAfter);
  }

  static Expectation activationUnknown() {
    return (client, contract) -> {
      Throwable failure = failure(client, contract);
      assertThat(failure).isExactlyInstanceOf(ActivationUnknownException.class);
      assertIs(ServerException.class, failure.getCause(), contract);
    };
  }

  static Expectation handshake(Handshake expected) {
    return (client, contract) -> assertThat(client.initRegisterHandshake()).isEqualTo(expected);
  }

  static Expectation athletes(Map<String, History> expected) {
    return (client, contract) -> {
      Map<String, UserEvents> users = client.eventList().users();
      assertThat(users).containsOnlyKeys(expected.keySet());
      users.forEach((id, events) -> assertThat(History.of(events)).isEqualTo(expected.get(id)));
    };
  }

  static Expectation page(int status) {
    return (client, contract) ->
        assertThat(Http.get(form(client, contract)).status()).isEqualTo(status);
  }

  static Expectation callback(Handshake handshake, Callback expected) {
    return (client, contract) -> {
      Reply answer = Http.post(form(client, contract), contract.request().body(), 303);
      assertThat(handshake.verify(URI.create(answer.header("Location")))).isEqualTo(expected);
    };
  }

  private static URI form(TredictClient client, Contract contract) {
    String code = contract.request().queryParameters().get("registerCode");
    return client.registrationUrl(new Handshake(code, "unused", Instant.EPOCH));
  }

  private static Throwable failure(TredictClient client, Contract contract) {
    String userId = contract.request().lastSegment();
    return catchThrowable(
        switch (contract.name().replaceFirst("-[0-9]{3}.*", "")) {
          case "init-register-handshake" -> client::initRegisterHandshake;
          case "activate-user" -> () -> client.activateUser(userId);
          case "remove-user" -> () -> client.removeUser(userId);
          case "event-list" -> client::eventList;
          default -> throw new AssertionError("the client has no call for " + contract);
        });
  }

  private static <T extends StatusException> T assertIs(
      Class<T> type, Throwable failure, Contract contract) {
    assertThat(failure).as(contract.name()).isExactlyInstanceOf(type);
    assertThat(type.cast(failure).status()).isEqualTo(contract.response().status());
    return type.cast(failure);
  }
}
