package io.tredictkit.links;

import io.tredictkit.mock.junit.UserState;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What must hold in a simulated world once its troubles are over. */
record Verdict(
    World world,
    TredictLinks links,
    List<SimulatedCustomer> customers,
    List<List<LinkEvent.Changed>> heard) {
  void give() {
    Set<String> paidFor = new HashSet<>();
    for (SimulatedCustomer customer : customers) {
      Link link = links.find(customer.id).orElse(null);
      world.require(
          !customer.isErased || !world.anyTableHas(customer.id), customer.id + " has left a trace");
      if (customer.wants == null) {
        world.require(
            link == null || link.status() == LinkStatus.REMOVED,
            customer.id + " has cancelled, and has " + link);
      } else if (judgeWanted(customer, link)) {
        paidFor.add(customer.wants);
      }
    }
    for (SimulatedSubscriber subscriber : world.subscribers) {
      if (subscriber.judgeEnd(links)) {
        paidFor.add(subscriber.athlete.id);
      }
    }
    Set<String> owned = links.all().map(Link::userId).collect(Collectors.toSet());
    for (SimulatedAthlete athlete : world.tredict.athletes.values()) {
      world.require(
          athlete.activations.isEmpty()
              || athlete.stranger
              || athlete.mayBeMissingFromInvoices
              || !world.tredict.lists(athlete, world.time.instant())
              || owned.contains(athlete.id),
          athlete.id + " was billed, and is on no invoice");
      world.require(
          athlete.state != UserState.ACTIVE || athlete.stranger || paidFor.contains(athlete.id),
          athlete.id + " stays billed for nobody");
      world.require(
          athlete.state != UserState.LINKED || !athlete.linkIsKnown,
          athlete.id + " was neither activated nor removed");
    }
    heard.forEach(this::judgeListener);
    judgeBill();
    world.require(links.health().unsettled() == 0, "links are still unsettled");
    customers.stream()
        .filter(customer -> customer.waitingCallback != null)
        .forEach(this::judgeReload);
  }

  /** It has heard where each link stands, and of each customer's changes first in their order. */
  private void judgeListener(List<LinkEvent.Changed> log) {
    Map<String, Instant> last = new HashMap<>();
    Set<List<Object>> states = new HashSet<>();
    for (LinkEvent.Changed change : new LinkedHashSet<>(log)) {
      Instant before = last.put(change.customerId(), change.at());
      world.require(before == null || !before.isAfter(change.at()), change + " came too late");
      states.add(List.of(change.customerId(), change.userId(), change.status(), change.at()));
    }
    links
        .all()
        .forEach(
            link ->
                world.require(
                    states.contains(
                        List.of(link.customerId(), link.userId(), link.status(), link.since())),
                    "a listener did not hear of " + link));
  }

  /** A month that went to the wrong customer is missing for the right one. */
  private void judgeBill() {
    Map<String, Integer> billed =
        links.bill(YearMonth.of(2025, 1), ZoneOffset.UTC).monthsByCustomer();
    Map<String, Long> due =
        world.tredict.athletes.values().stream()
            .filter(athlete -> world.tredict.lists(athlete, world.time.instant()))
            .flatMap(athlete -> athlete.bills.stream())
            .collect(
                Collectors.groupingBy(SimulatedAthlete.Month::customerId, Collectors.counting()));
    for (SimulatedCustomer customer : customers) {
      world.require(
          customer.wasForgotten
              || billed.getOrDefault(customer.id, 0) >= due.getOrDefault(customer.id, 0L),
          "the bill lacks a month of " + customer.id);
    }
  }

  /** A forged claim that came to nothing must not keep the true owner out. */
  private void judgeReload(SimulatedCustomer customer) {
    String userId = customer.waitingCallback.getQuery().replaceFirst(".*=", "");
    boolean free =
        links
            .all()
            .noneMatch(link -> link.userId().equals(userId) && link.status() == LinkStatus.ACTIVE);
    Completion outcome = links.complete(customer.id, customer.waitingCallback);
    world.require(
        !(free && outcome instanceof Completion.Taken), customer.id + " is kept from " + userId);
  }

  /** Returns whether the customer has their athlete. */
  private boolean judgeWanted(SimulatedCustomer customer, Link link) {
    SimulatedAthlete athlete = world.tredict.athletes.get(customer.wants);
    boolean active = athlete != null && athlete.state == UserState.ACTIVE && !athlete.stranger;
    String lost = customer.id + " was accepted for " + customer.wants + ", and has " + link;
    if (link == null || !world.customerOf(customer.wants).equals(customer.id)) {
      // Their link had ended, and the athlete has gone to another customer.
      world.require(link == null || link.status() == LinkStatus.NEEDS_HANDSHAKE, lost);
      world.require(athlete == null || athlete.acceptedFor.size() > 1, lost);
      return false;
    }
    LinkStatus truth = active ? LinkStatus.ACTIVE : LinkStatus.NEEDS_HANDSHAKE;
    world.require(link.userId().equals(customer.wants) && link.status() == truth, lost);
    return active;
  }
}
