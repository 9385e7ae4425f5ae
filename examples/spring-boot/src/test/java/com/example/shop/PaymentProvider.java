package com.example.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Signs events, and sends them to the shop's webhook. */
record PaymentProvider(URI shop) {
  static final String SECRET = "webhook-secret-of-the-tests";

  private static final HttpClient HTTP = HttpClient.newHttpClient();

  static String active(String customer, Instant asOf) {
    return event(customer, "active", asOf).toString();
  }

  static String cancelled(String customer, Instant end, Instant asOf) {
    return event(customer, "cancelled", asOf).put("end", end.toString()).toString();
  }

  static String sign(String body, String secret) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(secret.getBytes(UTF_8), "HmacSHA256"));
      return HexFormat.of().formatHex(mac.doFinal(body.getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Sends these in this order, and expects the shop to accept each. */
  void deliver(String... events) {
    for (String event : events) {
      HttpResponse<String> answer = send(event, sign(event, SECRET));
      assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    }
  }

  HttpResponse<String> send(String body, String signature) {
    var request =
        HttpRequest.newBuilder(shop.resolve(PaymentWebhook.PATH))
            .header("Content-Type", "application/json")
            .header("X-Signature", signature)
            .POST(BodyPublishers.ofString(body));
    return HTTP.sendAsync(request.build(), BodyHandlers.ofString()).join();
  }

  private static ObjectNode event(String customer, String status, Instant asOf) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("customer", customer)
        .put("status", status)
        .put("asOf", asOf.toString());
  }
}
