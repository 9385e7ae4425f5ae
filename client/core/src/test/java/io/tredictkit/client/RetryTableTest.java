package io.tredictkit.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Every row of the two retry tables, and those of the first also as a future. */
class RetryTableTest {
  private static final Instant NOW = Instant.parse("2024-06-01T00:00:00Z");

  @AutoClose private final ScriptedServer server = new ScriptedServer();
  private final TredictClient.Builder builder =
      server.builder().clock(Clock.fixed(NOW, ZoneOffset.UTC));

  @ParameterizedTest
  @CsvFileSource(resources = "/retry-table-settled.csv", delimiter = '|')
  void callThatTrustsTheList(String call, String requests, String outcome) {
    builder.settleTime(Duration.ZERO);
    blockingCall(call, requests, outcome);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/retry-table.csv", delimiter = '|')
  void blockingCall(String call, String requests, String outcome) {
    check(
        requests,
        outcome,
        tredict ->
            switch (call) {
              case "initRegisterHandshake" -> tredict.initRegisterHandshake();
              case "eventList" -> tredict.eventList();
              case "ensureActive" -> tredict.ensureActive("u1");
              case "ensureRemoved" -> tredict.ensureRemoved("u1");
              case "activateUser" -> {
                tredict.activateUser("u1");
                yield null;
              }
              case "removeUser" -> {
                tredict.removeUser("u1");
                yield null;
              }
              default -> throw new AssertionError(call);
            });
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/retry-table.csv", delimiter = '|')
  void asyncCall(String call, String requests, String outcome) {
    check(
        requests,
        outcome,
        tredict -> {
          CompletableFuture<?> future =
              switch (call) {
                case "initRegisterHandshake" -> tredict.async().initRegisterHandshake();
                case "eventList" -> tredict.async().eventList();
                case "ensureActive" -> tredict.async().ensureActive("u1");
                case "ensureRemoved" -> tredict.async().ensureRemoved("u1");
                case "activateUser" -> tredict.async().activateUser("u1");
                case "removeUser" -> tredict.async().removeUser("u1");
                default -> throw new AssertionError(call);
              };
          return future.handle((value, failure) -> failure == null ? value : failure).join();
        });
  }

  @Test
  void eventListIsReadEvenWithNoRetries() {
    server.first(Reply.DROP, Reply.ACTIVE);

    server.builder().maxRetries(0).build().activateUser("u1");

    assertThat(server.operations()).containsExactly("activate", "event");
  }

  @Test
  void timeoutCountsAsALostAnswer() {
    var impatient = server.builder().timeout(Duration.ofMillis(750)).build();
    server.first(Reply.SILENCE, Reply.SILENCE, Reply.ACTIVE);

    impatient.activateUser("u1");

    assertThat(server.operations()).containsExactly("activate", "event", "event");
  }

  @Test
  void activationThatFoundNoConnectionIsSentAgain() {
    var lookups = new AtomicInteger();
    var flaky =
        new OkHttpClient.Builder()
            .dns(
                host -> {
                  if (lookups.incrementAndGet() < 3) {
                    throw new UnknownHostException(host);
                  }
                  return List.of(InetAddress.getLoopbackAddress());
                });
    server.first(Reply.OK);

    server
        .builder()
        .baseUrl(server.url().replace("127.0.0.1", "localhost"))
        .httpClient(flaky.build())
        .build()
        .activateUser("u1");

    assertThat(lookups).hasValue(3);
    assertThat(server.operations()).containsExactly("activate");
  }

  private void check(String requests, String outcome, Function<TredictClient, Object> call) {
    List<String> operations = new ArrayList<>();
    for (String request : requests.split(", ", -1)) {
      String[] words = request.split(" ", -1);
      operations.add(words[0]);
      server.first(reply(words));
    }
    server.answer(418, "one request too many");

    Object result;
    try (TredictClient client = builder.build()) {
      result = call.apply(client);
    } catch (TredictException failure) {
      result = failure;
    }

    assertThat(server.operations()).isEqualTo(operations);
    assertThat(name(result)).isEqualTo(outcome);
  }

  private static Reply reply(String[] words) {
    return switch (words[1]) {
      case "drop" -> Reply.DROP;
      case "cut" -> Reply.hangUpAfter("HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\n{");
      case "html" -> Reply.of(200, "<html>");
      case "codes" -> Reply.of(200, ResponsesTest.HANDSHAKE);
      case "active" -> Reply.ACTIVE;
      case "inactive" -> Reply.INACTIVE;
      case "linked" -> Reply.LINKED;
      case "removed" -> removedNow("");
      case "back" -> removedNow("\"" + NOW.plusMillis(1) + "\"");
      case "page403" -> Reply.of(403, "<html>");
      case "page404" -> Reply.of(404, "\n<!DOCTYPE html>");
      case "empty" -> Reply.of(200, "{}");
      default ->
          words.length == 2
              ? Reply.of(Integer.parseInt(words[1]), "")
              : Reply.of(Integer.parseInt(words[1]), "", "Retry-After: " + words[2]);
    };
  }

  private static Reply removedNow(String activations) {
    String list = "{\"u1\": {\"activationDates\": [%s], \"removalDates\": [\"%s\"]}}";
    return Reply.of(200, list.formatted(activations, NOW));
  }

  private static String name(Object result) {
    if (result == null) {
      return "done";
    }
    return result instanceof Boolean ? result.toString() : result.getClass().getSimpleName();
  }
}
