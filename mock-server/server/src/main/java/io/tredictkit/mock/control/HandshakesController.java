package io.tredictkit.mock.control;

import static java.util.Objects.requireNonNullElseGet;

import io.tredictkit.mock.control.generated.CompletionInputJson;
import io.tredictkit.mock.control.generated.CompletionJson;
import io.tredictkit.mock.control.generated.HandshakeListJson;
import io.tredictkit.mock.control.generated.HandshakesApi;
import io.tredictkit.mock.sandbox.Landing;
import io.tredictkit.mock.sandbox.Onboarding.Outcome;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.web.Page;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/** Lists handshakes, and completes one in the athlete's place. */
final class HandshakesController implements HandshakesApi {
  private final Sandboxes sandboxes;
  private final HttpServletRequest request;

  /** A redirect leads to the mock as {@code request} has addressed it. */
  HandshakesController(Sandboxes sandboxes, HttpServletRequest request) {
    this.sandboxes = sandboxes;
    this.request = request;
  }

  @Override
  public HandshakeListJson listHandshakes(String clientId) {
    return new HandshakeListJson(
        sandboxes.get(clientId).handshakes().stream().map(Outputs::handshake).toList());
  }

  @Override
  public CompletionJson completeHandshake(String registerCode, @Nullable CompletionInputJson body) {
    CompletionInputJson input = requireNonNullElseGet(body, CompletionInputJson::new);
    Outcome outcome =
        input.getOutcome() == null ? Outcome.LINKED : Outcome.valueOf(input.getOutcome().name());
    StringBuffer url = request.getRequestURL();
    String mock = url.substring(0, url.length() - request.getRequestURI().length());
    Landing landing = sandboxes.onboarding(registerCode).complete(input.getUserId(), outcome);
    return new CompletionJson()
        .userId(landing.userId())
        .redirectUrl(landing.address(mock + Page.BUILT_IN_LANDING));
  }
}
