package io.tredictkit.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;

/** What the tests send besides the client's calls: control requests and the athlete's form. */
public final class Http {
  static final ObjectMapper JSON = new ObjectMapper();

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private Http() {}

  public static Reply get(URI uri) throws IOException, InterruptedException {
    return send("GET", uri, "");
  }

  public static Reply send(String method, URI uri, String body, String... headers)
      throws IOException, InterruptedException {
    var request = HttpRequest.newBuilder(uri).method(method, BodyPublishers.ofString(body));
    if (headers.length > 0) {
      request.headers(headers);
    }
    return new Reply(CLIENT.send(request.build(), BodyHandlers.ofString()));
  }

  /** Sends a request line and headers as they are, and leaves the answer to the caller. */
  public static Socket begin(URI server, String head) throws IOException {
    var socket = new Socket(InetAddress.getLoopbackAddress(), server.getPort());
    socket.getOutputStream().write((head + "\r\n\r\n").getBytes(UTF_8));
    return socket;
  }

  /** With the form's content type, which the control API does not mind. */
  public static Reply post(URI uri, String body, int expectedStatus)
      throws IOException, InterruptedException {
    Reply answer = send("POST", uri, body, "Content-Type", "application/x-www-form-urlencoded");
    assertThat(answer.status()).as(answer.body()).isEqualTo(expectedStatus);
    return answer;
  }

  /** Opens the form, registers a new athlete, and returns where the browser is sent. */
  public static URI register(URI form) throws IOException, InterruptedException {
    assertThat(get(form).status()).isEqualTo(200);
    String athlete =
        "firstName=Zo%C3%AB&lastName=Test&email=zoe%40example.com&password=long-enough"
            + "&gender=female&birthYear=1990&terms=on&action=register";
    return form.resolve(post(form, athlete, 303).header("Location"));
  }
}
