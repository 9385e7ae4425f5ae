package io.tredictkit.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tredictkit.client.internal.BrowserApi;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/**
 * The Tredict Partner API. Immutable and thread-safe: build one and share it.
 *
 * <p>A call retries whatever is safe to retry, and then throws a {@link TredictException}. An
 * interrupt ends a wait between attempts, and leaves the thread's flag set. A {@code userId} that
 * is blank, {@code .} or {@code ..} is an {@link IllegalArgumentException}.
 */
public final class TredictClient implements AutoCloseable {
  private final HttpUrl formUrl;
  private final HttpClients http;
  private final Operations operations;
  private final AsyncTredictClient async;
  private volatile boolean closed;

  private TredictClient(HttpUrl formUrl, HttpClients http, Operations operations) {
    this.formUrl = formUrl;
    this.http = http;
    this.operations = operations;
    this.async = new AsyncTredictClient(operations);
  }

  /** Starts a client, which needs at least a base URL and credentials. */
  public static Builder builder() {
    return new Builder();
  }

  /** Asks for a new pair of codes. Keep the result with your customer until the callback. */
  public Handshake initRegisterHandshake() {
    return operations.initRegisterHandshake(newCaller());
  }

  /** Returns the address of the German registration form, to send the athlete's browser to. */
  public URI registrationUrl(Handshake handshake) {
    return BrowserApi.openRegistrationForm(formUrl, handshake.registerCode()).url().uri();
  }

  /**
   * Activates an athlete unless the event list shows them as active, so that it is safe to repeat.
   * Simultaneous calls for one athlete on this client make one activation, and share its failure.
   * Other processes are yours to keep apart.
   *
   * @return true if this call activated the athlete
   * @throws ActivationUnknownException if the athlete may or may not be active; call again later
   * @throws NoHandshakeException if the athlete has not finished a handshake
   */
  public boolean ensureActive(String userId) {
    UserIds.requireSendable(userId);
    return operations.ensureActive(userId, newCaller());
  }

  /**
   * Activates an athlete, which starts monthly billing. Prefer {@link #ensureActive}: Tredict does
   * not say what activating an active athlete costs. After a failure that leaves a doubt, this call
   * reads the event list instead of blindly sending the request again.
   *
   * @throws ActivationUnknownException if the athlete may or may not be active now; after any other
   *     exception, this call has activated nobody
   * @throws NoHandshakeException if the athlete has not finished a handshake
   */
  public void activateUser(String userId) {
    UserIds.requireSendable(userId);
    operations.activateUser(userId, newCaller());
  }

  /**
   * Like {@link #removeUser}, but takes a 404 as done.
   *
   * @return false if the athlete was unknown or removed before this call
   */
  public boolean ensureRemoved(String userId) {
    UserIds.requireSendable(userId);
    return operations.ensureRemoved(userId, newCaller());
  }

  /**
   * Removes an athlete, which ends billing. The way back is a new handshake. A 404 that follows an
   * attempt with an unclear outcome counts as success.
   *
   * @throws UserNotFoundException if the athlete is unknown or was removed before
   */
  public void removeUser(String userId) {
    UserIds.requireSendable(userId);
    operations.removeUser(userId, newCaller());
  }

  /** Reads the history of every athlete who is linked to you, or once was. */
  public EventList eventList() {
    return operations.eventList(newCaller());
  }

  /** Returns the same calls as futures. They share this client's settings, and close with it. */
  public AsyncTredictClient async() {
    return async;
  }

  /**
   * Releases connections and threads, and leaves your own {@code OkHttpClient} running. Calls that
   * have begun go on to their end. A later one throws {@link IllegalStateException}.
   */
  @Override
  public void close() {
    closed = true;
    async.close();
    http.close();
  }

  static IllegalStateException closedException() {
    return new IllegalStateException("This TredictClient is closed");
  }

  private Caller newCaller() {
    if (closed) {
      throw closedException();
    }
    return new Caller();
  }

  /** Collects the settings of a {@link TredictClient}. A bad value is refused where it is set. */
  public static final class Builder {
    /** OkHttp counts milliseconds in an int. */
    private static final Duration LONGEST = Duration.ofDays(24);

    private @Nullable HttpUrl baseUrl;
    private @Nullable HttpUrl formUrl;
    private @Nullable String authorization;
    private Duration timeout = Duration.ofSeconds(30);
    private int maxRetries = 2;
    private Duration maxRetryWait = Duration.ofSeconds(60);
    private long maxResponseBytes = 64L << 20;
    private @Nullable OkHttpClient httpClient;

    private Builder() {}

    /** Sets where your backend reaches Tredict. Required; a path prefix is fine. */
    public Builder baseUrl(String url) {
      baseUrl = parse("baseUrl", url);
      return this;
    }

    /** Like {@link #baseUrl(String)}. */
    public Builder baseUrl(URI url) {
      return baseUrl(requireNonNull(url, "baseUrl is null").toString());
    }

    /** Sets where browsers reach Tredict, if that is not the base URL. */
    public Builder formUrl(String url) {
      formUrl = parse("formUrl", url);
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
      authorization = Credentials.basic(clientId, clientSecret, UTF_8);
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
     * Sets how often a failed request is sent again. 2 by default. Even with 0, the event list is
     * read after an activation that leaves a doubt.
     */
    public Builder maxRetries(int maxRetries) {
      if (maxRetries < 0) {
        throw new IllegalArgumentException("maxRetries must be 0 or more, not " + maxRetries);
      }
      this.maxRetries = maxRetries;
      return this;
    }

    /**
     * Sets the longest wait between two requests. 60 s by default; tests can set zero. A call whose
     * {@code Retry-After} asks for more is not retried.
     */
    public Builder maxRetryWait(Duration maxRetryWait) {
      this.maxRetryWait = atLeast(Duration.ZERO, "maxRetryWait", maxRetryWait);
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
      HttpClients http = HttpClients.basedOn(httpClient, timeout);
      Transport transport = new Transport(http, authorization, maxResponseBytes);
      RetryPolicy policy = new RetryPolicy(maxRetries, maxRetryWait);
      return new TredictClient(
          requireNonNullElse(formUrl, baseUrl), http, new Operations(baseUrl, transport, policy));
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
    private static HttpUrl parse(String setting, String text) {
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
