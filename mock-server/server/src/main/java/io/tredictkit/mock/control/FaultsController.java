package io.tredictkit.mock.control;

import static java.util.Objects.requireNonNullElseGet;

import io.tredictkit.mock.control.generated.FaultInputJson;
import io.tredictkit.mock.control.generated.FaultJson;
import io.tredictkit.mock.control.generated.FaultListJson;
import io.tredictkit.mock.control.generated.FaultsApi;
import io.tredictkit.mock.sandbox.Sandboxes;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.RestController;

/** Arms, lists and clears a partner's faults. */
@RestController
public record FaultsController(Sandboxes sandboxes) implements FaultsApi {
  @Override
  public FaultJson armFault(String clientId, @Nullable FaultInputJson body) {
    FaultInputJson input = requireNonNullElseGet(body, FaultInputJson::new);
    return FaultBodies.write(sandboxes.get(clientId).arm(FaultBodies.read(input)));
  }

  @Override
  public FaultListJson listFaults(String clientId) {
    return new FaultListJson(
        sandboxes.get(clientId).faults().stream().map(FaultBodies::write).toList());
  }

  @Override
  public void clearFaults(String clientId) {
    sandboxes.get(clientId).clearFaults();
  }

  @Override
  public void clearFault(String clientId, String faultId) {
    sandboxes.get(clientId).clearFault(faultId);
  }
}
