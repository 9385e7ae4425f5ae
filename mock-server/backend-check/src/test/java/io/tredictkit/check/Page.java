package io.tredictkit.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.regex.Pattern;
import org.apache.http.client.utils.URLEncodedUtils;

/** A request to the tests' backend, and its answer. */
final class Page {
  private final HttpExchange exchange;
  private final String parameters;

  Page(HttpExchange exchange) throws IOException {
    this.exchange = exchange;
    String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    parameters = exchange.getRequestURI().getRawQuery() + "&" + body;
  }

  String path() {
    return exchange.getRequestURI().getPath();
  }

  boolean isPost() {
    return exchange.getRequestMethod().equals("POST");
  }

  /** From the query or the form, or null. */
  String parameter(String name) {
    return URLEncodedUtils.parse(parameters, UTF_8).stream()
        .filter(pair -> pair.getName().equals(name))
        .findFirst()
        .map(pair -> pair.getValue())
        .orElse(null);
  }

  String cookie(String name) {
    String header = "" + exchange.getRequestHeaders().getFirst("Cookie");
    var value = Pattern.compile("(?:^|; )" + name + "=([^;]*)").matcher(header);
    return value.find() ? value.group(1) : "";
  }

  void setCookie(String cookie) {
    exchange.getResponseHeaders().add("Set-Cookie", cookie + "; Path=/; HttpOnly");
  }

  void redirect(String location) throws IOException {
    exchange.getResponseHeaders().add("Location", location);
    send(303, "text/plain", "See other.");
  }

  void html(String body) throws IOException {
    send(200, "text/html; charset=utf-8", "<!doctype html>" + body);
  }

  void send(int status, String type, String body) throws IOException {
    try (exchange) {
      byte[] bytes = body.getBytes(UTF_8);
      exchange.getResponseHeaders().add("Content-Type", type);
      exchange.sendResponseHeaders(status, bytes.length);
      exchange.getResponseBody().write(bytes);
    }
  }
}
