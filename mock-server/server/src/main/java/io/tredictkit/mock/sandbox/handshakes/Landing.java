package io.tredictkit.mock.sandbox.handshakes;

import io.tredictkit.mock.sandbox.partner.LandingUrl;
import io.tredictkit.mock.sandbox.partner.Partner;
import org.jspecify.annotations.Nullable;

/** Where the athlete's browser goes after the form. */
public final class Landing {
  private final @Nullable LandingUrl url;
  private final String userId;
  private final String query;

  private Landing(Partner partner, String userId, String beforeUserId) {
    this.url = partner.landingUrl();
    this.userId = userId;
    // Codes and ids hold no character that a URL would have to encode.
    this.query = beforeUserId + "userId=" + userId;
  }

  public static Landing withCode(Partner partner, String userId, String authorizationCode) {
    return new Landing(partner, userId, "authorizationCode=" + authorizationCode + "&");
  }

  public static Landing withError(Partner partner, String userId) {
    return new Landing(partner, userId, "error=could_not_connect_athlete_to_partner&");
  }

  public static Landing withoutCode(Partner partner, String userId) {
    return new Landing(partner, userId, "");
  }

  public boolean isError() {
    return query.startsWith("error=");
  }

  public String userId() {
    return userId;
  }

  /** The partner's page or, if it has none, {@code builtInPage}, with the callback's query. */
  public String address(String builtInPage) {
    return url == null ? builtInPage + "?" + query : url.with(query);
  }
}
