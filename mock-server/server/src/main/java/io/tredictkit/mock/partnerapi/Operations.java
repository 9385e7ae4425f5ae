package io.tredictkit.mock.partnerapi;

import io.tredictkit.mock.partnerapi.generated.HandshakeJson;
import io.tredictkit.mock.partnerapi.generated.PartnerApi;
import io.tredictkit.mock.partnerapi.generated.UserEventsJson;
import io.tredictkit.mock.sandbox.Sandbox;
import io.tredictkit.mock.sandbox.handshakes.Handshake;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.web.HttpRefusal;
import java.util.Map;
import org.springframework.http.HttpStatus;

/** The spec's four operations on one sandbox: the last step of a call. */
final class Operations implements PartnerApi {
  private final Sandbox sandbox;

  Operations(Sandbox sandbox) {
    this.sandbox = sandbox;
  }

  /** Checks the parameter and runs the operation. Nothing is written yet. */
  Answer run(Route route, String rawPath) {
    try {
      return switch (route) {
        case INIT_REGISTER_HANDSHAKE -> new Answer.Json(initRegisterHandshake());
        case EVENT_LIST -> new Answer.Json(eventList());
        case ACTIVATE_USER -> {
          activateUser(route.userId(rawPath));
          yield new Answer.Done();
        }
        case REMOVE_USER -> {
          removeUser(route.userId(rawPath));
          yield new Answer.Done();
        }
      };
    } catch (Refusal refusal) {
      // Tredict has no 409.
      return new Answer.Refused(
          refusal.kind() == Refusal.Kind.OUT_OF_MEMORY
              ? new HttpRefusal(HttpStatus.INTERNAL_SERVER_ERROR, refusal.complaint())
              : HttpRefusal.of(refusal));
    }
  }

  @Override
  public HandshakeJson initRegisterHandshake() {
    Handshake handshake = sandbox.initHandshake();
    return new HandshakeJson()
        .registerCode(handshake.registerCode())
        .authorizationCode(handshake.authorizationCode())
        .expiresAt(handshake.expiresAt());
  }

  @Override
  public void activateUser(String userId) {
    sandbox.activate(userId);
  }

  @Override
  public void removeUser(String userId) {
    sandbox.remove(userId);
  }

  @Override
  public Map<String, UserEventsJson> eventList() {
    return new EventListView(sandbox.eventList());
  }
}
