package io.tredictkit.cli.output;

import io.tredictkit.client.EventList;
import io.tredictkit.client.Reconciliation;
import io.tredictkit.client.SuspectBill;
import io.tredictkit.client.internal.billing.Lookalike;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A reconciliation, laid out for each format. */
public final class Differences {
  private final Reconciliation result;
  private final EventList list;
  private final List<Lookalike> lookalikes;
  private final NextBills removals;

  /** For a garbled id the first athlete that it may mean, and the other way round. */
  private final Map<String, String> counterpart = new HashMap<>();

  public Differences(
      Reconciliation result, EventList list, List<Lookalike> lookalikes, NextBills removals) {
    this.result = result;
    this.list = list;
    this.lookalikes = lookalikes;
    this.removals = removals;
    for (Lookalike garbled : lookalikes) {
      counterpart.put(garbled.id(), garbled.mayMean().get(0));
      garbled.mayMean().forEach(userId -> counterpart.putIfAbsent(userId, garbled.id()));
    }
  }

  public String summary() {
    String bills =
        result.since().equals(Instant.EPOCH) ? "" : " since " + Words.time(result.since());
    if (!result.hasDifferences()) {
      return "No differences, and no suspect bill" + bills + ".";
    }
    return "%s active and not paying, %s%s%s paying and not active, %s only linked, and %s%s.%s"
        .formatted(
            Words.number(result.activeNotPaying().size()),
            ifAny(result.tooNew(), "too new to judge"),
            ifAny(result.perhapsPaying(), "perhaps paying"),
            Words.number(result.payingNotActive().size()),
            Words.number(result.linkedOnly().size()),
            Words.count(result.suspectBills().size(), "suspect bill"),
            bills,
            removals.costOfWaiting());
  }

  private static String ifAny(List<String> userIds, String what) {
    return userIds.isEmpty() ? "" : Words.number(userIds.size()) + " " + what + ", ";
  }

  /** One for each kind that has an entry. */
  public List<Section> sections() {
    return Stream.of(Difference.values())
        .map(kind -> new Section(kind.title, kind.advice, table(kind)))
        .filter(section -> !section.table().rows().isEmpty())
        .toList();
  }

  /** All kinds in one table, for CSV. */
  public Table flat() {
    Table table =
        Table.priced(
            removals.price(),
            "costOfWaiting",
            "userId",
            "difference",
            "state",
            "since",
            "monthsBilled",
            "detail",
            "nextBill");
    for (Difference kind : Difference.values()) {
      switch (kind) {
        case ACTIVE_NOT_PAYING -> removals.dates().keySet().forEach(id -> add(table, id, kind, ""));
        case SUSPECT_BILLS ->
            result
                .suspectBills()
                .forEach(
                    bill ->
                        add(
                            table,
                            bill.userId(),
                            kind,
                            bill.assignment().assignedAt() + ": " + why(bill)));
        default -> kind.userIds(result).forEach(id -> add(table, id, kind, ""));
      }
    }
    return table;
  }

  public Map<String, Object> toJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    for (Difference kind : Difference.values()) {
      json.put(kind.key, kind.userIds(result));
    }
    json.put("since", result.since().toString());
    Table next = Table.priced(removals.price(), "costOfWaiting", "userId", "nextBill");
    removals.dates().forEach((userId, date) -> next.add(userId, date, removals.price()));
    json.put("nextBills", next.toJson());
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
    json.put("lookalikes", lookalikes.stream().map(Garbled::toJson).toList());
    return json;
  }

  private Table table(Difference kind) {
    return switch (kind) {
      case ACTIVE_NOT_PAYING -> toRemove();
      case TOO_NEW, LINKED_ONLY -> Athlete.table(list, kind.userIds(result));
      case PERHAPS_PAYING -> perhapsPaying();
      case PAYING_NOT_ACTIVE -> payingNotActive();
      case SUSPECT_BILLS -> suspectBills();
    };
  }

  private Table toRemove() {
    Money price = removals.price();
    Table table =
        Table.priced(price, "costOfWaiting", "userId", "activeSince", "monthsBilled", "nextBill");
    removals
        .dates()
        .forEach(
            (userId, nextBill) -> {
              Athlete athlete = Athlete.in(list, userId);
              table.add(userId, athlete.since(), athlete.monthsBilled(), nextBill, price);
            });
    if (price != null) {
      table.setTotal("Total", "", "", "", price.times(removals.dates().size()));
    }
    return table;
  }

  private Table perhapsPaying() {
    var table = new Table("userId", "inTheFile");
    result.perhapsPaying().forEach(userId -> table.add(userId, counterpart.get(userId)));
    return table;
  }

  private Table payingNotActive() {
    var table = new Table("userId", "state", "since", "action");
    for (String userId : result.payingNotActive()) {
      String action =
          switch (State.of(list, userId)) {
            case LINKED -> "Activate them";
            case UNKNOWN ->
                counterpart.containsKey(userId)
                    ? "Correct the id, perhaps to " + counterpart.get(userId)
                    : "Check the id, or ask them to connect again";
            default -> "Ask them to connect again";
          };
      Athlete athlete = Athlete.in(list, userId);
      table.add(userId, athlete.state(), athlete.since(), action);
    }
    return table;
  }

  private Table suspectBills() {
    var table = new Table("userId", "billedAt", "months", "why");
    for (SuspectBill bill : result.suspectBills()) {
      table.add(
          bill.userId(), bill.assignment().assignedAt(), bill.assignment().months(), why(bill));
    }
    return table;
  }

  private void add(Table table, String userId, Difference kind, String detail) {
    Athlete athlete = Athlete.in(list, userId);
    boolean toRemove = kind == Difference.ACTIVE_NOT_PAYING;
    table.add(
        userId,
        kind.key,
        athlete.state(),
        athlete.since(),
        athlete.monthsBilled(),
        detail,
        toRemove ? removals.dates().get(userId) : null,
        toRemove ? removals.price() : null);
  }

  private static String why(SuspectBill bill) {
    return Words.gap(bill.after(), bill.assignment().assignedAt())
        + (bill.reason() == SuspectBill.Reason.TOO_SOON
            ? " after the bill before"
            : " after a removal")
        + (bill.explainedByReconnection() ? "; a reconnection explains it" : "; no reconnection");
  }
}
