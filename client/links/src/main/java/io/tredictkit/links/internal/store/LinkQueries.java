package io.tredictkit.links.internal.store;

import static io.tredictkit.links.internal.store.Transaction.timeIfAny;
import static java.util.Objects.requireNonNullElse;

import io.tredictkit.links.Entitlement;
import io.tredictkit.links.Link;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.LinksHealth;
import io.tredictkit.links.Problem;
import io.tredictkit.links.internal.model.Agenda;
import io.tredictkit.links.internal.model.Customer;
import io.tredictkit.links.internal.model.FormerLink;
import io.tredictkit.links.internal.model.LinkRow;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What users read. */
public record LinkQueries(Transaction tx) {
  /** A worker gives a sign of life far more often than this. */
  private static final Duration WORKER_SILENCE = Duration.ofMinutes(1);

  private static final Duration EVENT_OVERDUE = Duration.ofMinutes(10);

  private static final String LINKS =
      """
      select l.*, c.user_id as latest_user_id, c.cancellations, c.begins, c.begins_since, c.cancel_at,
        c.ends_at, c.erasing_since, c.subscription, c.stated_at, c.paid_until,
        w.problem_kind as worker_kind, w.problem as worker_problem
      from tredict_link l join tredict_customer c on c.customer_id = l.customer_id
      left join tredict_worker w on w.id = 1 where\s""";

  private static final String NOT_RELEASED = "(l.confirmed or l.next_step is not null)";

  public Optional<Link> find(String customerId) throws SQLException {
    String sql = LINKS + "c.customer_id = ? and l.user_id = c.user_id";
    Link link = tx.first(sql, linkReader(), customerId);
    if (link != null) {
      return Optional.of(link);
    }
    Customer customer = tx.customers().read(customerId);
    if (customer == null || customer.userId() == null) {
      return Optional.empty();
    }
    return Optional.ofNullable(tx.formerLinks().lastOf(customerId, customer.userId()))
        .map(former -> link(former, customer.firstEnd()));
  }

  /** Leaves out released claims. */
  public List<Link> page(String afterUserId, int size) throws SQLException {
    String sql = LINKS + "l.user_id > ? and " + NOT_RELEASED + " order by l.user_id limit " + size;
    return tx.query(sql, linkReader(), afterUserId);
  }

  public List<Link> formerLinks() throws SQLException {
    return links(tx.formerLinks().all());
  }

  /** The present link first, and then the former ones from the newest on. */
  public List<Link> findByAthlete(String userId) throws SQLException {
    List<Link> links = tx.query(LINKS + "l.user_id = ? and " + NOT_RELEASED, linkReader(), userId);
    links.addAll(links(tx.formerLinks().allOf(userId)));
    return List.copyOf(links);
  }

  public Optional<Entitlement> entitlement(String customerId) throws SQLException {
    return Optional.ofNullable(tx.customers().read(customerId))
        .map(Customer::subscription)
        .map(stated -> new Entitlement(stated.end(), stated.asOf()));
  }

  public LinksHealth health() throws SQLException {
    Agenda agenda = tx.worker().agenda();
    long overdueEvents = tx.events().countBefore(agenda.now().minus(EVENT_OVERDUE));
    String sql =
        """
        select count(*) as unsettled, min(since) as oldest from tredict_link
        where next_step in ('LOOK', 'ACTIVATE', 'REMOVE') and status <> 'ACTIVE'""";
    Transaction.Reader<LinksHealth> reader =
        row -> {
          Instant oldest = requireNonNullElse(timeIfAny(row, "oldest"), agenda.now());
          Duration age = Duration.between(oldest, agenda.now());
          return new LinksHealth(
              row.getLong("unsettled"),
              age.isNegative() ? Duration.ZERO : age,
              agenda.problem(),
              agenda.workedWithin(WORKER_SILENCE),
              overdueEvents);
        };
    return tx.query(sql, reader).get(0);
  }

  private static List<Link> links(List<FormerLink> formers) {
    return formers.stream()
        .filter(FormerLink::hasCustomer)
        .map(former -> link(former, null))
        .toList();
  }

  private static Link link(FormerLink former, @Nullable Instant cancelAt) {
    return new Link(
        former.customerId(),
        former.userId(),
        former.status(),
        former.since(),
        former.problem(),
        cancelAt,
        null);
  }

  private Transaction.Reader<Link> linkReader() throws SQLException {
    Instant now = tx.now();
    return row -> link(row, now);
  }

  private static Link link(ResultSet result, Instant now) throws SQLException {
    LinkRow row = LinkTable.row(result);
    Problem problem = row.problem();
    String workers = result.getString("worker_kind");
    if (problem == null
        && workers != null
        && row.status() != LinkStatus.ACTIVE
        && !row.hasEnded()) {
      problem = new Problem(Problem.Kind.valueOf(workers), result.getString("worker_problem"));
    }
    Customer customer = CustomerTable.row(result, "latest_user_id");
    return new Link(
        row.customerId(),
        row.userId(),
        row.status(),
        row.since(),
        problem,
        row.userId().equals(customer.userId()) ? customer.firstEnd() : null,
        row.hasEnded() ? null : row.athlete().nextBillAfter(now));
  }
}
