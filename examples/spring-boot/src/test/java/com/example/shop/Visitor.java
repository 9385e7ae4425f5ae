package com.example.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One person's browser. It keeps cookies, and follows redirects within the shop. */
final class Visitor {
  private static final Pattern TOKEN = Pattern.compile("name=\"_csrf\" value=\"(.+?)\"");

  private final HttpClient http =
      HttpClient.newBuilder().cookieHandler(new CookieManager()).build();
  private final URI shop;

  Visitor(URI shop) {
    this.shop = shop;
  }

  /** Returns the page that the sign-in leads to. */
  String signIn(String name) {
    return submit(open("/sign-in"), "/sign-in", "name", name).body();
  }

  String signInAsStaff(String name, String password) {
    return submit(open("/staff/sign-in"), "/staff/sign-in", "username", name, "password", password)
        .body();
  }

  /** Presses the button, and returns the address of Tredict's form. */
  URI connect() {
    return location(press("/connect")).orElseThrow();
  }

  URI replace() {
    return location(press("/replace")).orElseThrow();
  }

  void cancel() {
    press("/cancel");
  }

  /** Submits a form of the account page. */
  HttpResponse<String> press(String action) {
    return submit(open("/"), action);
  }

  String open(Object address) {
    return send(HttpRequest.newBuilder(shop.resolve(address.toString()))).body();
  }

  /** Posts the names and values in {@code fields}, with the CSRF token of that page. */
  HttpResponse<String> submit(String page, String action, String... fields) {
    Matcher token = TOKEN.matcher(page);
    assertThat(token.find()).as("a form in %s", page).isTrue();
    var form = new StringJoiner("&").add("_csrf=" + token.group(1));
    for (int i = 0; i < fields.length; i += 2) {
      form.add(fields[i] + "=" + URLEncoder.encode(fields[i + 1], UTF_8));
    }
    return post(action, form.toString());
  }

  HttpResponse<String> post(String action, String form) {
    return send(
        HttpRequest.newBuilder(shop.resolve(action))
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(BodyPublishers.ofString(form)));
  }

  private HttpResponse<String> send(HttpRequest.Builder request) {
    HttpResponse<String> answer =
        http.sendAsync(request.header("Accept", "text/html").build(), BodyHandlers.ofString())
            .join();
    return location(answer)
        .filter(next -> next.getPort() == shop.getPort())
        .map(next -> send(HttpRequest.newBuilder(next)))
        .orElse(answer);
  }

  private Optional<URI> location(HttpResponse<String> answer) {
    return answer.headers().firstValue("Location").map(shop::resolve);
  }
}
