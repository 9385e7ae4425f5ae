package io.tredictkit.mock.junit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.regex.Pattern;

/** The Partner API as a backend calls it, with plain HTTP. */
record Api(URI baseUrl, MockPartner partner) {
  static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  Api(MockPartner partner) {
    this(partner.baseUrl(), partner);
  }

  /** The value of a JSON field or a query parameter, or null. */
  static String value(Object text, String name) {
    var found = Pattern.compile(name + "(?:\":\"|=)([\\w-]+)").matcher(text.toString());
    return found.find() ? found.group(1) : null;
  }

  HttpResponse<String> send(String method, String path) throws IOException, InterruptedException {
    byte[] credentials = (partner.clientId() + ":" + partner.clientSecret()).getBytes(UTF_8);
    var request =
        HttpRequest.newBuilder(URI.create(baseUrl + "/user/partner/" + path))
            .method(method, HttpRequest.BodyPublishers.noBody())
            .header("Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials));
    return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  int get(String path) throws IOException, InterruptedException {
    return send("GET", path).statusCode();
  }

  URI form(String handshake) {
    return URI.create(baseUrl + "/registrieren/?registerCode=" + value(handshake, "registerCode"));
  }

  URI newForm() throws IOException, InterruptedException {
    return form(send("GET", "init-register-handshake").body());
  }
}
