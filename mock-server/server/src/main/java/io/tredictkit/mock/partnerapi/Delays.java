package io.tredictkit.mock.partnerapi;

import static java.util.Objects.requireNonNull;

import io.tredictkit.mock.sandbox.budget.Budget;
import io.tredictkit.mock.sandbox.clock.Alarms;
import io.tredictkit.mock.sandbox.input.Refusal;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletConnection;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.nio.channels.AsynchronousByteChannel;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/**
 * Holds answers back, with one timer thread for all of them. When one is due, its request comes to
 * the servlet a second time, so that only Tomcat's own threads ever write to it.
 */
public final class Delays implements AutoCloseable {
  public static final int MOST = 500;

  private static final String HELD = Delays.class.getName();

  /** Any path of the partner API will do. The request's own may be one that Tomcat cannot map. */
  private static final String RETURN_PATH = "/user/partner/";

  private final Semaphore places = new Semaphore(MOST);
  private final Set<WaitingCall> calls = ConcurrentHashMap.newKeySet();
  private final Budget.Share memory;
  private final Function<ServletConnection, Optional<AsynchronousByteChannel>> channels;
  private final Alarms alarms = new Alarms("tredict-mock-delays");

  public Delays(
      Budget.Share memory,
      Function<ServletConnection, Optional<AsynchronousByteChannel>> channels) {
    this.memory = memory;
    this.channels = channels;
  }

  /** The verdict that a request has waited with, or nothing if it comes for the first time. */
  static @Nullable Verdict heldFor(HttpServletRequest request) {
    return (Verdict) request.getAttribute(HELD);
  }

  /** Takes a place for a verdict with a delay or, if there is none, takes its delay away. */
  Verdict reserve(Verdict verdict) {
    if (verdict.delay().isZero() || takePlace() == null) {
      return verdict;
    }
    // Only now, since a caller who has merely closed its sending half looks the same.
    calls.stream().filter(WaitingCall::hasHungUp).forEach(call -> call.due.complete(true));
    String lack = takePlace();
    return lack == null ? verdict : verdict.withoutDelay("the delay was skipped, since " + lack);
  }

  /** Returns why there is no place, if there is none. */
  private @Nullable String takePlace() {
    if (!places.tryAcquire()) {
      return "the limit of " + MOST + " delayed answers is reached";
    }
    try {
      memory.take(Budget.WAITING_REQUEST);
      return null;
    } catch (Refusal full) {
      places.release();
      return full.complaint();
    }
  }

  /** Lets a request wait with a verdict that has a place. */
  @SuppressWarnings("FutureReturnValueIgnored") // It fails only if the connection is gone.
  void hold(HttpServletRequest request, HttpServletResponse response, Verdict verdict) {
    request.setAttribute(HELD, verdict);
    AsyncContext waiting = request.startAsync();
    // Tomcat would otherwise answer by itself after 30 s.
    waiting.setTimeout(0);
    ServletConnection connection = request.getServletConnection();
    WaitingCall call = new WaitingCall(() -> channels.apply(connection));
    calls.add(call);
    CompletableFuture<Boolean> alarm = alarms.after(verdict.delay());
    CompletableFuture.anyOf(call.due, requireNonNull(verdict.strike()).calledOff(), alarm)
        .thenRun(
            () -> {
              alarm.complete(false);
              calls.remove(call);
              memory.take(-Budget.WAITING_REQUEST);
              places.release();
              if (call.end()) {
                response.setHeader(HttpHeaders.CONNECTION, "close");
              }
              waiting.dispatch(RETURN_PATH);
            });
  }

  /** Releases every waiting request, which Tomcat would otherwise wait for when it stops. */
  @Override
  public void close() {
    alarms.close();
  }
}
