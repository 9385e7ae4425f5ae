package io.tredictkit.cli.input;

import static java.util.Objects.requireNonNull;

import io.tredictkit.cli.output.Mistake;
import io.tredictkit.cli.output.Terminal;
import io.tredictkit.client.BulkOutcome;
import io.tredictkit.client.BulkProgress;
import io.tredictkit.client.EventList;
import io.tredictkit.client.InvalidCredentialsException;
import io.tredictkit.client.InvalidResponseException;
import io.tredictkit.client.NoHandshakeException;
import io.tredictkit.client.RateLimitException;
import io.tredictkit.client.ResponseTooLargeException;
import io.tredictkit.client.StatusException;
import io.tredictkit.client.TransportException;
import io.tredictkit.client.TredictClient;
import io.tredictkit.client.TredictException;
import io.tredictkit.client.TredictListener;
import io.tredictkit.client.TredictListener.Operation;
import io.tredictkit.client.TredictListener.Outcome;
import io.tredictkit.client.internal.doubt.Answer;
import io.tredictkit.client.internal.http.Backoff;
import io.tredictkit.client.internal.http.Failures;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Response;
import okhttp3.ResponseBody;
import org.jspecify.annotations.Nullable;

/** Tredict itself, through the client and its environment variables. */
public final class Service implements Source {
  public static final String VARIABLES =
      "TREDICT_BASE_URL, TREDICT_CLIENT_ID and TREDICT_CLIENT_SECRET";

  /** As long as the client's bulk calls wait for the rate limit. */
  private static final Duration PATIENCE = Duration.ofHours(1);

  private final CommonOptions options;
  private final Terminal terminal;
  private final TredictClient client;
  private final String name;
  private final Set<String> told = ConcurrentHashMap.newKeySet();
  private boolean keepsBodies;
  private @Nullable ResponseBody lastBody;

  public Service(CommonOptions options, Terminal terminal) {
    this.options = options;
    this.terminal = terminal;
    try {
      client =
          TredictClient.builder()
              .fromEnv()
              .httpClient(
                  new OkHttpClient.Builder()
                      .readTimeout(Duration.ZERO)
                      .addInterceptor(this::keepBody)
                      .build())
              .timeout(options.timeout())
              .settleTime(options.settleTime())
              .maxResponseBytes(options.maxListBytes())
              .listener(this::tellOfDelays)
              .build();
    } catch (IllegalStateException unusable) {
      throw new Mistake(String.valueOf(unusable.getMessage()));
    }
    name = "Tredict at " + client.baseUrl().toString().replaceFirst("/$", "");
    terminal.note("Talking to " + name + ".");
  }

  /** The client's message, and the setting to look at under the name that it has here. */
  public static String explain(TredictException failure) {
    if (failure instanceof InvalidCredentialsException) {
      return "Tredict has refused the credentials. Check TREDICT_CLIENT_ID and TREDICT_CLIENT_SECRET";
    }
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof TransportException
        && failure.getCause() instanceof InterruptedIOException) {
      return message + " --timeout allows more time.";
    }
    boolean mayBeTheAddress =
        failure instanceof InvalidResponseException
            || (failure instanceof TransportException lost && !lost.wasSent())
            || (failure instanceof StatusException answer
                && !Failures.mayPass(answer)
                && answer.status() != 400);
    return mayBeTheAddress ? message + " The address comes from TREDICT_BASE_URL." : message;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String clientId() {
    return client.clientId();
  }

  @Override
  public EventList read() {
    try {
      return client.eventList();
    } catch (ResponseTooLargeException tooLarge) {
      throw new Mistake("the event list " + options.tooLarge());
    }
  }

  /** Waits out the rate limit, which removals have often just used up. */
  public EventList readPatiently() {
    long start = System.nanoTime();
    while (true) {
      try {
        return read();
      } catch (RateLimitException limited) {
        Duration wait = limited.retryAfter().orElse(Duration.ZERO).plusSeconds(1);
        if (wait.compareTo(PATIENCE.minusNanos(System.nanoTime() - start)) > 0 || !sleep(wait)) {
          throw limited;
        }
      }
    }
  }

  /** The first list that is as expected, or else one from after the settle time. */
  public EventList readUntil(Predicate<EventList> expected) {
    EventList list = readPatiently();
    Duration left = options.settleTime();
    for (int looks = 1; !expected.test(list) && !left.isZero(); looks++) {
      tellOfADoubt();
      Duration wait = Backoff.after(looks, left);
      if (!sleep(wait)) {
        break;
      }
      left = left.minus(wait);
      list = readPatiently();
    }
    return list;
  }

  public Map<String, BulkOutcome> remove(Collection<String> userIds, BulkProgress progress) {
    return client.ensureAllRemoved(userIds, progress);
  }

  @Override
  public void export(OutputStream out) throws IOException {
    keepsBodies = true;
    read();
    requireNonNull(lastBody).byteStream().transferTo(out);
  }

  @Override
  public void close() {
    client.close();
  }

  /** The client's own list would lack any field that Tredict has added. */
  private Response keepBody(Interceptor.Chain chain) throws IOException {
    Response response = chain.proceed(chain.request());
    if (keepsBodies && response.isSuccessful()) {
      lastBody = response.peekBody(options.maxListBytes());
    }
    return response;
  }

  private void tellOfDelays(TredictListener.Event event) {
    if (event.outcome() == Outcome.RATE_LIMITED) {
      tellOnce("Tredict's rate limit is reached, so this takes longer.");
    } else if (event.operation() == Operation.REMOVE_USER && leavesADoubt(event.failure())) {
      tellOfADoubt();
    }
  }

  /** A 404 is left out, since it is the usual answer for an athlete who was removed before. */
  private static boolean leavesADoubt(@Nullable TredictException failure) {
    return Answer.of(failure) == Answer.IN_DOUBT || failure instanceof NoHandshakeException;
  }

  private void tellOfADoubt() {
    tellOnce(
        "A removal is in doubt. Waiting for the event list to show it can take "
            + options.settleTime().toSeconds()
            + " seconds.");
  }

  private void tellOnce(String note) {
    if (told.add(note)) {
      terminal.note(note);
    }
  }

  /** Returns false if it was interrupted. */
  private static boolean sleep(Duration wait) {
    try {
      TimeUnit.MILLISECONDS.sleep(wait.toMillis());
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
