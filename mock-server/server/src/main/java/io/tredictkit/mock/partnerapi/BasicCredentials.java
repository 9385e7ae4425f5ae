package io.tredictkit.mock.partnerapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tredictkit.mock.sandbox.Refusal;
import io.tredictkit.mock.sandbox.Sandbox;
import io.tredictkit.mock.sandbox.Sandboxes;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Reads an {@code Authorization} header. No refusal quotes any part of it. */
final class BasicCredentials {
  private static final String SCHEME = "Basic ";

  private BasicCredentials() {}

  static Sandbox authenticate(@Nullable String header, Sandboxes sandboxes) {
    if (header == null) {
      throw refusal("there is no Authorization header");
    }
    if (!header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
      throw refusal("the Authorization header does not hold Basic credentials");
    }
    String pair = decode(header.substring(SCHEME.length()).strip());
    int colon = pair.indexOf(':');
    if (colon < 0) {
      throw refusal("the credentials have no colon");
    }
    return sandboxes.authenticate(pair.substring(0, colon), pair.substring(colon + 1));
  }

  private static String decode(String base64) {
    try {
      return UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(Base64.getDecoder().decode(base64)))
          .toString();
    } catch (IllegalArgumentException e) {
      throw refusal("the credentials are not Base64");
    } catch (CharacterCodingException e) {
      throw refusal("the credentials are not UTF-8");
    }
  }

  private static Refusal refusal(String cause) {
    return new Refusal(
        Refusal.Kind.BAD_CREDENTIALS,
        cause + "; send \"Basic \" and the Base64 of clientId:clientSecret");
  }
}
