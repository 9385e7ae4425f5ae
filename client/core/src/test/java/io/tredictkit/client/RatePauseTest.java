package io.tredictkit.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RatePauseTest {
  private static final Reply LIMITED = Reply.of(429, "");
  private static final Reply LIMITED_FOR_A_MINUTE = Reply.of(429, "", "Retry-After: 60");

  @AutoClose private final ScriptedServer server = new ScriptedServer();

  @AutoClose
  private final TredictClient client = server.builder().maxRetryWait(Duration.ofMinutes(1)).build();

  @Test
  void everyKindOfCallWaitsAfterAnothersRefusal() {
    server.first(LIMITED_FOR_A_MINUTE);
    assertThat(client.removeOnce("u1")).isInstanceOf(SendOutcome.Refused.class);

    List<Background> calls =
        List.of(
            Background.startAndLetWait(client::initRegisterHandshake),
            Background.startAndLetWait(() -> client.ensureActive("u2")),
            Background.startAndLetWait(() -> client.ensureRemoved("u3")),
            Background.startAndLetWait(() -> client.ensureAllRemoved(List.of("u4"))));
    calls.forEach(call -> call.thread().interrupt());

    assertThat(calls)
        .extracting(Background::outcome)
        .hasOnlyElementsOfType(RateLimitException.class);
    assertThat(server.requests).hasSize(1);
  }

  @Test
  void withoutRetryAfterOneRequestGoesFirstAndItsRefusalHoldsAllAgain() {
    var all = new CompletableFuture<Void>();
    Stream.generate(() -> LIMITED.heldUntil(all)).limit(8).forEach(server::first);
    server.first(LIMITED, LIMITED_FOR_A_MINUTE);
    var calls = IntStream.range(0, 8).mapToObj(n -> client.async().removeUser("u" + n)).toList();
    await().until(() -> server.requests.size() == 8);

    all.complete(null);

    await().until(() -> server.requests.size() >= 10);
    await().during(Duration.ofMillis(300)).until(() -> server.requests.size() == 10);
    assertThat(calls).as("after three refusals, more than maxRetries").noneMatch(c -> c.isDone());
    calls.forEach(call -> call.cancel(true));
  }

  @Test
  void callsInCompanyGiveUpOnALimitThatNeverLifts() {
    var brief = server.builder().maxRetryWait(Duration.ofMillis(50)).build();
    server.answer(429, "");

    var calls = IntStream.range(0, 8).mapToObj(n -> brief.async().ensureActive("u" + n)).toList();

    assertThat(calls)
        .allSatisfy(
            call -> assertThatThrownBy(call::join).hasCauseInstanceOf(RateLimitException.class));
  }

  @Test
  void callOnItsOwnKeepsToMaxRetries() {
    server.answer(429, "", "Retry-After: 0");

    assertThatThrownBy(client::eventList).isInstanceOf(RateLimitException.class);
    assertThat(server.requests).hasSize(3);
  }

  @Test
  void noCallIsHeldForLongerThanMaxRetryWait() {
    var brief = server.builder().maxRetryWait(Duration.ofMillis(20)).build();
    server.first(Reply.of(429, "", "Retry-After: 3600"), Reply.ACTIVE);

    assertThatThrownBy(brief::eventList).isInstanceOf(RateLimitException.class);
    assertThat(brief.eventList().users()).isNotEmpty();
  }
}
