package io.tredictkit.links;

import io.tredictkit.client.EventList;
import io.tredictkit.client.Handshake;
import io.tredictkit.client.SendOutcome;
import io.tredictkit.client.TredictClient;
import java.net.URI;
import java.time.Duration;

/** The calls that the library makes. The simulation puts its own Tredict behind them. */
interface Tredict {
  Handshake handshake();

  URI form(Handshake handshake);

  EventList eventList();

  /** One attempt, which does not leave later than {@code within} from now. */
  SendOutcome send(Step step, String userId, Duration within);

  /** The real one. */
  record Through(TredictClient client) implements Tredict {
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

    /** The deadline also covers the client's own pause after a 429, and a slow connect. */
    @Override
    public SendOutcome send(Step step, String userId, Duration within) {
      TredictClient hurried = client.withDeadline(within);
      return step == Step.ACTIVATE ? hurried.activateOnce(userId) : hurried.removeOnce(userId);
    }
  }
}
