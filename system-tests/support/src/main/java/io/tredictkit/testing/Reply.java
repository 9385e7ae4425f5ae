package io.tredictkit.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;

/** What a server has sent. */
public record Reply(HttpResponse<String> response) {
  public int status() {
    return response.statusCode();
  }

  /** Null if there is none. */
  public String header(String name) {
    return response.headers().firstValue(name).orElse(null);
  }

  public String body() {
    return response.body();
  }

  public JsonNode json() throws IOException {
    return Http.JSON.readTree(body());
  }
}
