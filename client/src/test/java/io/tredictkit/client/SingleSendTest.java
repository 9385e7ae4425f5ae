package io.tredictkit.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Activation is a GET that costs money, so nothing may repeat it unasked. */
class SingleSendTest {
  @AutoClose private final ScriptedServer server = new ScriptedServer();
  @AutoClose private final TredictClient client = server.builder().build();

  @Test
  void droppedActivationIsSentOnceAndItsOutcomeIsUnknown() {
    server.answer(200, "{}");
    client.eventList();
    server.hangUpAfter("");

    assertThatThrownBy(() -> client.activateUser("u1"))
        .isInstanceOf(ActivationUnknownException.class)
        .hasMessageContainingAll("u1", "event list")
        .hasCauseInstanceOf(TransportException.class);
    assertThat(server.requestLines()).filteredOn(line -> line.contains("activate")).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {302, 307, 408, 500, 502, 503, 504})
  void doubtfulStatusIsNeitherRepeatedNorFollowed(int status) {
    server.answer(status, "", "Retry-After: 0", "Location: /user/partner/activate-user/u1");

    assertThatThrownBy(() -> client.activateUser("u1"))
        .isInstanceOf(ActivationUnknownException.class)
        .cause()
        .isInstanceOfSatisfying(
            StatusException.class, cause -> assertThat(cause.status()).isEqualTo(status));
    assertThat(server.requests).hasSize(1);
  }

  @Test
  void activationThatTimesOutIsUnknown() {
    var impatient = server.builder().timeout(Duration.ofMillis(750)).build();

    assertThatThrownBy(() -> impatient.activateUser("u1"))
        .isInstanceOf(ActivationUnknownException.class)
        .hasMessageContaining("timeout");
  }

  @Test
  void activationThatFoundNoServerIsKnownNotToHaveHappened() throws IOException {
    server.close();

    assertThatThrownBy(() -> client.activateUser("u1"))
        .isInstanceOf(TransportException.class)
        .hasMessageContaining("was not sent");
  }

  @Test
  void activationCountsOnceItsStatusHasArrived() {
    server.hangUpAfter("HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nO");

    client.activateUser("u1");

    assertThat(server.requests).hasSize(1);
  }

  @Test
  void noCallInheritsAConnectionThatMayHaveGoneStale() {
    server.answer(200, "{}");

    client.eventList();
    client.activateUser("u1");
    client.removeUser("u1");

    assertThat(server.connections).hasValue(3);
  }

  @Test
  void attemptCannotReachTheNetworkTwice() throws IOException {
    server.answer(200, "");
    var http = new OkHttpClient.Builder().addNetworkInterceptor(Attempt::intercept).build();
    var request = new Request.Builder().url(server.url()).tag(Attempt.class, new Attempt()).build();
    http.newCall(request).execute().close();

    assertThatThrownBy(() -> http.newCall(request).execute()).hasMessageContaining("second time");
    assertThat(server.requests).hasSize(1);
  }
}
