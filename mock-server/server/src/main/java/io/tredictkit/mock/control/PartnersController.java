package io.tredictkit.mock.control;

import static java.util.Objects.requireNonNullElseGet;

import io.tredictkit.mock.control.generated.PartnerInputJson;
import io.tredictkit.mock.control.generated.PartnerJson;
import io.tredictkit.mock.control.generated.PartnerListJson;
import io.tredictkit.mock.control.generated.PartnerPatchJson;
import io.tredictkit.mock.control.generated.PartnersApi;
import io.tredictkit.mock.sandbox.Sandbox;
import io.tredictkit.mock.sandbox.Sandboxes;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.RestController;

/** Creates, changes, resets and deletes sandboxes. */
@RestController
public record PartnersController(Sandboxes sandboxes) implements PartnersApi {
  @Override
  public PartnerJson createPartner(@Nullable PartnerInputJson body) {
    PartnerInputJson input = requireNonNullElseGet(body, PartnerInputJson::new);
    return Outputs.partner(sandboxes.create(Inputs.setup(input)));
  }

  @Override
  public PartnerListJson listPartners() {
    return new PartnerListJson(sandboxes.all().stream().map(Outputs::partner).toList());
  }

  @Override
  public PartnerJson getPartner(String clientId) {
    return Outputs.partner(sandboxes.get(clientId));
  }

  @Override
  public PartnerJson patchPartner(String clientId, @Nullable PartnerPatchJson body) {
    PartnerPatchJson patch = requireNonNullElseGet(body, PartnerPatchJson::new);
    Sandbox sandbox = sandboxes.get(clientId);
    sandbox.patch(partner -> Inputs.patched(partner, patch), patch.getRateLimit() != null);
    return Outputs.partner(sandbox);
  }

  @Override
  public void resetPartner(String clientId) {
    sandboxes.get(clientId).reset();
  }

  @Override
  public void exhaustRateLimit(String clientId) {
    sandboxes.get(clientId).exhaustRateLimit();
  }

  @Override
  public void deletePartner(String clientId) {
    sandboxes.delete(clientId);
  }
}
