package io.tredictkit.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import java.net.InetSocketAddress;
import java.net.Proxy;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import okhttp3.Call;
import okhttp3.EventListener;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaitsTest {
  private static final Duration MINUTE = Duration.ofMinutes(1);

  @AutoClose private final ScriptedServer server = new ScriptedServer();
  @AutoClose private final TredictClient client = server.builder().maxRetryWait(MINUTE).build();

  @Test
  void retryAfterInThePastMeansNoWait() {
    server.first(Reply.of(429, "", "Retry-After: Wed, 21 Oct 2015 07:28:00 GMT"), Reply.ACTIVE);

    assertThat(server.builder().build().eventList().user("u1")).isPresent();
  }

  @Test
  void retryAfterBeyondTheLimitFailsAtOnceAndSaysHowLongItIs() {
    server.answer(429, "", "Retry-After: 61");

    assertThatThrownBy(client::eventList).hasMessageContaining("Retry-After of 61 s");
    assertThat(server.requests).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"429,RateLimitException", "503,ActivationUnknownException"})
  void interruptEndsTheWaitAndKeepsTheFlag(int status, String exception) {
    server.answer(status, "", "Retry-After: 60");
    var ending = new CompletableFuture<String>();
    var thread =
        new Thread(
            () -> {
              Throwable failure = catchThrowable(() -> client.activateUser("u1"));
              ending.complete(failure.getClass().getSimpleName() + " " + Thread.interrupted());
            });
    thread.start();
    await()
        .until(() -> !server.requests.isEmpty() && thread.getState() == Thread.State.TIMED_WAITING);

    thread.interrupt();

    assertThat(ending.join()).isEqualTo(exception + " true");
    assertThat(server.operations()).containsExactly("activate");
  }

  @Test
  @Tag("okhttp5") // OkHttp 4 connects on the caller's own thread, where no interrupt ends the wait.
  void interruptWhileConnectingKeepsTheFlag() {
    Thread caller = Thread.currentThread();
    var connected = new CompletableFuture<Void>();
    var interrupting =
        new EventListener() {
          @Override
          public void connectStart(Call call, InetSocketAddress address, Proxy proxy) {
            caller.interrupt();
            connected.join();
          }
        };
    var http = new OkHttpClient.Builder().eventListener(interrupting).build();

    Throwable failure =
        catchThrowable(() -> server.builder().httpClient(http).build().activateUser("u1"));

    connected.complete(null);
    assertThat(failure).isInstanceOf(TransportException.class).hasMessageContaining("not sent");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(server.requests).isEmpty();
  }

  @Test
  void threadThatIsAlreadyInterruptedSendsNothing() {
    Thread.currentThread().interrupt();

    Throwable failure = catchThrowable(() -> client.activateUser("u1"));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(failure).isInstanceOf(TransportException.class).hasMessageContaining("not sent");
    assertThat(server.connections).hasValue(0);
  }
}
