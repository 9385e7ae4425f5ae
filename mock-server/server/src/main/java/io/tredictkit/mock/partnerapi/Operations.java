package io.tredictkit.mock.partnerapi;

import io.tredictkit.mock.partnerapi.generated.HandshakeJson;
import io.tredictkit.mock.partnerapi.generated.PartnerApi;
import io.tredictkit.mock.partnerapi.generated.UserEventsJson;
import io.tredictkit.mock.sandbox.PartnerCalls;
import io.tredictkit.mock.sandbox.faults.Effect;
import io.tredictkit.mock.sandbox.faults.Strike;
import io.tredictkit.mock.sandbox.handshakes.Handshake;
import io.tredictkit.mock.sandbox.input.Refusal;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The spec's four operations on one sandbox: the last step of a call. */
final class Operations implements PartnerApi {
  private final PartnerCalls sandbox;
  private final Duration codeLifetime;
  private boolean repeated;

  Operations(PartnerCalls sandbox, @Nullable Strike strike) {
    this.sandbox = sandbox;
    this.codeLifetime =
        strike != null && strike.fault().effect() instanceof Effect.ShortLived brief
            ? brief.expiresIn()
            : Handshake.LIFETIME;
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
      return Answer.Refused.of(refusal);
    }
  }

  /** Whether it has activated an athlete who was active already. */
  boolean hasRepeated() {
    return repeated;
  }

  @Override
  public HandshakeJson initRegisterHandshake() {
    Handshake handshake = sandbox.initHandshake(codeLifetime);
    return new HandshakeJson()
        .registerCode(handshake.registerCode())
        .authorizationCode(handshake.authorizationCode())
        .expiresAt(handshake.expiresAt());
  }

  @Override
  public void activateUser(String userId) {
    repeated = sandbox.activate(userId);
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
