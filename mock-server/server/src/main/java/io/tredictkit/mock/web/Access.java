package io.tredictkit.mock.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.security.MessageDigest;
import org.springframework.http.HttpHeaders;

/** Who may see secrets and change state under {@code /_mock}. */
public sealed interface Access {
  /** Throws a 401 or a 403 unless the request may go on. */
  void check(HttpServletRequest request);

  default boolean admits(HttpServletRequest request) {
    try {
      check(request);
      return true;
    } catch (HttpRefusal refusal) {
      return false;
    }
  }

  /** Programs on this machine, and the mock's own pages. */
  record Local() implements Access {
    @Override
    public void check(HttpServletRequest request) {
      LocalCallers.checkHost(request);
      LocalCallers.checkOrigin(request);
    }
  }

  /** Every program that can reach the mock, and the mock's own pages. */
  record Open() implements Access {
    @Override
    public void check(HttpServletRequest request) {
      LocalCallers.checkOrigin(request);
    }
  }

  /** Whoever has the token. One that was {@code generated} has to be shown to the user. */
  record Token(String token, boolean generated) implements Access {
    private static final String SCHEME = "Bearer ";

    @Override
    public void check(HttpServletRequest request) {
      String header = request.getHeader(HttpHeaders.AUTHORIZATION);
      if (header == null || !header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
        throw HttpRefusal.noToken("this needs the control token");
      }
      String given = header.substring(SCHEME.length()).strip();
      if (!MessageDigest.isEqual(given.getBytes(UTF_8), token.getBytes(UTF_8))) {
        throw HttpRefusal.noToken("the control token is wrong");
      }
    }

    @Override
    public String toString() {
      return "Token";
    }
  }
}
