package io.tredictkit.links.internal.worker;

import io.tredictkit.links.LinkEvent;
import io.tredictkit.links.Problem;
import io.tredictkit.links.internal.model.Problems;
import io.tredictkit.links.internal.store.ProblemTable;
import io.tredictkit.links.internal.store.Transaction;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The problems that one review has found. Each is reported once, and a crowd as one. */
final class Findings {
  private final Map<ProblemTable.Key, LinkEvent.Reported> found = new LinkedHashMap<>();

  void add(@Nullable String customerId, String userId, Problem problem) {
    found.put(
        new ProblemTable.Key(problem.kind(), userId),
        new LinkEvent.Reported(customerId, userId, problem));
  }

  /** A problem that was not found again is cured, and is news if it comes back. */
  void raiseTheNewOnes(Transaction tx) throws SQLException {
    Set<ProblemTable.Key> open = tx.problems().open();
    Map<ProblemTable.Key, LinkEvent.Reported> fresh = new LinkedHashMap<>(found);
    open.forEach(fresh::remove);
    tx.problems().close(open.stream().filter(key -> !found.containsKey(key)).toList());
    tx.problems().add(fresh.keySet());
    for (Problem.Kind kind : Problem.Kind.values()) {
      List<LinkEvent.Reported> reports =
          fresh.values().stream().filter(report -> report.problem().kind() == kind).toList();
      for (LinkEvent.Reported report : reports.size() > Problems.CROWD ? asOne(reports) : reports) {
        tx.events().addReport(report.customerId(), report.userId(), report.problem());
      }
    }
  }

  private static List<LinkEvent.Reported> asOne(List<LinkEvent.Reported> crowd) {
    LinkEvent.Reported first = crowd.get(0);
    String message =
        (crowd.size() + " athletes have this kind of problem, and reconcile() lists them.")
            + (" The first is " + first.userId() + ": " + first.problem().message());
    return List.of(
        new LinkEvent.Reported(null, null, Problems.of(first.problem().kind(), message)));
  }
}
