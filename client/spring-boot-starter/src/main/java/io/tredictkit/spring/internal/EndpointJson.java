package io.tredictkit.spring.internal;

import io.tredictkit.links.Bill;
import io.tredictkit.links.Entitlement;
import io.tredictkit.links.HistoryEntry;
import io.tredictkit.links.Link;
import io.tredictkit.links.LinksHealth;
import io.tredictkit.links.OpenProblem;
import io.tredictkit.links.Problem;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The endpoint's answers as plain maps, which every JSON library and setting writes alike. A field
 * without a value is left out.
 */
final class EndpointJson {
  private EndpointJson() {}

  /** With the oldest problems. */
  static Map<String, Object> overview(LinksHealth health, List<OpenProblem> problems, int limit) {
    return new Fields()
        .with("health", health(health))
        .with("totalProblems", problems.size())
        .with("problems", problems.stream().limit(limit).map(EndpointJson::open).toList())
        .map();
  }

  /** With the latest entries of the history. */
  static Map<String, Object> customer(
      String customerId,
      @Nullable Link link,
      @Nullable Entitlement entitlement,
      List<HistoryEntry> history,
      int limit) {
    int leftOut = Math.max(0, history.size() - limit);
    return new Fields()
        .with("customerId", customerId)
        .with("link", link == null ? null : link(link))
        .with("entitlement", entitlement == null ? null : entitlement(entitlement))
        .with("totalHistory", history.size())
        .with("history", history.stream().skip(leftOut).map(EndpointJson::entry).toList())
        .map();
  }

  static Map<String, Object> athlete(String userId, List<Link> links) {
    return new Fields()
        .with("userId", userId)
        .with("links", links.stream().map(EndpointJson::link).toList())
        .map();
  }

  static Map<String, Object> bill(YearMonth month, ZoneId zone, Bill bill) {
    return new Fields()
        .with("month", month.toString())
        .with("zone", zone.getId())
        .with("monthsByCustomer", bill.monthsByCustomer())
        .with("monthsWithoutCustomer", bill.monthsWithoutCustomer())
        .map();
  }

  private static Map<String, Object> health(LinksHealth health) {
    return new Fields()
        .with("unsettled", health.unsettled())
        .with("oldestUnsettledSeconds", health.oldestUnsettled().toSeconds())
        .with("workerRunning", health.workerRunning())
        .with("overdueEvents", health.overdueEvents())
        .with("problem", problem(health.problem()))
        .map();
  }

  private static Map<String, Object> open(OpenProblem open) {
    return new Fields()
        .with("id", open.id())
        .with("customerId", open.customerId())
        .with("userId", open.userId())
        .with("problem", problem(open.problem()))
        .with("since", open.since())
        .map();
  }

  private static Map<String, Object> link(Link link) {
    return new Fields()
        .with("customerId", link.customerId())
        .with("userId", link.userId())
        .with("status", link.status().name())
        .with("since", link.since())
        .with("lastProblem", problem(link.lastProblem()))
        .with("cancelAt", link.cancelAt())
        .with("nextBillAt", link.nextBillAt())
        .map();
  }

  private static Map<String, Object> entitlement(Entitlement entitlement) {
    return new Fields().with("end", entitlement.end()).with("asOf", entitlement.asOf()).map();
  }

  private static Map<String, Object> entry(HistoryEntry entry) {
    return new Fields()
        .with("at", entry.at())
        .with("kind", entry.kind().name())
        .with("userId", entry.userId())
        .with("text", entry.text())
        .map();
  }

  private static @Nullable Map<String, Object> problem(@Nullable Problem problem) {
    return problem == null
        ? null
        : new Fields().with("kind", problem.kind().name()).with("message", problem.message()).map();
  }

  private record Fields(Map<String, Object> map) {
    Fields() {
      this(new LinkedHashMap<>());
    }

    Fields with(String name, @Nullable Object value) {
      if (value != null) {
        map.put(name, value instanceof Instant ? value.toString() : value);
      }
      return this;
    }
  }
}
