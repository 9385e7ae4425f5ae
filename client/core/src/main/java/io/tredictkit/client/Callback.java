package io.tredictkit.client;

import io.tredictkit.client.internal.input.LandingQuery;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a request to your landing page means. Only {@link Verified} may lead to an activation. */
public sealed interface Callback {
  /** Like {@link #authorizationCodeIn(Map)}, for the address of your landing page. */
  static Optional<String> authorizationCodeIn(URI landingUri) {
    return authorizationCodeIn(LandingQuery.decode(landingUri));
  }

  /**
   * Returns the {@code authorizationCode} that a request bears, to look up its handshake by. Anyone
   * can send any code, so go on to {@link Handshake#verify(Map)}.
   *
   * @return nothing if the code is missing, empty or repeated. Tredict's error redirect has none.
   */
  static Optional<String> authorizationCodeIn(Map<String, List<String>> query) {
    List<String> codes = LandingQuery.of(query).codes();
    return codes.size() == 1 && !codes.get(0).isEmpty()
        ? Optional.of(codes.get(0))
        : Optional.empty();
  }

  /**
   * The request bears the handshake's {@code authorizationCode}.
   *
   * @param userId the athlete to store and activate
   */
  record Verified(String userId) implements Callback {}

  /**
   * The request has an {@code error} parameter. Nothing authenticates it, so anyone can send one:
   * tell the customer, and never act on its {@code userId}.
   *
   * @param error such as {@code could_not_connect_athlete_to_partner}
   * @param userId as given, or null if there was none
   */
  record Failed(String error, @Nullable String userId) implements Callback {}

  /**
   * The request is not Tredict's answer to this handshake.
   *
   * @param reason the first check that it failed
   */
  record Rejected(Reason reason) implements Callback {}

  /** Why a callback was {@link Rejected}. */
  enum Reason {
    /** There is no {@code authorizationCode} or no {@code userId}. */
    MISSING_PARAMETER,
    /** One of the two is given more than once. */
    REPEATED_PARAMETER,
    /** The {@code authorizationCode} is not this handshake's. */
    WRONG_CODE,
    /** The {@code userId} is blank, {@code .} or {@code ..}, or has a control character. */
    BAD_USER_ID
  }
}
