package com.example.shop;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tredictkit.links.TredictLinks;
import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;

/**
 * Takes the events of a made-up payment provider. They may come twice, late or out of order, and
 * need no bookkeeping here, because the links keep the state with the newest time.
 */
@RestController
class PaymentWebhook {
  static final String PATH = "/payments/webhook";

  private static final int MOST_BYTES = 16_384;

  private final TredictLinks links;
  private final String secret;

  PaymentWebhook(TredictLinks links, @Value("${shop.webhook-secret:}") String secret) {
    this.links = links;
    this.secret = secret;
  }

  @PostMapping(PATH)
  ResponseEntity<String> receive(
      @RequestHeader(name = "X-Signature", defaultValue = "") String signature, InputStream request)
      throws IOException, GeneralSecurityException {
    if (secret.isBlank()) {
      return answer(HttpStatus.SERVICE_UNAVAILABLE, "shop.webhook-secret is not set.");
    }
    byte[] body = request.readNBytes(MOST_BYTES + 1);
    if (body.length > MOST_BYTES) {
      return answer(HttpStatus.PAYLOAD_TOO_LARGE, "The body has over " + MOST_BYTES + " bytes.");
    }
    // Unlike equals, this takes the same time wherever the two differ.
    if (!MessageDigest.isEqual(sign(body).getBytes(UTF_8), signature.getBytes(UTF_8))) {
      return answer(HttpStatus.UNAUTHORIZED, "X-Signature does not match the body.");
    }
    try {
      store(PaymentEvent.parse(body));
      return answer(HttpStatus.OK, "Accepted.");
    } catch (IllegalArgumentException e) {
      return answer(HttpStatus.BAD_REQUEST, String.valueOf(e.getMessage()));
    }
  }

  private void store(PaymentEvent event) {
    if (event.end() == null) {
      links.entitle(event.customer(), event.asOf());
    } else {
      links.entitleUntil(event.customer(), event.end(), event.asOf());
    }
  }

  private String sign(byte[] body) throws GeneralSecurityException {
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(secret.getBytes(UTF_8), mac.getAlgorithm()));
    return HexFormat.of().formatHex(mac.doFinal(body));
  }

  private static ResponseEntity<String> answer(HttpStatus status, String text) {
    return ResponseEntity.status(status).contentType(MediaType.TEXT_PLAIN).body(text + "\n");
  }
}
