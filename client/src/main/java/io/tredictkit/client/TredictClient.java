package io.tredictkit.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tredictkit.client.generated.BrowserApi;
import io.tredictkit.client.generated.PartnerApi;
import java.net.URI;
import java.time.Duration;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/**
 * The four operations of the Tredict Partner API. Immutable and thread-safe: build one and share
 * it.
 *
 * <p>Each call reaches the network at most once. A failure is a {@link TredictException}.
 */
public final class TredictClient implements AutoCloseable {
  private final HttpUrl baseUrl;
  private final HttpUrl formUrl;
  private final Transport transport;

  private TredictClient(HttpUrl baseUrl, HttpUrl formUrl, Transport transport) {
    this.baseUrl = baseUrl;
    this.formUrl = formUrl;
    this.transport = transport;
  }

  /** Starts a client, which needs at least a base URL and credentials. */
  public static Builder builder() {
    return new Builder();
  }

  /** Asks for a new pair of codes. Keep the result with your customer until the callback. */
  public Handshake initRegisterHandshake() {
    return transport.fetch(PartnerApi.initRegisterHandshake(baseUrl), ResponseBodies::handshake);
  }

  /** Returns the address of the German registration form, to send the athlete's browser to. */
  public URI registrationUrl(Handshake handshake) {
    return BrowserApi.openRegistrationForm(formUrl, handshake.registerCode()).url().uri();
  }

  /**
   * Activates an athlete, which starts monthly billing.
   *
   * @throws ActivationUnknownException if the athlete may or may not be active now; after any other
   *     exception, this call has activated nobody
   * @throws NoHandshakeException if the athlete has not finished a handshake
   * @throws IllegalArgumentException if {@code userId} is blank, {@code .} or {@code ..}
   */
  public void activateUser(String userId) {
    try {
      transport.send(PartnerApi.activateUser(baseUrl, UserIds.requireSendable(userId)));
    } catch (TredictException failure) {
      throw failure.mayHaveTakenEffect() ? new ActivationUnknownException(failure) : failure;
    }
  }

  /**
   * Removes an athlete, which ends billing. The way back is a new handshake.
   *
   * @throws UserNotFoundException if the athlete is unknown or was removed before
   * @throws IllegalArgumentException if {@code userId} is blank, {@code .} or {@code ..}
   */
  public void removeUser(String userId) {
    transport.send(PartnerApi.removeUser(baseUrl, UserIds.requireSendable(userId)));
  }

  /** Reads the history of every athlete who is linked to you, or once was. */
  public EventList eventList() {
    return transport.fetch(PartnerApi.eventList(baseUrl), ResponseBodies::eventList);
  }

  /** Lets calls in progress finish. A later call throws {@link IllegalStateException}. */
  @Override
  public void close() {
    transport.close();
  }

  /** Collects the settings of a {@link TredictClient}. A bad value is refused where it is set. */
  public static final class Builder {
    private static final Duration LONGEST_TIMEOUT = Duration.ofDays(24);

    private @Nullable HttpUrl baseUrl;
    private @Nullable HttpUrl formUrl;
    private @Nullable String authorization;
    private Duration timeout = Duration.ofSeconds(30);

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

    /** Sets how long an attempt may take, from connecting to the last byte. 30 s by default. */
    public Builder timeout(Duration timeout) {
      if (requireNonNull(timeout, "timeout is null").compareTo(Duration.ofMillis(1)) < 0
          || timeout.compareTo(LONGEST_TIMEOUT) > 0) {
        throw new IllegalArgumentException("timeout must be from 1 ms to 24 days, not " + timeout);
      }
      this.timeout = timeout;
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
      return new TredictClient(
          baseUrl, formUrl == null ? baseUrl : formUrl, new Transport(authorization, timeout));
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
