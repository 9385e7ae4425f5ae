package io.tredictkit.links.internal.worker;

import static java.util.Objects.requireNonNull;

import io.tredictkit.client.EventList;
import io.tredictkit.client.UserEvents;
import io.tredictkit.links.LinkEvent;
import io.tredictkit.links.Problem;
import io.tredictkit.links.internal.model.LinkRow;
import io.tredictkit.links.internal.model.Problems;
import io.tredictkit.links.internal.store.ProblemTable;
import io.tredictkit.links.internal.store.Transaction;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The problems that one review has found. Each is reported once, and a crowd as one. */
final class Findings {
  private final Map<ProblemTable.Key, LinkEvent.Reported> found = new LinkedHashMap<>();
  private final Set<String> unjudged = new HashSet<>();
  private final EventList list;
  private final Instant shownUntil;

  /** The list shows all that happened until {@code shownUntil}. */
  Findings(EventList list, Instant shownUntil) {
    this.list = list;
    this.shownUntil = shownUntil;
  }

  /** For an athlete whom the review could not judge, and whose problems stay as they are. */
  void leaveOpen(String userId) {
    unjudged.add(userId);
  }

  void add(@Nullable String customerId, String userId, Problem problem) {
    found.put(
        new ProblemTable.Key(problem.kind(), userId),
        new LinkEvent.Reported(customerId, userId, problem));
  }

  /** A problem that was not found again is cured, and is news if it comes back. */
  void raiseTheNewOnes(Transaction tx) throws SQLException {
    Map<ProblemTable.Key, Instant> open = tx.problems().reviewed();
    List<LinkEvent.Reported> fresh = new ArrayList<>();
    tx.inBatches(
        () -> {
          for (var problem : open.entrySet()) {
            if (isCured(problem.getKey(), problem.getValue())) {
              tx.problems().close(problem.getKey());
            }
          }
          for (var finding : found.entrySet()) {
            if (!open.containsKey(finding.getKey())) {
              tx.problems().raise(finding.getKey().subject(), null, finding.getValue().problem());
              fresh.add(finding.getValue());
            }
          }
        });
    for (Problem.Kind kind : Problem.Kind.values()) {
      List<LinkEvent.Reported> reports =
          fresh.stream().filter(report -> report.problem().kind() == kind).toList();
      for (LinkEvent.Reported report : reports.size() > Problems.CROWD ? asOne(reports) : reports) {
        tx.events().addReport(customerIfStillThere(tx, report), report.userId(), report.problem());
      }
    }
  }

  /** A refused callback is cured once its athlete is shown not to be linked. */
  private boolean isCured(ProblemTable.Key key, Instant raisedAt) {
    if (key.kind() != Problem.Kind.CALLBACK_REFUSED) {
      return !found.containsKey(key) && !unjudged.contains(key.subject());
    }
    UserEvents listed = list.users().get(key.subject());
    return listed == null
        ? raisedAt.isBefore(shownUntil)
        : listed.removalDates().stream().anyMatch(removal -> !removal.isBefore(raisedAt));
  }

  /** The customer may have been erased since their link was read. */
  private static @Nullable String customerIfStillThere(Transaction tx, LinkEvent.Reported report)
      throws SQLException {
    LinkRow link =
        report.customerId() == null
            ? null
            : tx.links().lockUnlessBusy(requireNonNull(report.userId()));
    return link != null && link.customerId().equals(report.customerId()) ? link.customerId() : null;
  }

  private static List<LinkEvent.Reported> asOne(List<LinkEvent.Reported> crowd) {
    LinkEvent.Reported first = crowd.get(0);
    String message =
        (crowd.size() + " athletes have this kind of problem, and problems() lists them.")
            + (" The first is " + first.userId() + ": " + first.problem().message());
    return List.of(
        new LinkEvent.Reported(null, null, Problems.of(first.problem().kind(), message)));
  }
}
