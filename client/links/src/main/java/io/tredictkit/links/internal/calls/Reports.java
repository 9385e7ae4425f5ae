package io.tredictkit.links.internal.calls;

import io.tredictkit.client.EventList;
import io.tredictkit.client.ReconcileOptions;
import io.tredictkit.client.Reconciliation;
import io.tredictkit.client.UserEvents;
import io.tredictkit.client.internal.billing.Reconciler;
import io.tredictkit.client.internal.billing.UnknownIds;
import io.tredictkit.links.Bill;
import io.tredictkit.links.Link;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.internal.model.Billing;
import io.tredictkit.links.internal.model.LinkRow;
import io.tredictkit.links.internal.store.Database;
import io.tredictkit.links.internal.store.Transaction;
import io.tredictkit.links.internal.worker.PartnerCheck;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What reads all links. The list comes first, or a customer who joins in between would be missed.
 */
public record Reports(Database db, PartnerCheck partner) {
  private static final int PAGE = 1000;

  public Stream<Link> all() {
    return Stream.concat(present(), db.readForCaller(tx -> tx.queries().formerLinks()).stream());
  }

  public Reconciliation reconcile(ReconcileOptions options) {
    EventList list = partner.ownEventList();
    Set<String> paying = new HashSet<>();
    Set<String> cancelled = new HashSet<>();
    present()
        .forEach(
            link -> {
              if (link.status() == LinkStatus.REMOVING) {
                cancelled.add(link.userId());
              } else if (pays(link, list)) {
                paying.add(link.userId());
              }
            });
    UnknownIds unknown = UnknownIds.among(paying, list.users().keySet());
    return Reconciler.compare(
        list, paying, cancelled, unknown, options, db.readForCaller(Transaction::now));
  }

  public Bill bill(YearMonth month, ZoneId zone) {
    EventList list = partner.ownEventList();
    Map<String, String> owners =
        present().collect(Collectors.toMap(Link::userId, Link::customerId));
    return Billing.of(list, month, zone, owners, db.readForCaller(tx -> tx.formerLinks().all()));
  }

  /** A customer whose link needs a handshake has not cancelled, so their athlete must stay. */
  private static boolean pays(Link link, EventList list) {
    return link.status() == LinkStatus.NEEDS_HANDSHAKE
        ? list.user(link.userId()).filter(UserEvents::isActive).isPresent()
        : LinkRow.isWanted(link.status());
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
