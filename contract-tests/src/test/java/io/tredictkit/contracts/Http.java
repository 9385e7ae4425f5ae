package io.tredictkit.contracts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;

/** What the tests send besides the client's calls: control requests and the athlete's form. */
final class Http {
  private static final HttpClient CLIENT = HttpClient.newHttpClient();

  private Http() {}

  static HttpResponse<String> get(URI uri) throws IOException, InterruptedException {
    return CLIENT.send(HttpRequest.newBuilder(uri).build(), BodyHandlers.ofString());
  }

  static HttpResponse<String> post(URI uri, String body, int expectedStatus)
      throws IOException, InterruptedException {
    var request =
        HttpRequest.newBuilder(uri)
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(BodyPublishers.ofString(body));
    var response = CLIENT.send(request.build(), BodyHandlers.ofString());
    assertThat(response.statusCode()).as(response.body()).isEqualTo(expectedStatus);
    return response;
  }

  /** Opens the form, registers a new athlete, and returns where the browser is sent. */
  static URI register(URI form) throws IOException, InterruptedException {
    assertThat(get(form).statusCode()).isEqualTo(200);
    String athlete =
        "firstName=Zo%C3%AB&lastName=Test&email=zoe%40example.com&password=long-enough"
            + "&gender=female&birthYear=1990&terms=on&action=register";
    return form.resolve(post(form, athlete, 303).headers().firstValue("Location").orElseThrow());
  }
}
