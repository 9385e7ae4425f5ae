package io.tredictkit.links.internal.commands;

import static java.util.Objects.requireNonNull;

import io.tredictkit.client.EventList;
import io.tredictkit.client.UserEvents;
import io.tredictkit.links.AdoptOption;
import io.tredictkit.links.Adoption;
import io.tredictkit.links.AdoptionReport;
import io.tredictkit.links.HistoryEntry;
import io.tredictkit.links.LinkRefusedException;
import io.tredictkit.links.internal.model.Customer;
import io.tredictkit.links.internal.model.EndRule;
import io.tredictkit.links.internal.model.Lifecycle;
import io.tredictkit.links.internal.model.LinkRow;
import io.tredictkit.links.internal.model.ListRules;
import io.tredictkit.links.internal.model.Problems;
import io.tredictkit.links.internal.model.Subscription;
import io.tredictkit.links.internal.store.ProblemTable;
import io.tredictkit.links.internal.store.Transaction;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Adopts many athletes by one event list, all or none. It checks every pair before it writes. */
public final class BulkAdoption {
  private final Transaction tx;
  private final EndRule rule;
  private final EventList list;
  private final Instant requestedAt;
  private final Set<AdoptOption> options;
  private final Map<String, Customer> customers = new HashMap<>();
  private final Map<String, LinkRow> links = new HashMap<>();

  /** The lists of the {@link AdoptionReport}. */
  private enum Verdict {
    ADOPTED,
    UNCHANGED,
    ONLY_LINKED,
    REMOVED,
    UNKNOWN
  }

  public BulkAdoption(
      Transaction tx, EndRule rule, EventList list, Instant requestedAt, Set<AdoptOption> options) {
    this.tx = tx;
    this.rule = rule;
    this.list = list;
    this.requestedAt = requestedAt;
    this.options = options;
  }

  /** The pairs have good ids, and no duplicates. */
  public AdoptionReport run(List<Adoption> pairs) throws SQLException {
    List<String> ids = pairs.stream().map(Adoption::customerId).toList();
    tx.customers().readAll(ids).forEach(customer -> customers.put(customer.id(), customer));
    List<String> athletes =
        Stream.concat(
                pairs.stream().map(Adoption::userId),
                customers.values().stream().map(Customer::userId))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    tx.links().readAll(athletes).forEach(link -> links.put(link.userId(), link));

    Predicate<String> justForgotten = tx.forgotten().unsettledAt(requestedAt);
    Map<Verdict, List<Adoption>> sorted = new EnumMap<>(Verdict.class);
    List<LinkRefusedException> refusals = new ArrayList<>();
    for (Adoption pair : pairs) {
      Verdict verdict =
          justForgotten.test(pair.userId()) && !links.containsKey(pair.userId())
              ? Verdict.REMOVED
              : judge(pair);
      sorted.computeIfAbsent(verdict, first -> new ArrayList<>()).add(pair);
      if (verdict == Verdict.ADOPTED) {
        refusal(pair).ifPresent(refusals::add);
      }
    }
    refuseIfAny(refusals);
    Function<Verdict, List<Adoption>> with = verdict -> sorted.getOrDefault(verdict, List.of());
    if (!options.contains(AdoptOption.DRY_RUN)) {
      adopt(with.apply(Verdict.ADOPTED));
    }
    return new AdoptionReport(
        with.apply(Verdict.ADOPTED),
        with.apply(Verdict.UNCHANGED),
        with.apply(Verdict.ONLY_LINKED),
        with.apply(Verdict.REMOVED),
        with.apply(Verdict.UNKNOWN));
  }

  /** Throws one refusal for all, which has the reason of the first and the messages of some. */
  public static void refuseIfAny(List<LinkRefusedException> refusals) {
    if (!refusals.isEmpty()) {
      String some =
          refusals.stream()
              .limit(Problems.CROWD)
              .map(Throwable::getMessage)
              .collect(Collectors.joining(" "));
      throw new LinkRefusedException(
          refusals.get(0).reason(),
          "Nobody was adopted, because of " + refusals.size() + " of the pairs. " + some);
    }
  }

  private Verdict judge(Adoption pair) {
    LinkRow link = links.get(pair.userId());
    if (link != null && link.customerId().equals(pair.customerId()) && !link.isReleased()) {
      return Verdict.UNCHANGED;
    }
    UserEvents listed = list.users().get(pair.userId());
    if (listed == null) {
      return Verdict.UNKNOWN;
    }
    if (ListRules.isRemoved(listed)) {
      return Verdict.REMOVED;
    }
    return listed.isActive() || options.contains(AdoptOption.ACTIVATE_LINKED)
        ? Verdict.ADOPTED
        : Verdict.ONLY_LINKED;
  }

  private Optional<LinkRefusedException> refusal(Adoption pair) {
    LinkRow other = links.get(pair.userId());
    if (other != null && !other.hasEnded()) {
      return Optional.of(CustomerCommands.taken(other, pair.customerId()));
    }
    Customer customer =
        customers.getOrDefault(pair.customerId(), Customer.blank(pair.customerId()));
    if (customer.isBeingErased()) {
      return Optional.of(LockedCustomer.beingErased(customer));
    }
    return Optional.ofNullable(customer.userId())
        .map(links::get)
        .filter(own -> own.customerId().equals(customer.id()) && own.isWanted())
        .map(own -> CustomerCommands.hasAnotherAthlete(own, pair.userId()));
  }

  /** Most pairs are new to the tables, and go in batches. Any other is adopted by itself. */
  private void adopt(List<Adoption> pairs) throws SQLException {
    tx.customers()
        .lockAll(pairs.stream().map(Adoption::customerId).toList())
        .forEach(customer -> customers.put(customer.id(), customer));
    Map<Boolean, List<Adoption>> byNew =
        pairs.stream().collect(Collectors.partitioningBy(this::isNew));
    Set<String> adopted = pairs.stream().map(Adoption::userId).collect(Collectors.toSet());
    Set<ProblemTable.Key> problems = tx.problems().reviewed().keySet();
    tx.inBatches(
        () -> {
          for (Adoption pair : requireNonNull(byNew.get(true))) {
            append(pair);
          }
          for (ProblemTable.Key problem : problems) {
            if (adopted.contains(problem.subject())) {
              tx.problems().close(problem);
            }
          }
        });
    for (Adoption pair : requireNonNull(byNew.get(false))) {
      new CustomerCommands(LockedCustomer.of(tx, pair.customerId(), rule)).adopt(pair.userId());
    }
  }

  private boolean isNew(Adoption pair) {
    Customer customer = requireNonNull(customers.get(pair.customerId()));
    return customer.userId() == null
        && !customer.isBeingErased()
        && !links.containsKey(pair.userId());
  }

  private void append(Adoption pair) throws SQLException {
    Instant now = tx.now();
    Customer customer = requireNonNull(customers.get(pair.customerId())).withAthlete(pair.userId());
    LinkRow claimed =
        Lifecycle.claimed(
            customer.id(), pair.userId(), LockedCustomer.firstVersion(), requestedAt, now);
    LinkRow link =
        ListRules.activeIfListed(
            Lifecycle.adopted(claimed, now),
            requireNonNull(list.users().get(pair.userId())),
            requestedAt,
            now);
    if (!customer.isEntitled()) {
      link = Lifecycle.cancelled(link, now);
      customer = customer.withPhase(Subscription.Phase.ENDED_THE_LINK);
    }
    Instant end = customer.firstEnd();
    tx.customers().save(customer.withEndsAt(end == null ? null : rule.timeFor(end, link, now)));
    tx.history()
        .add(customer.id(), pair.userId(), HistoryEntry.Kind.WISH, CustomerCommands.ADOPTED);
    tx.links().append(link);
  }
}
