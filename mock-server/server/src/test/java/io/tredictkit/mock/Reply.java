package io.tredictkit.mock;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** An answer of the mock. */
record Reply(HttpResponse<String> response) {
  /** Tests write JSON with single quotes, to spare the backslashes. */
  static JsonNode json(String singleQuoted) {
    return JsonMapper.shared().readTree(singleQuoted.replace('\'', '"'));
  }

  JsonNode json() {
    return JsonMapper.shared().readTree(text());
  }

  int status() {
    return response.statusCode();
  }

  Reply expect(int status) {
    assertThat(status()).as("%s: %s", response.request(), reason()).isEqualTo(status);
    return this;
  }

  String text() {
    return response.body();
  }

  String field(String name) {
    return json().required(name).asString();
  }

  Document page() {
    return Jsoup.parse(text());
  }

  String header(String name) {
    return response.headers().firstValue(name).orElse(null);
  }

  String reason() {
    return header("X-Mock-Reason");
  }

  /** Checks that this is a problem document with the status, and returns its detail. */
  String problem(int status) {
    assertThat(expect(status).header("Content-Type")).isEqualTo("application/problem+json");
    assertThat(json().required("status").asInt()).isEqualTo(status);
    assertThat(field("title")).isNotBlank();
    return field("detail");
  }
}
