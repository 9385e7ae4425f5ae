package io.tredictkit.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tredictkit.client.internal.calls.AsyncRunner;
import io.tredictkit.client.internal.calls.Calls;
import io.tredictkit.client.internal.calls.RecentRequests;
import io.tredictkit.client.internal.calls.RetryPolicy;
import io.tredictkit.client.internal.doubt.Change;
import io.tredictkit.client.internal.generated.BrowserApi;
import io.tredictkit.client.internal.http.CallContext;
import io.tredictkit.client.internal.http.HttpClients;
import io.tredictkit.client.internal.http.RatePause;
import io.tredictkit.client.internal.http.Sender;
import io.tredictkit.client.internal.http.Transport;
import io.tredictkit.client.internal.input.Environment;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/**
 * The Tredict Partner API. {@link TredictApi} says what each call promises.
 *
 * <p>A client is thread-safe. Build one and share it: its calls keep their order for each athlete,
 * remember each other's requests, and share one pause after a 429 and their reads of the event
 * list.
 */
public final class TredictClient implements TredictApi, AutoCloseable {
  /** The {@link Builder#settleTime} of a client that sets none: two minutes. */
  public static final Duration DEFAULT_SETTLE_TIME = Duration.ofMinutes(2);

  private final Account account;
  private final HttpClients http;
  private final Calls calls;
  private final AsyncRunner runner;
  private final Duration deadline;
  private final AsyncTredictClient async;

  private TredictClient(
      Account account, HttpClients http, Calls calls, AsyncRunner runner, Duration deadline) {
    this.account = account;
    this.http = http;
    this.calls = calls;
    this.runner = runner;
    this.deadline = deadline;
    this.async = new AsyncTredictClient(calls, runner, deadline);
  }

  /** Starts a client, which needs at least a base URL and credentials. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public Handshake initRegisterHandshake() {
    return calls.initRegisterHandshake(deadline).run();
  }

  @Override
  public URI registrationUrl(Handshake handshake) {
    return BrowserApi.openRegistrationForm(account.formUrl(), handshake.registerCode()).url().uri();
  }

  @Override
  public boolean ensureActive(String userId) {
    return calls.ensureActive(userId, deadline).run();
  }

  @Override
  public void activateUser(String userId) {
    calls.activateUser(userId, deadline).run();
  }

  @Override
  public boolean ensureRemoved(String userId) {
    return calls.ensureRemoved(userId, deadline).run();
  }

  @Override
  public void removeUser(String userId) {
    calls.removeUser(userId, deadline).run();
  }

  @Override
  public EventList eventList() {
    return calls.eventList(deadline).run();
  }

  @Override
  public SendOutcome activateOnce(String userId) {
    return calls.once(userId, Change.ACTIVATION, deadline).run();
  }

  @Override
  public SendOutcome removeOnce(String userId) {
    return calls.once(userId, Change.REMOVAL, deadline).run();
  }

  @Override
  public Map<String, BulkOutcome> ensureAllActive(
      Collection<String> userIds, BulkProgress progress) {
    return calls.ensureAll(userIds, Change.ACTIVATION, progress, deadline).run();
  }

  @Override
  public Map<String, BulkOutcome> ensureAllRemoved(
      Collection<String> userIds, BulkProgress progress) {
    return calls.ensureAll(userIds, Change.REMOVAL, progress, deadline).run();
  }

  /** Returns the partner's client id. */
  public String clientId() {
    return account.clientId();
  }

  /** Returns where this client reaches Tredict. */
  public URI baseUrl() {
    return account.baseUrl().uri();
  }

  /** Returns the main calls as futures. They share this client's settings, and close with it. */
  public AsyncTredictClient async() {
    return async;
  }

  /**
   * Returns this client with another {@link Builder#deadline}, such as a short one for a web
   * request. The two share everything else, and closing one closes both.
   */
  public TredictClient withDeadline(Duration deadline) {
    return new TredictClient(account, http, calls, runner, Builder.checkedDeadline(deadline));
  }

  /**
   * Releases connections and threads, and leaves your own {@code OkHttpClient} and executor
   * running. Calls that have been made go on to their end. A later one throws {@link
   * IllegalStateException}.
   */
  @Override
  public void close() {
    calls.close();
    runner.close();
    http.close();
  }

  private record Account(String clientId, HttpUrl baseUrl, HttpUrl formUrl) {}

  /** Collects the settings of a {@link TredictClient}. A bad value is refused where it is set. */
  public static final class Builder {
    /** OkHttp counts milliseconds in an int. */
    private static final Duration LONGEST = Duration.ofDays(24);

    private @Nullable HttpUrl baseUrl;
    private @Nullable HttpUrl formUrl;
    private String clientId = "";
    private @Nullable String authorization;
    private Duration timeout = Duration.ofSeconds(30);
    private int maxRetries = 2;
    private Duration maxRetryWait = Duration.ofSeconds(60);
    private Duration settleTime = DEFAULT_SETTLE_TIME;
    private Clock clock = Clock.systemUTC();
    private long maxResponseBytes = 64L << 20;
    private @Nullable OkHttpClient httpClient;
    private Duration deadline = CallContext.FOREVER;
    private TredictListener listener = event -> {};
    private @Nullable Executor executor;

    private Builder() {}

    /** Sets where your backend reaches Tredict. Required; a path prefix is fine. */
    public Builder baseUrl(String url) {
      baseUrl = checkedUrl("baseUrl", url);
      return this;
    }

    /** Like {@link #baseUrl(String)}. */
    public Builder baseUrl(URI url) {
      return baseUrl(requireNonNull(url, "baseUrl is null").toString());
    }

    /** Sets where browsers reach Tredict, if that is not the base URL. */
    public Builder formUrl(String url) {
      formUrl = checkedUrl("formUrl", url);
      return this;
    }

    /** Like {@link #formUrl(String)}. */
    public Builder formUrl(URI url) {
      return formUrl(requireNonNull(url, "formUrl is null").toString());
    }

    /** Sets the partner credentials that Tredict gave you. Required. */
    public Builder credentials(String clientId, String clientSecret) {
      if (requireNonNull(clientId, "clientId is null").isBlank() || clientId.contains(":")) {
        throw new IllegalArgumentException("clientId must not be blank or contain a colon");
      }
      if (requireNonNull(clientSecret, "clientSecret is null").isEmpty()) {
        throw new IllegalArgumentException("clientSecret must not be empty");
      }
      this.clientId = clientId;
      authorization =
          "Basic "
              + Base64.getEncoder().encodeToString((clientId + ":" + clientSecret).getBytes(UTF_8));
      return this;
    }

    /**
     * Takes the settings in {@code TREDICT_BASE_URL}, {@code TREDICT_CLIENT_ID}, {@code
     * TREDICT_CLIENT_SECRET} and the optional {@code TREDICT_FORM_URL}. A setting that you made
     * before this call is a default for its variable, and one after it wins.
     *
     * @throws IllegalStateException naming each variable that is missing, or one that is unusable
     */
    public Builder fromEnv() {
      return from(new Environment(System.getenv()));
    }

    Builder from(Environment env) {
      List<String> needed = new ArrayList<>();
      if (baseUrl == null) {
        needed.add(Environment.BASE_URL);
      }
      if (authorization == null
          || env.has(Environment.CLIENT_ID)
          || env.has(Environment.CLIENT_SECRET)) {
        needed.addAll(List.of(Environment.CLIENT_ID, Environment.CLIENT_SECRET));
      }
      env.require(needed);
      env.read(Environment.BASE_URL, this::baseUrl);
      env.read(Environment.FORM_URL, this::formUrl);
      env.read(Environment.CLIENT_ID, id -> credentials(id, env.get(Environment.CLIENT_SECRET)));
      return this;
    }

    /** Sets how long an attempt may take, from connecting to the last byte. 30 s by default. */
    public Builder timeout(Duration timeout) {
      this.timeout = atLeast(Duration.ofMillis(1), "timeout", timeout);
      return this;
    }

    /**
     * Sets how long a whole call may take, with its retries and all its waits. There is none by
     * default. A request that is under way is cut off, which leaves an activation in doubt.
     */
    public Builder deadline(Duration deadline) {
      this.deadline = checkedDeadline(deadline);
      return this;
    }

    /**
     * Sets how often a failed request is sent again. 2 by default. Even with 0, the event list is
     * read after an activation that leaves a doubt. With 1 or more, a 429 is not counted for up to
     * {@link #maxRetryWait} if other calls are under way, since they share its cause.
     */
    public Builder maxRetries(int maxRetries) {
      if (maxRetries < 0) {
        throw new IllegalArgumentException("maxRetries must be 0 or more, not " + maxRetries);
      }
      this.maxRetries = maxRetries;
      return this;
    }

    /**
     * Sets the longest wait of a single call between two requests. 60 s by default; tests can set
     * zero. A call whose {@code Retry-After} asks for more is not retried.
     */
    public Builder maxRetryWait(Duration maxRetryWait) {
      this.maxRetryWait = atLeast(Duration.ZERO, "maxRetryWait", maxRetryWait);
      return this;
    }

    /**
     * Sets how long Tredict may need until an activation or a removal has happened and shows in the
     * event list. Two minutes by default. For that long, a list that lacks the request proves
     * nothing: a 200 stands, and a request in doubt is not repeated. Zero trusts the list at once.
     */
    public Builder settleTime(Duration settleTime) {
      this.settleTime = atLeast(Duration.ZERO, "settleTime", settleTime);
      return this;
    }

    /** Sets the clock on which the settle time passes, such as the mock's in a test. */
    public Builder clock(Clock clock) {
      this.clock = requireNonNull(clock, "clock is null");
      return this;
    }

    /** Sets the largest body that is read, counted after unzipping. 64 MiB by default. */
    public Builder maxResponseBytes(long maxResponseBytes) {
      if (maxResponseBytes < 1) {
        throw new IllegalArgumentException(
            "maxResponseBytes must be 1 or more, not " + maxResponseBytes);
      }
      this.maxResponseBytes = maxResponseBytes;
      return this;
    }

    /**
     * Sends through a copy of your client, with its proxy, TLS settings and interceptors. The copy
     * has no resends, redirects, authenticator or cache, and {@link #timeout} is its call timeout.
     * Your interceptors see the credentials and the codes, so do not let them log those.
     */
    public Builder httpClient(OkHttpClient httpClient) {
      this.httpClient = requireNonNull(httpClient, "httpClient is null");
      return this;
    }

    /** Sets who hears of each request, with its operation, attempt, outcome and duration. */
    public Builder listener(TredictListener listener) {
      this.listener = requireNonNull(listener, "listener is null");
      return this;
    }

    /**
     * Runs the calls of {@link TredictClient#async} on your executor, in place of 16 daemon
     * threads. A call blocks its thread until it ends. If the executor rejects a call, its future
     * fails.
     */
    public Builder executor(Executor executor) {
      this.executor = requireNonNull(executor, "executor is null");
      return this;
    }

    /**
     * Builds the client, without contacting anyone.
     *
     * @throws IllegalStateException if the base URL or the credentials are missing
     */
    public TredictClient build() {
      if (baseUrl == null) {
        throw new IllegalStateException("baseUrl is required, such as http://127.0.0.1:8480");
      }
      if (authorization == null) {
        throw new IllegalStateException("credentials(clientId, clientSecret) are required");
      }
      HttpClients http = new HttpClients(httpClient, timeout);
      Transport transport = new Transport(http, authorization, maxResponseBytes);
      Sender sender = new Sender(baseUrl, transport, new RatePause(maxRetryWait), listener);
      return new TredictClient(
          new Account(clientId, baseUrl, requireNonNullElse(formUrl, baseUrl)),
          http,
          new Calls(
              sender,
              new RetryPolicy(maxRetries, maxRetryWait),
              new RecentRequests(clock, settleTime)),
          new AsyncRunner(executor),
          deadline);
    }

    private static Duration checkedDeadline(Duration deadline) {
      return atLeast(Duration.ofMillis(1), "deadline", deadline);
    }

    private static Duration atLeast(Duration least, String setting, Duration value) {
      if (requireNonNull(value, setting + " is null").compareTo(least) < 0
          || value.compareTo(LONGEST) > 0) {
        throw new IllegalArgumentException(
            setting + " must be from " + least.toMillis() + " ms to 24 days, not " + value);
      }
      return value;
    }

    // The messages leave the URL out, because it may hold a password.
    private static HttpUrl checkedUrl(String setting, String text) {
      HttpUrl url = HttpUrl.parse(requireNonNull(text, setting + " is null"));
      if (url == null) {
        throw new IllegalArgumentException(setting + " must be an absolute http or https URL");
      }
      if (!url.username().isEmpty() || !url.password().isEmpty()) {
        throw new IllegalArgumentException(
            setting + " must not hold a user or password; use credentials(clientId, clientSecret)");
      }
      if (url.query() != null || url.fragment() != null) {
        throw new IllegalArgumentException(setting + " must not have a query or a fragment");
      }
      return url;
    }
  }
}
