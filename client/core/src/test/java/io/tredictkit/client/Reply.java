package io.tredictkit.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.concurrent.CompletableFuture;
import okio.Buffer;
import okio.ByteString;

/** What a {@link ScriptedServer} does with one request. */
record Reply(ByteString content, boolean hangsUp, CompletableFuture<Void> released) {
  static final Reply OK = of(200, "OK");
  static final Reply DROP = hangUpAfter("");
  static final Reply SILENCE = new Reply(ByteString.EMPTY, false, completedFuture(null));

  /** Event lists for the athlete u1, who came back after a removal. Another is always active. */
  static final Reply ACTIVE = eventList("\"2024-01-01T00:00:00Z\", \"2024-03-01T00:00:00Z\"");

  static final Reply INACTIVE = eventList("\"2024-01-01T00:00:00Z\"");

  static final Reply LINKED = of(200, "{\"u1\": {}}");

  static Reply of(int status, String body, String... headers) {
    return of(status, body.getBytes(UTF_8), headers);
  }

  static Reply of(int status, byte[] body, String... headers) {
    Buffer bytes = new Buffer().writeUtf8("HTTP/1.1 " + status + " X\r\n");
    for (String header : headers) {
      bytes.writeUtf8(header + "\r\n");
    }
    bytes.writeUtf8("Content-Length: " + body.length + "\r\n\r\n").write(body);
    return new Reply(bytes.readByteString(), false, completedFuture(null));
  }

  static Reply hangUpAfter(String bytes) {
    return new Reply(ByteString.encodeUtf8(bytes), true, completedFuture(null));
  }

  Reply heldUntil(CompletableFuture<Void> signal) {
    return new Reply(content, hangsUp, signal);
  }

  private static Reply eventList(String activations) {
    return of(
        200,
        """
        {"u1": {"activationDates": [%s], "removalDates": ["2024-02-01T00:00:00Z"]},
         "other": {"activationDates": ["2024-01-01T00:00:00Z"]}}"""
            .formatted(activations));
  }
}
