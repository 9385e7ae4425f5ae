package io.tredictkit.cli;

import io.tredictkit.client.EventList;
import io.tredictkit.client.Reconciliation;
import io.tredictkit.client.SuspectBill;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A reconciliation, laid out for each format. */
record Differences(Reconciliation result, EventList list, List<Lookalike> lookalikes) {
  String summary() {
    String bills =
        result.since().equals(Instant.EPOCH) ? "" : " since " + Words.time(result.since());
    if (!result.hasDifferences()) {
      return "No differences, and no suspect bill" + bills + ".";
    }
    return "%s active and not paying, %s paying and not active, %s only linked, and %s%s."
        .formatted(
            Words.number(result.activeNotPaying().size()),
            Words.number(result.payingNotActive().size()),
            Words.number(result.linkedOnly().size()),
            Words.count(result.suspectBills().size(), "suspect bill"),
            bills);
  }

  /** One for each kind that has an entry. */
  List<Section> sections() {
    return Stream.of(Difference.values())
        .map(kind -> new Section(kind.title, kind.advice, table(kind)))
        .filter(section -> !section.table().rows().isEmpty())
        .toList();
  }

  /** All kinds in one table, for CSV. */
  Table flat() {
    var table = new Table("userId", "difference", "state", "since", "monthsBilled", "detail");
    for (Difference kind : Difference.values()) {
      if (kind == Difference.SUSPECT_BILLS) {
        result
            .suspectBills()
            .forEach(
                bill ->
                    add(
                        table,
                        bill.userId(),
                        kind,
                        bill.assignment().assignedAt() + ": " + why(bill)));
      } else {
        kind.userIds(result).forEach(userId -> add(table, userId, kind, ""));
      }
    }
    return table;
  }

  Map<String, Object> toJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    for (Difference kind : Difference.values()) {
      json.put(kind.key, kind.userIds(result));
    }
    json.put("since", result.since().toString());
    var bills =
        new Table("userId", "assignedAt", "months", "reason", "after", "explainedByReconnection");
    for (SuspectBill bill : result.suspectBills()) {
      bills.add(
          bill.userId(),
          bill.assignment().assignedAt(),
          bill.assignment().months(),
          bill.reason() == SuspectBill.Reason.TOO_SOON ? "tooSoon" : "afterRemoval",
          bill.after(),
          bill.explainedByReconnection());
    }
    json.put("suspectBillDetails", bills.toJson());
    json.put("lookalikes", lookalikes);
    return json;
  }

  private Table table(Difference kind) {
    if (kind != Difference.SUSPECT_BILLS) {
      return Athlete.table(list, kind.userIds(result));
    }
    var table = new Table("userId", "billedAt", "months", "why");
    for (SuspectBill bill : result.suspectBills()) {
      table.add(
          bill.userId(), bill.assignment().assignedAt(), bill.assignment().months(), why(bill));
    }
    return table;
  }

  private void add(Table table, String userId, Difference kind, String detail) {
    Athlete athlete = Athlete.in(list, userId);
    table.add(userId, kind.key, athlete.state(), athlete.since(), athlete.monthsBilled(), detail);
  }

  private static String why(SuspectBill bill) {
    return Words.gap(bill.after(), bill.assignment().assignedAt())
        + (bill.reason() == SuspectBill.Reason.TOO_SOON
            ? " after the bill before"
            : " after a removal")
        + (bill.explainedByReconnection() ? "; a reconnection explains it" : "; no reconnection");
  }
}
