package io.tredictkit.testing.backends;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The Partner API over plain sockets, because both of the JDK's clients resend a dropped GET. */
public final class Tredict {
  private static final int TIMEOUT_MILLIS = 30_000;
  private static final Duration BETWEEN_LISTS = Duration.ofMillis(250);
  private static final Pattern RESPONSE =
      Pattern.compile("(?s)HTTP/1\\.\\d (\\d{3})(.*?)\r\n\r\n(.*)");
  private static final Pattern RETRY_AFTER = Pattern.compile("(?im)^Retry-After: *(\\d+)");

  /** The code stays with the backend, and the customer goes to the form. */
  public record Handshake(String authorizationCode, String formUrl) {}

  private final URI mock;
  private final String credentials;
  private volatile boolean stopped;

  private EventList list = EventList.UNREAD;
  private Instant listRequestedAt = Instant.MIN;
  private Instant nextListAt = Instant.now();

  Tredict(URI mock, String clientId, String secret) {
    this.mock = mock;
    credentials = Base64.getEncoder().encodeToString((clientId + ":" + secret).getBytes(UTF_8));
  }

  public Optional<Handshake> handshake() {
    Answer answer = send("GET", "init-register-handshake");
    if (answer.status() != 200 || answer.isWebPage()) {
      return Optional.empty();
    }
    JsonObject codes = JsonParser.parseString(answer.body()).getAsJsonObject();
    return Optional.of(
        new Handshake(
            codes.get("authorizationCode").getAsString(),
            mock + "/registrieren/?registerCode=" + codes.get("registerCode").getAsString()));
  }

  public Answer activate(Link link) {
    return send("GET", "activate-user/" + link.athlete);
  }

  public Answer remove(Link link) {
    return send("DELETE", "remove-user/" + link.athlete);
  }

  /** A list that was requested after this call began. Callers who wait together share one. */
  public EventList eventList() {
    return listRequestedAfter(Instant.now());
  }

  /** From now on every call throws, also one that is under way, so its outcome is lost. */
  void stop() {
    stopped = true;
  }

  private synchronized EventList listRequestedAfter(Instant moment) {
    if (!listRequestedAt.isAfter(moment)) {
      sleepUntil(nextListAt);
      Instant requestedAt = Instant.now();
      Answer answer = send("GET", "event-list");
      list = EventList.of(answer);
      listRequestedAt = requestedAt;
      nextListAt = Instant.now().plus(answer.status() == 429 ? answer.retryAfter() : BETWEEN_LISTS);
    }
    return list;
  }

  private Answer send(String method, String operation) {
    requireRunning();
    Answer answer = exchange(method + " /user/partner/" + operation);
    requireRunning();
    return answer;
  }

  /** In HTTP/1.0, an answer has no chunks and ends with its connection. */
  @SuppressWarnings("AddressSelection") // The mock listens on one address.
  private Answer exchange(String request) {
    String head =
        "%s HTTP/1.0\r\nHost: %s\r\nAuthorization: Basic %s\r\n\r\n"
            .formatted(request, mock.getAuthority(), credentials);
    try (var socket = new Socket(mock.getHost(), mock.getPort())) {
      socket.setSoTimeout(TIMEOUT_MILLIS);
      socket.getOutputStream().write(head.getBytes(UTF_8));
      return parse(new String(socket.getInputStream().readAllBytes(), UTF_8));
    } catch (IOException dropped) {
      return Answer.NONE;
    }
  }

  private static Answer parse(String text) {
    Matcher response = RESPONSE.matcher(text);
    if (!response.matches()) {
      return Answer.NONE;
    }
    Matcher wait = RETRY_AFTER.matcher(response.group(2));
    return new Answer(
        Integer.parseInt(response.group(1)),
        response.group(3),
        Duration.ofSeconds(wait.find() ? Long.parseLong(wait.group(1)) : 1));
  }

  private void requireRunning() {
    if (stopped) {
      throw new CancellationException("The backend was stopped.");
    }
  }

  private static void sleepUntil(Instant moment) {
    try {
      Thread.sleep(Math.max(0, Duration.between(Instant.now(), moment).toMillis()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
