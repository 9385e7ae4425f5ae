package io.tredictkit.mock.control;

import static java.util.Objects.requireNonNullElseGet;

import io.tredictkit.mock.control.generated.ClockApi;
import io.tredictkit.mock.control.generated.ClockChangeJson;
import io.tredictkit.mock.control.generated.ClockJson;
import io.tredictkit.mock.sandbox.Sandboxes;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.RestController;

/** Reads and moves a partner's clock. */
@RestController
public record ClockController(Sandboxes sandboxes) implements ClockApi {
  @Override
  public ClockJson getClock(String clientId) {
    return Outputs.clock(sandboxes.get(clientId).clock());
  }

  @Override
  public ClockJson changeClock(String clientId, @Nullable ClockChangeJson body) {
    ClockChangeJson change = requireNonNullElseGet(body, ClockChangeJson::new);
    return Outputs.clock(
        sandboxes.get(clientId).changeClock(Inputs.move(change), change.getFrozen()));
  }
}
