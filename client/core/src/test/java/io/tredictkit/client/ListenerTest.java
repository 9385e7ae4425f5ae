package io.tredictkit.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.tredictkit.client.TredictListener.Event;
import io.tredictkit.client.internal.http.CallContext;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ListenerTest {
  private final List<Event> events = new CopyOnWriteArrayList<>();
  @AutoClose private final ScriptedServer server = new ScriptedServer();

  @AutoClose
  private final TredictClient client =
      server.builder().settleTime(Duration.ZERO).listener(events::add).build();

  @Test
  void eachRequestIsToldWithItsOperationAttemptAndOutcome() throws IOException {
    server.first(Reply.DROP, Reply.INACTIVE, Reply.of(429, ""), Reply.INACTIVE, Reply.of(503, ""));
    server.first(Reply.INACTIVE, Reply.of(400, ""), Reply.of(200, "{}"));

    Throwable refused = catchThrowable(() -> client.ensureActive("u1"));
    var unused = catchThrowable(client::initRegisterHandshake);
    server.close();
    client.removeOnce("u1");

    assertThat(events)
        .extracting(event -> event.operation() + " " + event.attempt() + " " + event.outcome())
        .containsExactly(
            "EVENT_LIST 1 NO_ANSWER",
            "EVENT_LIST 2 SUCCESS",
            "ACTIVATE_USER 1 RATE_LIMITED",
            "EVENT_LIST 3 SUCCESS",
            "ACTIVATE_USER 2 SERVER_ERROR",
            "EVENT_LIST 4 SUCCESS",
            "ACTIVATE_USER 3 REFUSED",
            "INIT_REGISTER_HANDSHAKE 1 UNEXPECTED",
            "REMOVE_USER 1 NOT_SENT");
    assertThat(events.get(1).failure()).isNull();
    assertThat(events.get(6).failure()).isSameAs(refused);
  }

  @Test
  void startIsToldBeforeTheRequestIsSent() {
    server.first(Reply.OK);
    List<String> heard = new CopyOnWriteArrayList<>();
    TredictListener both =
        new TredictListener() {
          @Override
          public void requestStarted(Operation operation) {
            heard.add(operation + " starts after " + server.requests.size());
          }

          @Override
          public void requestEnded(Event event) {
            heard.add("it ends after " + server.requests.size());
          }
        };

    server.builder().listener(both).build().removeOnce("u1");

    assertThat(heard).containsExactly("REMOVE_USER starts after 0", "it ends after 1");
  }

  @Test
  void durationIsThatOfTheRequest() {
    var answer = new CompletableFuture<Void>();
    server.first(Reply.OK.heldUntil(answer));
    long start = System.nanoTime();

    var call = client.async().removeUser("u1");
    await().until(() -> !server.requests.isEmpty());
    var unused = answer.completeOnTimeout(null, 100, TimeUnit.MILLISECONDS);
    call.join();

    assertThat(events.get(0).duration())
        .isBetween(Duration.ofMillis(100), CallContext.since(start));
  }

  @Test
  void listenerThatFailsChangesNoOutcome() {
    server.first(Reply.OK);
    TredictListener broken =
        event -> {
          throw new NoClassDefFoundError("a metrics library");
        };

    assertThat(server.builder().listener(broken).build().activateOnce("u1"))
        .isEqualTo(new SendOutcome.Done());
  }
}
