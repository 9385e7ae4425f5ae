package io.tredictkit.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Activation is a GET that costs money, so nothing may repeat it unasked. */
class SingleSendTest {
  @AutoClose private final ScriptedServer server = new ScriptedServer();
  @AutoClose private final TredictClient client = server.builder().build();

  @Test
  void droppedActivationIsSentOnceAndItsOutcomeIsUnknown() {
    server.answer(200, "{}");
    client.eventList();
    server.first(Reply.DROP);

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
    assertThat(server.operations()).containsOnlyOnce("activate");
  }

  @Test
  void okHttpDoesNotEvenConnectForAResend() {
    server.first(Reply.of(503, "", "Retry-After: 0"), Reply.ACTIVE);

    client.activateUser("u1");

    assertThat(server.operations()).containsExactly("activate", "event");
    assertThat(server.connections).hasValue(2);
  }

  @Test
  void activationThatTimesOutIsUnknown() {
    var impatient = server.builder().timeout(Duration.ofMillis(750)).build();
    server.first(Reply.SILENCE, Reply.of(200, "{}"));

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

  @ParameterizedTest
  @CsvSource({
    "200,Done",
    "400,Refused",
    "401,Refused",
    "403,Refused",
    "404,Refused",
    "429,Refused",
    "302,InDoubt",
    "405,InDoubt",
    "408,InDoubt",
    "500,InDoubt",
    "502,InDoubt",
    "503,InDoubt"
  })
  void onceSendsOneRequestAndSaysWhatCameOfIt(int status, String outcome) {
    server.answer(status, "", "Retry-After: 0");

    assertThat(List.of(client.activateOnce("u1"), client.removeOnce("u1")))
        .extracting(each -> each.getClass().getSimpleName())
        .containsOnly(outcome);
    assertThat(server.operations()).containsExactly("activate", "remove");
  }

  @Test
  void onceIsInDoubtAfterALostAnswerOrAWebPageAndRefusedWithoutAConnection() throws IOException {
    server.first(Reply.DROP, Reply.of(404, "<html>"));

    assertThat(client.activateOnce("u1")).isInstanceOf(SendOutcome.InDoubt.class);
    assertThat(client.removeOnce("u1")).isInstanceOf(SendOutcome.InDoubt.class);
    server.close();
    assertThat(client.removeOnce("u1"))
        .isInstanceOfSatisfying(
            SendOutcome.Refused.class,
            refused -> assertThat(refused.reason()).hasMessageContaining("was not sent"));
    assertThat(server.operations()).containsExactly("activate", "remove");
  }

  @Test
  void readsShareAConnectionButActivationsAndRemovalsGetTheirOwn() {
    server.answer(200, "{}");

    client.eventList();
    client.eventList();
    assertThat(server.connections).hasValue(1);

    client.activateUser("u1");
    client.activateUser("u2");
    client.removeUser("u1");
    assertThat(server.connections).hasValue(4);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void nextCallSucceedsAfterTheServerHasClosedIdleConnections(int maxRetries) throws IOException {
    var sparing = server.builder().maxRetries(maxRetries).build();
    var all = new CompletableFuture<Void>();
    Reply codes = Reply.of(200, ResponsesTest.HANDSHAKE).heldUntil(all);
    server.first(codes, codes);
    server.answer(200, "{}");
    var reads =
        List.of(sparing.async().initRegisterHandshake(), sparing.async().initRegisterHandshake());
    await().until(() -> server.requests.size() == 2);
    all.complete(null);
    reads.forEach(CompletableFuture::join);
    server.closeConnections();

    sparing.activateUser("u1");
    sparing.removeUser("u1");
    sparing.eventList();

    assertThat(server.operations()).containsExactly("init", "init", "activate", "remove", "event");
  }
}
