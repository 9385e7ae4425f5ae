package io.tredictkit.mock.partnerapi;

import static io.tredictkit.mock.partnerapi.PartnerEntrance.sandboxOf;

import io.tredictkit.mock.partnerapi.generated.HandshakeJson;
import io.tredictkit.mock.partnerapi.generated.PartnerApi;
import io.tredictkit.mock.partnerapi.generated.UserEventsJson;
import io.tredictkit.mock.sandbox.Handshake;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import org.springframework.web.bind.annotation.RestController;

/** The last step of each operation, after {@link PartnerEntrance} has admitted the request. */
@RestController
public final class PartnerApiController implements PartnerApi {
  @Override
  public HandshakeJson initRegisterHandshake(HttpServletRequest request) {
    Handshake handshake = sandboxOf(request).initHandshake();
    return new HandshakeJson()
        .registerCode(handshake.registerCode())
        .authorizationCode(handshake.authorizationCode())
        .expiresAt(handshake.expiresAt());
  }

  @Override
  public void activateUser(String userId, HttpServletRequest request) {
    sandboxOf(request).activate(userId);
  }

  @Override
  public void removeUser(String userId, HttpServletRequest request) {
    sandboxOf(request).remove(userId);
  }

  @Override
  public Map<String, UserEventsJson> eventList(HttpServletRequest request) {
    return new EventListView(sandboxOf(request).eventList());
  }
}
