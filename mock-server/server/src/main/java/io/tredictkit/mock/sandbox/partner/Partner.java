package io.tredictkit.mock.sandbox.partner;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.input.TextRules;
import io.tredictkit.mock.sandbox.random.RandomStream;
import java.security.MessageDigest;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A partner's credentials and settings. With no landing URL, the built-in page is used. */
public record Partner(
    String clientId,
    String clientSecret,
    String name,
    @Nullable LandingUrl landingUrl,
    RateLimit rateLimit,
    Assumptions assumptions) {

  private static final int LONGEST_NAME = 200;
  private static final Pattern CLIENT_ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

  public Partner {
    if (!CLIENT_ID.matcher(clientId).matches()) {
      throw Refusal.badInput(
          "clientId",
          "must be 1 to 64 of A-Z, a-z, 0-9, ., _ and -, starting with a letter or digit");
    }
    TextRules.requireLength("clientSecret", clientSecret, TextRules.LONGEST_SECRET);
    name = TextRules.requireLength("name", TextRules.trim(name), LONGEST_NAME);
  }

  /** A partner with a generated secret, and a generated id if none is given. */
  public static Partner withDefaults(@Nullable String clientId) {
    String id = clientId == null ? "partner-" + RandomStream.secure().nextId() : clientId;
    String secret = RandomStream.secure().nextCode();
    return new Partner(id, secret, id, null, RateLimit.DEFAULT, Assumptions.DEFAULT);
  }

  public Partner withSecret(String secret) {
    return new Partner(clientId, secret, name, landingUrl, rateLimit, assumptions);
  }

  public boolean hasSecret(String secret) {
    return MessageDigest.isEqual(secret.getBytes(UTF_8), clientSecret.getBytes(UTF_8));
  }

  @Override
  public String toString() {
    return "Partner[" + clientId + "]";
  }
}
