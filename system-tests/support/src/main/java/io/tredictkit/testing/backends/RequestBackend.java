package io.tredictkit.testing.backends;

import static io.tredictkit.testing.backends.Link.Status.ACTIVE;
import static io.tredictkit.testing.backends.Link.Status.INACTIVE;
import static io.tredictkit.testing.backends.Link.Status.IN_DOUBT;

import java.time.Duration;
import java.util.Set;

/**
 * Calls Tredict inside the customer's request, and answers 503 until Tredict has confirmed. Only a
 * reload repeats an activation. It refuses a second athlete, and a callback after a cancellation.
 *
 * <p>A request holds its customer's lock, and inside that the link's, since an athlete can pass
 * from one customer to another.
 */
public final class RequestBackend implements Backend {
  private static final Page NOT_YET = new Page(503, "Tredict has not confirmed. Try again soon.");

  private final Host host;
  private final Tredict tredict;
  private final Set<Link> promisedRemovals;

  public RequestBackend(Host host) {
    this.host = host;
    tredict = host.tredict;
    promisedRemovals = host.database.jobs;
    host.every(Duration.ofSeconds(1), this::sweep);
  }

  @Override
  public Page connect(Customer customer) {
    return customer.locked(
        () -> tredict.handshake().map(handshake -> toTheForm(customer, handshake)).orElse(NOT_YET));
  }

  @Override
  public Page landing(Customer customer, String code, String athlete) {
    return customer.locked(() -> finish(customer, code, athlete));
  }

  @Override
  public Page cancel(Customer customer) {
    return customer.locked(() -> leave(customer));
  }

  @Override
  public Page subscribe(Customer customer) {
    return new Page(200, "Subscribed.");
  }

  /** A deleted customer cannot try again, so the sweep finishes what this request cannot. */
  @Override
  public Page delete(Customer customer) {
    host.database.delete(customer);
    cancel(customer);
    return new Page(200, "Deleted.");
  }

  private static Page toTheForm(Customer customer, Tredict.Handshake handshake) {
    customer.openCodes.add(handshake.authorizationCode());
    return Page.redirect(handshake.formUrl());
  }

  private Page finish(Customer customer, String code, String athlete) {
    // A second athlete's code stays open, in case Tredict refuses the first athlete.
    if (customer.link == null && customer.openCodes.contains(code)) {
      customer.openCodes.remove(code);
      claim(customer, host.database.link(athlete));
    }
    Link link = customer.link;
    if (link == null) {
      return new Page(403, "Please connect again.");
    }
    synchronized (link) {
      if (mayActivate(link)) {
        activate(link, customer);
      }
      return link.status() == ACTIVE ? new Page(200, "Your athlete is " + link.athlete) : NOT_YET;
    }
  }

  private void claim(Customer customer, Link link) {
    synchronized (link) {
      // Nothing ties the code to the userId, so a customer can name anybody's athlete.
      if (link.owner != null) {
        return;
      }
      link.owner = customer;
      customer.link = link;
      promisedRemovals.remove(link);
    }
  }

  private boolean mayActivate(Link link) {
    if (!link.isDue()) {
      return false;
    }
    if (link.status() == IN_DOUBT) {
      EventList list = tredict.eventList();
      if (!list.wasRead()) {
        return false;
      }
      link.set(list.showsActive(link) ? ACTIVE : INACTIVE);
    }
    return link.status() == INACTIVE;
  }

  private void activate(Link link, Customer customer) {
    // Stored first, in case the process dies before the answer.
    link.set(IN_DOUBT, host.settleTime);
    Answer answer = tredict.activate(link);
    if (answer.status() == 429) {
      link.set(INACTIVE, answer.retryAfter());
    } else if (answer.isWebPage()) {
      link.set(IN_DOUBT, host.settleTime);
    } else if (answer.status() == 200) {
      link.set(ACTIVE);
    } else if (answer.status() == 403 || answer.status() == 404) {
      link.set(INACTIVE);
      link.owner = null;
      customer.link = null;
    } else {
      link.set(IN_DOUBT, host.settleTime);
    }
  }

  private Page leave(Customer customer) {
    customer.openCodes.clear();
    Link link = customer.link;
    if (link != null) {
      synchronized (link) {
        link.owner = null;
        promisedRemovals.add(link);
      }
      customer.formerLink = link;
      customer.link = null;
    }
    if (customer.formerLink != null && !ensureRemoved(customer.formerLink)) {
      return NOT_YET;
    }
    return new Page(200, "Cancelled.");
  }

  @SuppressWarnings("FutureReturnValueIgnored") // What is not removed stays for the next sweep.
  private void sweep() {
    for (Link link : promisedRemovals) {
      host.inBackground(() -> ensureRemoved(link));
    }
  }

  /** Returns whether no removal is owed any more. */
  private boolean ensureRemoved(Link link) {
    synchronized (link) {
      if (promisedRemovals.contains(link) && link.isDue()) {
        remove(link);
      }
      return !promisedRemovals.contains(link);
    }
  }

  private void remove(Link link) {
    Link.Status before = link.status();
    link.set(IN_DOUBT, host.settleTime);
    Answer answer = tredict.remove(link);
    if (answer.status() == 429) {
      link.set(before, answer.retryAfter());
    } else if (!answer.isWebPage() && (answer.status() == 200 || answer.status() == 404)) {
      link.set(INACTIVE);
      promisedRemovals.remove(link);
    } else {
      link.set(IN_DOUBT, host.settleTime);
    }
  }
}
