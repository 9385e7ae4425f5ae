package io.tredictkit.links;

import io.tredictkit.mock.junit.UserState;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What must hold in a simulated world once its troubles are over. */
record Verdict(
    World world, TredictLinks links, List<SimulatedCustomer> customers, Set<List<Object>> heard) {
  void give() {
    Set<String> paidFor = new HashSet<>();
    for (SimulatedCustomer customer : customers) {
      Link link = links.find(customer.id).orElse(null);
      if (customer.wants == null) {
        world.require(
            link == null || link.status() == LinkStatus.REMOVED,
            customer.id + " has cancelled, and has " + link);
      } else if (judgeWanted(customer, link)) {
        paidFor.add(customer.wants);
      }
    }
    Set<String> owned = links.all().map(Link::userId).collect(Collectors.toSet());
    for (SimulatedAthlete athlete : world.tredict.athletes.values()) {
      world.require(
          athlete.activations.isEmpty()
              || athlete.stranger
              || athlete.mayBeMissingFromInvoices
              || owned.contains(athlete.id),
          athlete.id + " was billed, and is on no invoice");
      world.require(
          athlete.state != UserState.ACTIVE || athlete.stranger || paidFor.contains(athlete.id),
          athlete.id + " stays billed for nobody");
      world.require(
          athlete.state != UserState.LINKED || !athlete.linkIsKnown,
          athlete.id + " was neither activated nor removed");
    }
    links
        .all()
        .forEach(
            link ->
                world.require(
                    heard.contains(List.of(link.userId(), link.status(), link.since())),
                    "no listener heard of " + link));
    world.require(links.health().unsettled() == 0, "links are still unsettled");
    customers.stream()
        .filter(customer -> customer.waitingCallback != null)
        .forEach(this::judgeReload);
  }

  /** A forged claim that came to nothing must not keep the true owner out. */
  private void judgeReload(SimulatedCustomer customer) {
    String userId = customer.waitingCallback.getQuery().replaceFirst(".*=", "");
    boolean free =
        !world.tredict.athletes.get(userId).mayBeMissingFromInvoices
            && links.all().noneMatch(link -> link.userId().equals(userId));
    Completion outcome = links.complete(customer.id, customer.waitingCallback);
    world.require(
        !(free && outcome instanceof Completion.Taken), customer.id + " is kept from " + userId);
  }

  /** Returns whether the customer has their athlete. */
  private boolean judgeWanted(SimulatedCustomer customer, Link link) {
    SimulatedAthlete athlete = world.tredict.athletes.get(customer.wants);
    boolean active = athlete != null && athlete.state == UserState.ACTIVE && !athlete.stranger;
    String lost = customer.id + " was accepted for " + customer.wants + ", and has " + link;
    if (link == null) {
      // Their claim was released, and has gone to another customer.
      world.require(athlete == null || athlete.acceptedFor.size() > 1, lost);
      return false;
    }
    LinkStatus truth = active ? LinkStatus.ACTIVE : LinkStatus.NEEDS_HANDSHAKE;
    world.require(link.userId().equals(customer.wants) && link.status() == truth, lost);
    return active;
  }
}
