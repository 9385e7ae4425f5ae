package io.tredictkit.links.internal.calls;

import io.tredictkit.client.EventList;
import io.tredictkit.client.Reconciliation;
import io.tredictkit.links.Bill;
import io.tredictkit.links.Link;
import io.tredictkit.links.internal.model.Billing;
import io.tredictkit.links.internal.model.LinkRow;
import io.tredictkit.links.internal.store.Database;
import io.tredictkit.links.internal.worker.PartnerCheck;
import io.tredictkit.links.internal.worker.TredictCalls;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What reads all links. The list comes first, or a customer who joins in between would be missed.
 */
public record Reports(Database db, TredictCalls tredict, PartnerCheck partner) {
  private static final int PAGE = 1000;

  public Stream<Link> all() {
    return Stream.concat(present(), db.readForCaller(tx -> tx.queries().formerLinks()).stream());
  }

  /** {@code compare} gets the list, and the athletes whose customers pay. */
  public Reconciliation reconcile(BiFunction<EventList, List<String>, Reconciliation> compare) {
    EventList list = eventList();
    return compare.apply(
        list, present().filter(link -> LinkRow.isWanted(link.status())).map(Link::userId).toList());
  }

  public Bill bill(YearMonth month, ZoneId zone) {
    EventList list = eventList();
    Map<String, String> owners =
        present().collect(Collectors.toMap(Link::userId, Link::customerId));
    return Billing.of(list, month, zone, owners, db.readForCaller(tx -> tx.formerLinks().all()));
  }

  private EventList eventList() {
    partner.require();
    return tredict.eventList();
  }

  private Stream<Link> present() {
    return Stream.iterate(
            pageAfter(""),
            page -> !page.isEmpty(),
            page -> pageAfter(page.get(page.size() - 1).userId()))
        .flatMap(List::stream);
  }

  private List<Link> pageAfter(String userId) {
    return db.readForCaller(tx -> tx.queries().page(userId, PAGE));
  }
}
