package io.tredictkit.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.annotations.JsonAdapter;
import io.tredictkit.client.Callback.Reason;
import io.tredictkit.client.internal.input.LandingQuery;
import io.tredictkit.client.internal.input.UserIds;
import io.tredictkit.client.internal.json.GsonDates;
import java.io.Serializable;
import java.net.URI;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * The pair of codes for one onboarding. Keep it on your server, with the customer it is for.
 *
 * @param registerCode the public code, which goes into the address of the form
 * @param authorizationCode the private code, which comes back to your landing page
 * @param expiresAt when the form stops accepting {@code registerCode}
 */
public record Handshake(
    String registerCode, String authorizationCode, @JsonAdapter(GsonDates.class) Instant expiresAt)
    implements Serializable {

  /** Rebuilds a handshake that you stored. No part may be null or empty. */
  public Handshake {
    requireNonNull(expiresAt, "expiresAt is null");
    if (requireNonNull(registerCode, "registerCode is null").isEmpty()
        || requireNonNull(authorizationCode, "authorizationCode is null").isEmpty()) {
      throw new IllegalArgumentException("The codes of a handshake must not be empty");
    }
  }

  /** Like {@link #verify(Map)}, for the address of your landing page. It may be relative. */
  public Callback verify(URI landingUri) {
    return verify(LandingQuery.decode(landingUri));
  }

  /**
   * Checks a request to your landing page against this handshake, comparing in constant time.
   *
   * <p>Expiry is not checked. An athlete who submits the form in the last second is linked, and
   * refusing that callback would leave a link that you know nothing of.
   *
   * @param query the decoded query parameters; those that are not Tredict's are ignored
   */
  public Callback verify(Map<String, List<String>> query) {
    LandingQuery landing = LandingQuery.of(query);
    List<String> errors = landing.errors();
    List<String> codes = landing.codes();
    List<String> userIds = landing.userIds();
    if (!errors.isEmpty()) {
      return new Callback.Failed(errors.get(0), userIds.isEmpty() ? null : userIds.get(0));
    }
    if (codes.isEmpty() || userIds.isEmpty()) {
      return new Callback.Rejected(Reason.MISSING_PARAMETER);
    }
    if (codes.size() > 1 || userIds.size() > 1) {
      return new Callback.Rejected(Reason.REPEATED_PARAMETER);
    }
    if (!MessageDigest.isEqual(codes.get(0).getBytes(UTF_8), authorizationCode.getBytes(UTF_8))) {
      return new Callback.Rejected(Reason.WRONG_CODE);
    }
    String userId = userIds.get(0);
    return UserIds.isSendable(userId) && userId.chars().noneMatch(Character::isISOControl)
        ? new Callback.Verified(userId)
        : new Callback.Rejected(Reason.BAD_USER_ID);
  }

  /** Hides the {@code authorizationCode}, so that a handshake is safe to log. */
  @Override
  public String toString() {
    return "Handshake[registerCode=%s, authorizationCode=(hidden), expiresAt=%s]"
        .formatted(registerCode, expiresAt);
  }
}
