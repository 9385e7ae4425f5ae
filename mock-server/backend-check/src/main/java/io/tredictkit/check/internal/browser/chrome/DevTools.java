package io.tredictkit.check.internal.browser.chrome;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.browser.tab.Threads;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The connection to the browser. A session stands for one page, and "" for the browser itself. */
final class DevTools implements WebSocket.Listener {
  /** The browser would not do it, mostly because the page has gone. */
  static final class Refused extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Refused(String why) {
      super(why);
    }
  }

  /** Is told a session's events in their order, and must not block. */
  interface Listener {
    void on(String event, JsonObject details);
  }

  private record Call(String session, CompletableFuture<JsonObject> result) {}

  static final String BROWSER = "";

  private static final Gson GSON = new Gson();

  private final Map<Integer, Call> calls = new ConcurrentHashMap<>();
  private final Map<String, Listener> listeners = new ConcurrentHashMap<>();
  private final StringBuilder incoming = new StringBuilder();
  private CompletableFuture<WebSocket> outgoing;
  private int lastId;
  private @Nullable RuntimeException whyEnded;

  DevTools(URI address) {
    outgoing =
        HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .executor(Threads.POOL)
            .build()
            .newWebSocketBuilder()
            .buildAsync(address, this);
  }

  /** Waits for the result. */
  static JsonObject await(CompletableFuture<JsonObject> result) {
    try {
      return result.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  JsonObject call(String session, String method, Map<String, ?> parameters) {
    return await(ask(session, method, parameters));
  }

  /** For a command whose result does not matter. */
  @SuppressWarnings("FutureReturnValueIgnored")
  void tell(String session, String method, Map<String, ?> parameters) {
    ask(session, method, parameters);
  }

  synchronized CompletableFuture<JsonObject> ask(
      String session, String method, Map<String, ?> parameters) {
    if (whyEnded != null) {
      return CompletableFuture.failedFuture(whyEnded);
    }
    Map<String, Object> message =
        new HashMap<>(Map.of("id", ++lastId, "method", method, "params", parameters));
    if (!session.equals(BROWSER)) {
      message.put("sessionId", session);
    }
    var result = new CompletableFuture<JsonObject>();
    calls.put(lastId, new Call(session, result));
    outgoing =
        outgoing
            .thenComposeAsync(socket -> socket.sendText(GSON.toJson(message), true), Threads.POOL)
            .whenComplete(
                (socket, failure) -> {
                  if (failure != null) {
                    lost();
                  }
                });
    return result;
  }

  void listen(String session, Listener listener) {
    listeners.put(session, listener);
  }

  /** The browser answers no more calls of a page that has closed or crashed. */
  void forget(String session) {
    listeners.remove(session);
    calls.forEach(
        (id, call) -> {
          if (call.session().equals(session)) {
            calls.remove(id);
            call.result().completeExceptionally(new Refused("the page has gone"));
          }
        });
  }

  /** Fails all calls, now and later. */
  void end(RuntimeException why) {
    synchronized (this) {
      whyEnded = whyEnded == null ? why : whyEnded;
    }
    calls.values().forEach(call -> call.result().completeExceptionally(why));
  }

  @Override
  public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
    incoming.append(part);
    if (last) {
      JsonObject message = JsonParser.parseString(incoming.toString()).getAsJsonObject();
      incoming.setLength(0);
      receive(message);
    }
    socket.request(1);
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
    lost();
    return null;
  }

  @Override
  public void onError(WebSocket socket, Throwable error) {
    lost();
  }

  /** Empty if it is not there. */
  static String text(JsonObject object, String name) {
    return object.has(name) ? object.get(name).getAsString() : "";
  }

  private void lost() {
    end(new CannotRun("the browser has ended unexpectedly; the machine may be short of memory"));
  }

  private void receive(JsonObject message) {
    if (!message.has("id")) {
      listeners
          .getOrDefault(text(message, "sessionId"), (event, details) -> {})
          .on(text(message, "method"), message.getAsJsonObject("params"));
      return;
    }
    Call call = calls.remove(message.get("id").getAsInt());
    if (call != null && message.has("error")) {
      call.result()
          .completeExceptionally(new Refused(text(message.getAsJsonObject("error"), "message")));
    } else if (call != null) {
      call.result().complete(message.getAsJsonObject("result"));
    }
  }
}
