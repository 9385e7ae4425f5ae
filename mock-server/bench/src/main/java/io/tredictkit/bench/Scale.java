package io.tredictkit.bench;

import java.io.IOException;
import java.util.List;

/** What a call costs for a partner with ten times the athletes. Each has a server of its own. */
final class Scale {
  /** An event list is long, so it is read this much less often than the other calls are made. */
  private static final int CALLS_PER_LIST = 50;

  private final Samples handshake = new Samples();
  private final Samples activation = new Samples();
  private final Samples eventList = new Samples();
  private final Partner partner;

  private Scale(Http mock, int athletes, Plan plan) throws IOException {
    Partner warm = new Partner(mock, "warm").create(0);
    for (int i = 0; i < 5 * plan.samples(); i++) {
      warm.activate(warm.complete(warm.handshake()));
      if (i % (5 * CALLS_PER_LIST) == 0) {
        warm.eventList();
      }
    }
    partner = new Partner(mock, "timed").create(athletes);
  }

  static void measure(Plan plan) throws IOException {
    Table table = new Table("Ten times the athletes", "Few, ms", "Many, ms", "Many ÷ few");
    for (Contender contender : List.of(Contender.JAR, Contender.STORED)) {
      try (Server small = new Server(contender);
          Server large = new Server(contender)) {
        Scale few = new Scale(small.http, plan.athletes(), plan);
        Scale many = new Scale(large.http, 10 * plan.athletes(), plan);
        inTurns(List.of(few, many), plan);
        String stored = contender == Contender.STORED ? ", with `--data-dir`" : "";
        row(table, "Handshake" + stored, few.handshake, many.handshake);
        row(table, "Activation" + stored, few.activation, many.activation);
        row(table, "Event list" + stored, few.eventList, many.eventList);
      }
    }
  }

  /** The lists come first, since each activation adds an athlete. */
  private static void inTurns(List<Scale> both, Plan plan) throws IOException {
    for (int i = 0; i < plan.samples(); i += CALLS_PER_LIST) {
      for (Scale one : both) {
        one.eventList.time(one.partner::eventList);
      }
    }
    for (int i = 0; i < plan.samples(); i++) {
      for (Scale one : both) {
        one.handshake.time(one.partner::handshake);
        String userId = one.partner.complete(one.partner.handshake());
        one.activation.time(() -> one.partner.activate(userId));
      }
    }
  }

  private static void row(Table table, String call, Samples few, Samples many) {
    table.row(
        call,
        Table.format("%.2f", few.median()),
        Table.format("%.2f", many.median()),
        many.timesOf(few));
  }
}
