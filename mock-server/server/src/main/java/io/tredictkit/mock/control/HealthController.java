package io.tredictkit.mock.control;

import io.tredictkit.mock.control.generated.HealthApi;
import io.tredictkit.mock.control.generated.HealthJson;
import io.tredictkit.mock.web.Build;
import io.tredictkit.mock.web.OpenToAll;
import org.springframework.web.bind.annotation.RestController;

/** Tells a script that the mock is up. */
@RestController
@OpenToAll
public final class HealthController implements HealthApi {
  @Override
  public HealthJson getHealth() {
    return new HealthJson().status("ok").version(Build.VERSION);
  }
}
