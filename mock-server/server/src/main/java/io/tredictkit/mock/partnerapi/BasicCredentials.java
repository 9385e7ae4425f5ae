package io.tredictkit.mock.partnerapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tredictkit.mock.sandbox.Sandbox;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.web.HttpRefusal;
import io.tredictkit.mock.web.Printable;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Reads an {@code Authorization} header. No refusal quotes any part of it. */
final class BasicCredentials {
  private static final String SCHEME = "Basic ";

  private BasicCredentials() {}

  /** Returns the partner whose credentials these are, or throws a 401. */
  static Sandbox authenticate(@Nullable String header, Sandboxes sandboxes) {
    try {
      String[] pair = read(header);
      return sandboxes.authenticate(pair[0], pair[1]);
    } catch (Refusal refusal) {
      throw HttpRefusal.of(refusal);
    }
  }

  /** Returns the partner with this client id, whether or not the secret is right. */
  static @Nullable Sandbox partnerNamed(@Nullable String header, Sandboxes sandboxes) {
    try {
      return sandboxes.find(read(header)[0]);
    } catch (Refusal unreadable) {
      return null;
    }
  }

  /** Returns the client id for the dashboard to show, unless it may be a secret. */
  static @Nullable String shownClientId(@Nullable String header, Sandboxes sandboxes) {
    try {
      String[] pair = read(header);
      return sandboxes.mayBeASecret(pair[0], pair[1])
          ? "(hidden: are the id and the secret swapped?)"
          : '"' + Printable.line(pair[0]) + '"';
    } catch (Refusal unreadable) {
      return null;
    }
  }

  private static String[] read(@Nullable String header) {
    if (header == null) {
      throw refusal("there is no Authorization header");
    }
    if (!header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
      throw refusal("the Authorization header does not hold Basic credentials");
    }
    String[] pair = decode(header.substring(SCHEME.length()).strip()).split(":", 2);
    if (pair.length < 2) {
      throw refusal("the credentials have no colon");
    }
    return pair;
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
