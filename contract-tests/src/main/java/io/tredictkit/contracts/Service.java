package io.tredictkit.contracts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.stream.Collectors.joining;

import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Base64;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;

/** The service under check. It is sent no body, and none of its redirects is followed. */
final class Service {
  private static final String LOOPBACK = "localhost|127(\\.[0-9]+){3}|\\[::1]";

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final String baseUrl;
  private final String authorization;
  private final Duration timeout;

  Service(String baseUrl, String clientId, String clientSecret, Duration timeout) {
    this.baseUrl = checked(baseUrl).toASCIIString().replaceFirst("/+$", "");
    byte[] credentials = (clientId + ":" + clientSecret).getBytes(UTF_8);
    this.authorization = "Basic " + Base64.getEncoder().encodeToString(credentials);
    this.timeout = timeout;
  }

  /** The partner's credentials replace a contract's right ones. Wrong ones stay as they are. */
  HttpRequest prepare(Contract.Request request) {
    String query =
        request.queryParameters().entrySet().stream()
            .map(pair -> pair.getKey() + "=" + URLEncoder.encode(pair.getValue(), UTF_8))
            .collect(joining("&"));
    URI url = URI.create(baseUrl + request.urlPath() + (query.isEmpty() ? "" : "?" + query));
    var prepared = HttpRequest.newBuilder(url).method(request.method(), BodyPublishers.noBody());
    request.headers().forEach(prepared::header);
    if (request.credentials().endsWith(":" + Contract.SECRET)) {
      prepared.setHeader("Authorization", authorization);
    }
    return prepared.build();
  }

  Answer send(HttpRequest request) throws InterruptedException {
    // A timeout on the request itself would end with the headers, and a body can stall too.
    var pending = http.sendAsync(request, BodyHandlers.ofString());
    try {
      return Answer.of(pending.get(timeout.toMillis(), MILLISECONDS));
    } catch (TimeoutException e) {
      pending.cancel(true);
      throw noAnswer("it took more than " + timeout.toSeconds() + " s");
    } catch (ExecutionException e) {
      boolean unreached = e.getCause() instanceof ConnectException;
      throw noAnswer(
          unreached ? "the host is unknown or refuses connections" : String.valueOf(e.getCause()));
    }
  }

  private CheckFailure noAnswer(String why) {
    return new CheckFailure("no answer from " + baseUrl + ": " + why);
  }

  // The messages leave the URL out, because it may hold a password.
  private static URI checked(String baseUrl) {
    String expected = "BASE_URL must be an http or https URL with no user, query or fragment";
    URI url;
    try {
      url = new URI(baseUrl);
    } catch (URISyntaxException e) {
      throw new CheckFailure(expected);
    }
    String scheme = String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT);
    if (!scheme.matches("https?")
        || url.getHost() == null
        || url.getPort() > 65535
        || url.getRawUserInfo() != null
        || url.getRawQuery() != null
        || url.getRawFragment() != null) {
      throw new CheckFailure(expected);
    }
    if (scheme.equals("http") && !url.getHost().toLowerCase(Locale.ROOT).matches(LOOPBACK)) {
      throw new CheckFailure("http would show your secret to the network; use https");
    }
    return url;
  }
}
