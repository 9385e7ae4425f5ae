package io.tredictkit.links;

import io.tredictkit.client.EventList;
import io.tredictkit.client.Handshake;
import io.tredictkit.client.SendOutcome;
import io.tredictkit.client.StatusException;
import io.tredictkit.client.internal.doubt.Change;
import io.tredictkit.links.internal.model.Partner;
import io.tredictkit.links.internal.worker.TredictCalls;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;

/**
 * What a server with wrong settings talks to.
 *
 * @param status its answer to everything, or 200 for another partner's Tredict, which has no
 *     athletes
 */
record WrongTredict(Partner partner, int status) implements TredictCalls {
  @Override
  public Handshake handshake() {
    refuseUnlessItWorks();
    return new Handshake("foreign", "foreign", Instant.MAX);
  }

  @Override
  public URI form(Handshake handshake) {
    throw new AssertionError("a customer was sent to another partner's form");
  }

  @Override
  public EventList eventList() {
    refuseUnlessItWorks();
    return new EventList(Map.of());
  }

  @Override
  public EventList eventList(Duration within) {
    return eventList();
  }

  @Override
  public SendOutcome send(Change change, String userId, Duration within) {
    return new SendOutcome.Refused(StatusException.of(status == 200 ? 404 : status, "refused"));
  }

  private void refuseUnlessItWorks() {
    if (status != 200) {
      throw StatusException.of(status, "misconfigured");
    }
  }
}
