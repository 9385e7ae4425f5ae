package com.example.shop;

import com.example.shop.Link.Status;
import io.tredictkit.client.BadParameterException;
import io.tredictkit.client.NoHandshakeException;
import io.tredictkit.client.RateLimitException;
import io.tredictkit.client.TredictClient;
import io.tredictkit.client.TredictException;
import io.tredictkit.client.UserNotFoundException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Activates and removes athletes until Tredict agrees with the link table. */
@Component
class LinkJob {
  /** Longer than any call, so that a request whose answer was lost has ended before the next. */
  static final Duration RESERVATION = Duration.ofMinutes(2);

  private static final Logger LOG = LoggerFactory.getLogger(LinkJob.class);

  private final TredictClient tredict;
  private final Links links;
  private final Clock clock;

  LinkJob(TredictClient tredict, Links links, Clock clock) {
    this.tredict = tredict;
    this.links = links;
    this.clock = clock;
  }

  @Scheduled(fixedDelayString = "${shop.job-interval}")
  void confirmAll() {
    links.unconfirmed().forEach(this::confirm);
  }

  void confirm(Link link) {
    Instant now = clock.instant();
    if (link.status() == Status.ACTIVE || !links.reserve(link, now, now.plus(RESERVATION))) {
      return;
    }
    try {
      if (link.status() == Status.PENDING) {
        activate(link);
      } else {
        tredict.ensureRemoved(link.tredictId());
        links.move(link, Status.CANCELLED);
      }
      links.release(link);
    } catch (RateLimitException e) {
      // A refused request is not on its way, so the job's next pass may try again.
      links.release(link);
    } catch (TredictException e) {
      // The reservation stays, and the job comes back when it has run out.
      LOG.warn("{} is still {}: {}", link.tredictId(), link.status(), e.getMessage());
    }
  }

  private void activate(Link link) {
    try {
      tredict.ensureActive(link.tredictId());
      links.move(link, Status.ACTIVE);
    } catch (NoHandshakeException | UserNotFoundException | BadParameterException refused) {
      // A made-up id must not stay blocked for its real owner. One with a history is on invoices.
      if (tredict.eventList().user(link.tredictId()).isPresent()) {
        links.move(link, Status.CANCELLED);
      } else {
        links.forget(link);
      }
    }
  }
}
