package io.tredictkit.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okio.AsyncTimeout;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Every other limit is a day, so only the deadline can end a call before the test's timeout. */
class DeadlineTest {
  private static final Duration DAY = Duration.ofDays(1);
  private static final Duration SOON = Duration.ofMillis(750);

  @AutoClose private final ScriptedServer server = new ScriptedServer();
  @AutoClose private final TredictClient patient = builder().build();

  @Test
  void requestThatIsUnderWayIsCutOffAndNotRepeated() {
    assertThatThrownBy(builder().deadline(SOON).build()::eventList)
        .isInstanceOf(TransportException.class);
    assertThat(server.requests).hasSize(1);
  }

  @Test
  void activationThatIsCutOffIsUnknown() {
    assertThatThrownBy(() -> patient.withDeadline(SOON).activateUser("u1"))
        .isInstanceOf(ActivationUnknownException.class)
        .hasMessageContaining("deadline");
    assertThat(server.operations()).containsExactly("activate");
  }

  @Test
  void requestIsNotSentAfterTheDeadlineEvenIfOkHttpsTimerIsLate() {
    server.first(Reply.OK);
    Interceptor pausedProcess =
        chain -> {
          ((AsyncTimeout) chain.call().timeout()).exit();
          await().pollDelay(SOON).until(() -> true);
          return chain.proceed(chain.request());
        };
    var http = new OkHttpClient.Builder().addInterceptor(pausedProcess).build();

    assertThat(builder().httpClient(http).deadline(SOON).build().activateOnce("u1"))
        .isInstanceOf(SendOutcome.Refused.class);
    assertThat(server.requests).isEmpty();
  }

  @Test
  void waitThatWouldPassTheDeadlineIsNotBegun() {
    TredictClient hourly = patient.withDeadline(Duration.ofHours(1));
    server.first(Reply.of(503, "", "Retry-After: 7200"), Reply.of(429, "", "Retry-After: 7200"));

    assertThatThrownBy(hourly::eventList).isInstanceOf(ServerException.class);
    assertThatThrownBy(hourly::eventList).isInstanceOf(RateLimitException.class);
    assertThat(hourly.activateOnce("u1")).isInstanceOf(SendOutcome.Refused.class);
    assertThat(server.requests).hasSize(2);
  }

  @Test
  void callGivesUpItsPlaceInLineAndIsNeverSent() {
    var go = new CompletableFuture<Void>();
    server.first(Reply.OK.heldUntil(go), Reply.OK);
    var first = patient.async().removeUser("u1");
    await().until(() -> !server.requests.isEmpty());
    TredictClient hasty = patient.withDeadline(Duration.ofMillis(50));

    assertThatThrownBy(() -> hasty.activateUser("u1"))
        .hasMessageContainingAll("not sent", "deadline");
    assertThatThrownBy(hasty.async().activateUser("u1")::join).hasMessageContaining("deadline");
    var last = patient.async().removeUser("u1");
    go.complete(null);

    CompletableFuture.allOf(first, last).join();
    assertThat(server.operations()).containsExactly("remove", "remove");
  }

  @Test
  void futureFailsEvenIfTheExecutorNeverGetsToIt() {
    var stuck = builder().executor(task -> {}).deadline(Duration.ofMillis(50)).build();

    assertThatThrownBy(stuck.async().ensureActive("u1")::join)
        .hasCauseInstanceOf(TransportException.class);
  }

  @Test
  void viewClosesWithItsClientAndRefusesABadDeadline() {
    TredictClient view = patient.withDeadline(DAY);
    patient.close();

    assertThatThrownBy(view::eventList).hasMessageContaining("closed");
    assertThatThrownBy(() -> view.withDeadline(Duration.ZERO)).hasMessageContaining("deadline");
  }

  private TredictClient.Builder builder() {
    return server.builder().timeout(DAY).maxRetryWait(DAY);
  }
}
