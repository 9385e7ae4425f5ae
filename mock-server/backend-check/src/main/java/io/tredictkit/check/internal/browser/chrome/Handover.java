package io.tredictkit.check.internal.browser.chrome;

import static io.tredictkit.check.internal.browser.chrome.DevTools.text;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.tredictkit.check.internal.browser.tab.Answer;
import io.tredictkit.check.internal.browser.tab.Gate;
import io.tredictkit.check.internal.browser.tab.Request;
import java.io.ByteArrayOutputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Takes a tab's requests from the browser to the gate, and brings the answers back. */
final class Handover {
  /** A page that the check makes up, to come from. */
  static final String ANOTHER_SITE = "http://another-site.invalid/";

  private final DevTools devTools;
  private final Gate gate;
  private final Backlog backlog;

  /** The browser can be told to load a page only by GET, so this takes that request's place. */
  private final AtomicReference<@Nullable Request> nextPage = new AtomicReference<>();

  Handover(DevTools devTools, Gate gate, Backlog backlog) {
    this.devTools = devTools;
    this.gate = gate;
    this.backlog = backlog;
  }

  void sendAsNextPage(Request request) {
    nextPage.set(request);
  }

  void take(String session, JsonObject paused) {
    String id = text(paused, "requestId");
    String type = text(paused, "resourceType");
    JsonObject request = paused.getAsJsonObject("request");
    if (type.equals("EventSource") && text(request, "url").startsWith("http")) {
      // It has no end, so it goes the way of a WebSocket.
      devTools.tell(session, "Fetch.continueRequest", Map.of("requestId", id));
      backlog.ended(text(paused, "networkId"));
      return;
    }
    CompletableFuture<Optional<Answer>> answer = answer(type, request);
    backlog.handedOver(text(paused, "networkId"), type.equals("Document"));
    var unused =
        answer
            .thenCompose(
                given -> {
                  backlog.answered(text(paused, "networkId"));
                  return giveBack(session, id, given);
                })
            .exceptionally(
                pageHasGone -> {
                  backlog.ended(text(paused, "networkId"));
                  return new JsonObject();
                });
  }

  private CompletableFuture<Optional<Answer>> answer(String type, JsonObject request) {
    if (type.equals("Stylesheet")) {
      // A bundle may refuse to start if its style sheet fails.
      return atOnce(Answer.standIn("text/css", ""));
    }
    if (text(request, "url").equals(ANOTHER_SITE)) {
      return atOnce(Answer.standIn("text/html", ""));
    }
    return kindOf(type)
        .flatMap(kind -> translate(kind, request))
        .filter(Handover::isNeeded)
        .map(wanted -> wanted.kind() == Request.Kind.PAGE ? page(wanted) : gate.send(wanted))
        .orElseGet(() -> CompletableFuture.completedFuture(Optional.empty()));
  }

  private CompletableFuture<Optional<Answer>> page(Request asked) {
    Request meant = nextPage.getAndSet(null);
    Request request =
        meant == null
            ? asked
            : new Request(asked.kind(), meant.method(), asked.url(), asked.headers(), meant.body())
                .with(meant.headers());
    return gate.send(request)
        .thenApply(
            given -> {
              // The browser's own error page would reload itself.
              Answer answer = given.orElseGet(() -> Answer.standIn("text/plain", ""));
              if (answer.status() == 307 || answer.status() == 308) {
                nextPage.set(meant);
              }
              return Optional.of(answer);
            });
  }

  private CompletableFuture<JsonObject> giveBack(
      String session, String id, Optional<Answer> given) {
    if (given.isEmpty()) {
      return devTools.ask(
          session, "Fetch.failRequest", Map.of("requestId", id, "errorReason", "Failed"));
    }
    Answer answer = given.get();
    List<Map<String, String>> headers =
        answer.headers().stream()
            .map(header -> Map.of("name", header.getKey(), "value", header.getValue()))
            .toList();
    return devTools
        .ask(
            session,
            "Fetch.fulfillRequest",
            Map.of(
                "requestId",
                id,
                "responseCode",
                answer.status(),
                "responsePhrase",
                "-",
                "responseHeaders",
                headers,
                "body",
                Base64.getEncoder().encodeToString(answer.body())))
        .exceptionallyCompose(refused -> giveBack(session, id, Optional.empty()));
  }

  private static Optional<Request.Kind> kindOf(String type) {
    return switch (type) {
      case "Document" -> Optional.of(Request.Kind.PAGE);
      case "XHR", "Fetch", "Preflight", "Ping" -> Optional.of(Request.Kind.FETCH);
      case "Script", "Other" -> Optional.of(Request.Kind.SCRIPT);
      default -> Optional.empty();
    };
  }

  /** A favicon is not, nor is what a page fetches in advance. */
  private static boolean isNeeded(Request request) {
    return !request.headers().getOrDefault("Accept", "").startsWith("image/")
        && !request.headers().containsKey("Sec-Purpose");
  }

  /** Empty for an address that is not on the web, such as a file's. */
  private static Optional<Request> translate(Request.Kind kind, JsonObject request) {
    Map<String, String> headers = new HashMap<>();
    request
        .getAsJsonObject("headers")
        .asMap()
        .forEach((name, value) -> headers.put(name, value.getAsString()));
    var body = new ByteArrayOutputStream();
    if (request.has("postDataEntries")) {
      for (JsonElement part : request.getAsJsonArray("postDataEntries")) {
        body.writeBytes(Base64.getDecoder().decode(text(part.getAsJsonObject(), "bytes")));
      }
    }
    try {
      return Optional.of(new URL(text(request, "url")))
          .filter(url -> url.getProtocol().startsWith("http"))
          .map(url -> new Request(kind, text(request, "method"), url, headers, body.toByteArray()));
    } catch (MalformedURLException e) {
      return Optional.empty();
    }
  }

  private static CompletableFuture<Optional<Answer>> atOnce(Answer answer) {
    return CompletableFuture.completedFuture(Optional.of(answer));
  }
}
