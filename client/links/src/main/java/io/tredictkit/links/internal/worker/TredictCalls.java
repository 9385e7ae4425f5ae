package io.tredictkit.links.internal.worker;

import io.tredictkit.client.EventList;
import io.tredictkit.client.Handshake;
import io.tredictkit.client.SendOutcome;
import io.tredictkit.client.TredictClient;
import io.tredictkit.client.internal.doubt.Change;
import io.tredictkit.links.internal.model.Partner;
import java.net.URI;
import java.time.Duration;

/** The calls that the library makes. The simulation puts its own Tredict behind them. */
public interface TredictCalls {
  Partner partner();

  Handshake handshake();

  URI form(Handshake handshake);

  EventList eventList();

  /** For a customer who is waiting. */
  EventList eventList(Duration within);

  /** One attempt, which does not leave later than {@code within} from now. */
  SendOutcome send(Change change, String userId, Duration within);

  /** The real one. */
  record Through(TredictClient client) implements TredictCalls {
    @Override
    public Partner partner() {
      return new Partner(client.clientId(), client.baseUrl().toString().replaceFirst("/$", ""));
    }

    @Override
    public Handshake handshake() {
      return client.initRegisterHandshake();
    }

    @Override
    public URI form(Handshake handshake) {
      return client.registrationUrl(handshake);
    }

    @Override
    public EventList eventList() {
      return client.eventList();
    }

    @Override
    public EventList eventList(Duration within) {
      return client.withDeadline(within).eventList();
    }

    /** The deadline also covers the client's own pause after a 429, and a slow connect. */
    @Override
    public SendOutcome send(Change change, String userId, Duration within) {
      TredictClient hurried = client.withDeadline(within);
      return change == Change.ACTIVATION
          ? hurried.activateOnce(userId)
          : hurried.removeOnce(userId);
    }
  }
}
