package io.tredictkit.mock.sandbox.athletes;

import io.tredictkit.mock.sandbox.lists.Recent;
import io.tredictkit.mock.sandbox.random.RandomStream;
import org.jspecify.annotations.Nullable;

/** Who is logged in on the form. Tokens are unguessable even when the partner has a seed. */
public final class Logins {
  private static final int KEPT = 10_000;

  private final Recent<String, String> userIdByToken;

  /** The codes whose form a browser is about to open again, right after its login. */
  private final Recent<String, Boolean> returning;

  private final RandomStream tokens = RandomStream.secure();

  public Logins(Recent<String, String> userIdByToken, Recent<String, Boolean> returning) {
    this.userIdByToken = userIdByToken;
    this.returning = returning;
  }

  public String begin(String userId) {
    String token = tokens.nextCode();
    userIdByToken.putAmong(KEPT, token, userId);
    return token;
  }

  public @Nullable String userId(@Nullable String token) {
    return userIdByToken.get(token);
  }

  public void end(@Nullable String token) {
    userIdByToken.remove(token);
  }

  public void expectReturnTo(String registerCode) {
    returning.putAmong(KEPT, registerCode, true);
  }

  /** True only for the first time that the form is opened after a login. */
  public boolean takeReturnTo(String registerCode) {
    boolean expected = returning.get(registerCode) != null;
    returning.remove(registerCode);
    return expected;
  }
}
