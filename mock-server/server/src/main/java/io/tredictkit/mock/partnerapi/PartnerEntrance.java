package io.tredictkit.mock.partnerapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tredictkit.mock.sandbox.Refusal;
import io.tredictkit.mock.sandbox.Sandbox;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.TextRules;
import io.tredictkit.mock.web.Entrance;
import io.tredictkit.mock.web.HttpRefusal;
import io.tredictkit.mock.web.PlainAnswer;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpHeaders;
import org.springframework.web.util.UriUtils;

/**
 * Checks route, credentials, rate limit and parameter, in that order. This cannot be left to Spring
 * MVC, which would run the handler of a GET for a HEAD, and so bill an athlete.
 */
public final class PartnerEntrance implements Entrance {
  private static final String SANDBOX = Sandbox.class.getName();

  private final Sandboxes sandboxes;

  public PartnerEntrance(Sandboxes sandboxes) {
    this.sandboxes = sandboxes;
  }

  /** The sandbox of the partner who sent a request that was admitted. */
  static Sandbox sandboxOf(HttpServletRequest request) {
    return (Sandbox) request.getAttribute(SANDBOX);
  }

  /** A path that is nobody else's is most likely a mistyped call to this API. */
  @Override
  public boolean owns(String rawPath) {
    return true;
  }

  @Override
  public void admit(
      HttpServletRequest request, HttpServletResponse response, FilterChain controllers)
      throws IOException, ServletException {
    String path = request.getRequestURI();
    Operation operation = Operation.at(path);
    HttpRefusal.requireMethod(request, operation.method);
    Sandbox sandbox =
        BasicCredentials.authenticate(request.getHeader(HttpHeaders.AUTHORIZATION), sandboxes);
    sandbox.admitRequest();
    if (operation.takesUserId) {
      checkUserId(operation.rawUserId(path));
    }

    request.setAttribute(SANDBOX, sandbox);
    controllers.doFilter(request, response);
    // The spec promises no body for two operations, so their generated methods return none.
    if (response.getContentType() == null) {
      PlainAnswer.write(response);
    }
  }

  private static void checkUserId(String raw) {
    if (raw.isEmpty()) {
      throw Refusal.badInput("userId is missing from the path; check that its variable is set");
    }
    try {
      TextRules.requireUserId(UriUtils.decode(raw, UTF_8));
    } catch (IllegalArgumentException e) {
      throw Refusal.badInput("userId has a broken percent escape; send the id as you received it");
    }
  }
}
