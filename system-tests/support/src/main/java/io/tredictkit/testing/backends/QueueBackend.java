package io.tredictkit.testing.backends;

import static io.tredictkit.testing.backends.Link.Status.ACTIVE;
import static io.tredictkit.testing.backends.Link.Status.INACTIVE;
import static io.tredictkit.testing.backends.Link.Status.IN_DOUBT;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/**
 * Stores what the customer wishes, answers at once, and leaves Tredict to a worker. It switches to
 * a second athlete, accepts a callback after a cancellation, and has a paywall before connecting.
 *
 * <p>The database's monitor stands for a transaction. Only the worker sets a link's status, and it
 * never waits for an activation or a removal.
 */
public final class QueueBackend implements Backend {
  /** An activation or a removal under way, with the link as it was before. */
  private record Call(
      Link link,
      Link.Status goal,
      int version,
      Link.Status before,
      CompletableFuture<Answer> answer) {}

  private final Host host;
  private final Database database;
  private final Tredict tredict;
  private final Set<Link> jobs;
  private final Map<Link, Call> calls = new HashMap<>();

  public QueueBackend(Host host) {
    this.host = host;
    database = host.database;
    tredict = host.tredict;
    jobs = database.jobs;
    host.every(Duration.ofMillis(50), this::work);
  }

  @Override
  public Page connect(Customer customer) {
    synchronized (database) {
      if (!customer.pays) {
        return new Page(402, "Please subscribe.");
      }
    }
    return tredict
        .handshake()
        .map(handshake -> toTheForm(customer, handshake))
        .orElse(new Page(503, "Try again soon."));
  }

  @Override
  public Page landing(Customer customer, String code, String athlete) {
    synchronized (database) {
      if (!customer.openCodes.contains(code)) {
        return new Page(200, "There is nothing more to do.");
      }
      customer.openCodes.remove(code);
      Link link = database.link(athlete);
      // Nothing ties the code to the userId, so a customer can name anybody's athlete.
      if (link.owner != null && link.owner != customer) {
        return new Page(409, "Another customer has this athlete.");
      }
      giveUpAthlete(customer);
      customer.link = link;
      wish(link, customer);
      return new Page(200, "Connected.");
    }
  }

  @Override
  public Page cancel(Customer customer) {
    synchronized (database) {
      customer.pays = false;
      giveUpAthlete(customer);
      return new Page(200, "Cancelled.");
    }
  }

  @Override
  public Page subscribe(Customer customer) {
    synchronized (database) {
      customer.pays = true;
      return new Page(200, "Subscribed.");
    }
  }

  @Override
  public Page delete(Customer customer) {
    synchronized (database) {
      customer.openCodes.clear();
      giveUpAthlete(customer);
      database.delete(customer);
      return new Page(200, "Deleted.");
    }
  }

  private Page toTheForm(Customer customer, Tredict.Handshake handshake) {
    synchronized (database) {
      customer.openCodes.add(handshake.authorizationCode());
      return Page.redirect(handshake.formUrl());
    }
  }

  private void giveUpAthlete(Customer customer) {
    if (customer.link != null) {
      wish(customer.link, null);
      customer.link = null;
    }
  }

  private void wish(Link link, Customer owner) {
    link.owner = owner;
    link.version++;
    jobs.add(link);
  }

  private void work() {
    synchronized (database) {
      calls.values().stream().filter(call -> call.answer().isDone()).toList().forEach(this::finish);
    }
    List<Link> due =
        jobs.stream().filter(link -> !calls.containsKey(link) && link.isDue()).toList();
    // A removal can be repeated without a look at the list, since it never bills.
    endDoubts(
        due.stream().filter(link -> link.status() == IN_DOUBT && link.owner != null).toList());
    synchronized (database) {
      due.forEach(this::advance);
    }
  }

  private void endDoubts(List<Link> links) {
    if (links.isEmpty()) {
      return;
    }
    EventList list = tredict.eventList();
    if (list.wasRead()) {
      links.forEach(link -> link.set(list.showsActive(link) ? ACTIVE : INACTIVE));
    }
  }

  private void advance(Link link) {
    if (link.owner == null) {
      start(link, INACTIVE, tredict::remove);
    } else if (link.status() == ACTIVE) {
      jobs.remove(link);
    } else if (link.status() == INACTIVE) {
      start(link, ACTIVE, tredict::activate);
    }
  }

  private void start(Link link, Link.Status goal, Function<Link, Answer> request) {
    Link.Status before = link.status();
    // Stored first, in case the process dies before the answer.
    link.set(IN_DOUBT, host.settleTime);
    CompletableFuture<Answer> answer = host.inBackground(() -> request.apply(link));
    calls.put(link, new Call(link, goal, link.version, before, answer));
  }

  private void finish(Call call) {
    Link link = call.link();
    calls.remove(link);
    Answer answer = call.answer().join();
    if (answer.status() == 429) {
      link.set(call.before(), answer.retryAfter());
      return;
    }
    boolean done = answer.status() == 200;
    boolean refused = answer.status() == 404 || (call.goal() == ACTIVE && answer.status() == 403);
    if (answer.isWebPage() || !(done || refused)) {
      link.set(IN_DOUBT, host.settleTime);
      return;
    }
    link.set(done ? call.goal() : INACTIVE);
    // A wish that came during the call keeps the job in the queue.
    if (link.version != call.version()) {
      return;
    }
    jobs.remove(link);
    // Only a new handshake helps an athlete whom Tredict has refused to activate.
    if (link.status() != call.goal()) {
      link.owner.link = null;
      link.owner = null;
    }
  }
}
