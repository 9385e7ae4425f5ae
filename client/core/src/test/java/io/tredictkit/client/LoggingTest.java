package io.tredictkit.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** With every logger in the JVM at its most talkative, OkHttp's included. */
class LoggingTest {
  private static final Logger ROOT = Logger.getLogger("");

  @AutoClose private final ScriptedServer server = new ScriptedServer();
  @AutoClose private final TredictClient client = server.builder().build();
  private final ByteArrayOutputStream written = new ByteArrayOutputStream();
  private final StreamHandler handler = new StreamHandler(written, new SimpleFormatter());
  private final Level levelBefore = ROOT.getLevel();

  @BeforeEach
  void listen() {
    handler.setLevel(Level.ALL);
    ROOT.addHandler(handler);
    ROOT.setLevel(Level.ALL);
  }

  @AfterEach
  void stopListening() {
    ROOT.removeHandler(handler);
    ROOT.setLevel(levelBefore);
  }

  @Test
  void logTellsEachAttemptAndEachWait() {
    server.first(Reply.DROP, Reply.of(503, ""), Reply.ACTIVE);

    client.activateUser("u1");

    assertThat(log())
        .containsSubsequence(
            "/activate-user/u1 failed with java.io.IOException",
            "Waiting 0 ms before reading the event list",
            "/event-list was answered with 503",
            "Waiting 0 ms before trying again",
            "/event-list was answered with 200");
  }

  @Test
  void neitherLogNorStackTraceHoldsASecret() {
    String codes = ResponsesTest.HANDSHAKE.replace("\n", "");
    server.first(Reply.of(500, codes), Reply.of(200, codes));
    Handshake handshake = client.initRegisterHandshake();
    // A body where the status line is due, which OkHttp quotes.
    server.hangUpAfter(codes + "\r\n");
    ROOT.log(Level.FINE, "" + handshake, catchThrowable(client::initRegisterHandshake));
    ROOT.log(Level.FINE, "activation", catchThrowable(() -> client.activateUser("u1")));

    String basic = "acme:" + ScriptedServer.SECRET;
    assertThat(log())
        .contains("TransportException", "ActivationUnknownException")
        .doesNotContain(
            handshake.authorizationCode(),
            ScriptedServer.SECRET,
            Base64.getEncoder().encodeToString(basic.getBytes(StandardCharsets.UTF_8)));
  }

  @Test
  void neitherAUserIdNorTheServerCanForgeALine() {
    server.answer(500, "", "X-Mock-Reason: a\rforged\u001b[2K\u2028forged");

    Throwable failure = catchThrowable(() -> client.removeUser("a\nforged{0}"));

    assertThat(failure).hasMessageContainingAll("a%0Aforged%7B0%7D", "a?forged?[2K?forged");
    assertThat(log()).contains("a?forged").doesNotContainPattern("(?m)^forged");
  }

  private String log() {
    handler.flush();
    return written.toString(StandardCharsets.UTF_8);
  }
}
