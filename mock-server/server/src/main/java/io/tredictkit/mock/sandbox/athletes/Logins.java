package io.tredictkit.mock.sandbox.athletes;

import io.tredictkit.mock.sandbox.limits.Limits;
import io.tredictkit.mock.sandbox.limits.Recent;
import io.tredictkit.mock.sandbox.random.RandomStream;
import org.jspecify.annotations.Nullable;

/** Who is logged in on the form. Tokens are unguessable even when the partner has a seed. */
public final class Logins {
  private static final int KEPT = 10_000;

  private static final int BYTES_EACH = 120;

  private final Recent<String, String> userIdByToken;
  private final RandomStream tokens = RandomStream.secure();

  public Logins(Limits limits) {
    userIdByToken = new Recent<>(limits, BYTES_EACH);
  }

  public String begin(String userId) {
    userIdByToken.keysToMakeRoom(KEPT).forEach(this::end);
    String token = tokens.nextCode();
    userIdByToken.put(token, userId);
    return token;
  }

  public @Nullable String userId(@Nullable String token) {
    return userIdByToken.get(token);
  }

  public void end(@Nullable String token) {
    userIdByToken.remove(token);
  }

  public long bytes() {
    return userIdByToken.bytes();
  }

  public void shrinkTo(long level) {
    userIdByToken.keysAbove(level).forEach(this::end);
  }

  public void close() {
    userIdByToken.close();
  }
}
