package com.example.shop;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;

/** One person's browser. It keeps cookies, and follows no redirect. */
final class Visitor {
  private final HttpClient http =
      HttpClient.newBuilder().cookieHandler(new CookieManager()).build();
  private final URI shop;

  Visitor(URI shop) {
    this.shop = shop;
  }

  Visitor signIn(String name) {
    post("/sign-in", "name=" + URLEncoder.encode(name, UTF_8));
    return this;
  }

  /** Presses the button, and returns the address of Tredict's form. */
  URI connect() {
    return URI.create(post("/connect", "").headers().firstValue("Location").orElseThrow());
  }

  void cancel() {
    post("/cancel", "");
  }

  String open(Object address) {
    URI page = shop.resolve(address.toString());
    return send(HttpRequest.newBuilder(page).header("Accept", "text/html")).body();
  }

  HttpResponse<String> post(String path, String form) {
    return send(
        HttpRequest.newBuilder(shop.resolve(path))
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(BodyPublishers.ofString(form)));
  }

  private HttpResponse<String> send(HttpRequest.Builder request) {
    return http.sendAsync(request.build(), BodyHandlers.ofString()).join();
  }
}
