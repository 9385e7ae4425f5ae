package io.tredictkit.mock.sandbox;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Who is logged in on the form. Tokens are unguessable even when the partner has a seed. */
final class Logins {
  private static final int KEPT = 10_000;

  private final Map<String, String> userIdByToken = new LinkedHashMap<>();
  private final RandomStream tokens = RandomStream.secure();

  String begin(String userId) {
    if (userIdByToken.size() == KEPT) {
      end(userIdByToken.keySet().iterator().next());
    }
    String token = tokens.nextCode();
    userIdByToken.put(token, userId);
    return token;
  }

  @Nullable String userId(@Nullable String token) {
    return userIdByToken.get(token);
  }

  void end(@Nullable String token) {
    userIdByToken.remove(token);
  }
}
