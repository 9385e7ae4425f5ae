package io.tredictkit.mock.control;

import static java.util.Objects.requireNonNullElseGet;

import io.tredictkit.mock.control.generated.CompletionInputJson;
import io.tredictkit.mock.control.generated.CompletionJson;
import io.tredictkit.mock.control.generated.HandshakeListJson;
import io.tredictkit.mock.control.generated.HandshakesApi;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.handshakes.Landing;
import io.tredictkit.mock.sandbox.handshakes.Outcome;
import io.tredictkit.mock.web.Page;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/** Lists handshakes, and completes one in the athlete's place. */
@RestController
public record HandshakesController(Sandboxes sandboxes) implements HandshakesApi {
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
    // A redirect leads to the mock as this request has addressed it.
    String mock = ServletUriComponentsBuilder.fromCurrentContextPath().build().toString();
    Landing landing = sandboxes.onboarding(registerCode).complete(input.getUserId(), outcome);
    return new CompletionJson()
        .userId(landing.userId())
        .redirectUrl(landing.address(mock + Page.BUILT_IN_LANDING));
  }
}
