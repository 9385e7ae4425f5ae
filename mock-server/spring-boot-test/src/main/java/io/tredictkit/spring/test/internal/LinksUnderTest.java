package io.tredictkit.spring.test.internal;

import static java.util.Objects.requireNonNull;
import static org.springframework.test.util.ReflectionTestUtils.getField;

import io.tredictkit.links.Problem;
import io.tredictkit.links.TredictLinks;
import io.tredictkit.links.internal.model.Agenda;
import io.tredictkit.links.internal.model.Partner;
import io.tredictkit.links.internal.store.Database;
import io.tredictkit.links.internal.worker.Worker;

/** One {@link TredictLinks}, whose worker runs only when a test says so. */
record LinksUnderTest(TredictLinks links, Database db, Worker worker, LinkTables tables) {
  /** Far more than any chain of listeners needs, unless it is a circle. */
  private static final int MOST_PASSES = 100;

  /** Few, since each may sit through the client's retries. */
  private static final int MOST_PASSES_HELD_UP = 3;

  static LinksUnderTest takeOver(String name, TredictLinks links, Partner mock) {
    Database db = (Database) field(links, "db");
    Worker worker = (Worker) field(links, "worker");
    if (!worker.partner().isOwn(mock)) {
      throw new IllegalStateException(
          ("The TredictLinks \"" + name + "\" has a client that lacks the mock's settings.")
              + " Build that from the properties tredict.base-url, tredict.client-id and"
              + " tredict.client-secret.");
    }
    LinkTables tables = new LinkTables(db, mock);
    tables.requireNoRowsOfUnknownOrigin();
    tables.empty();
    return new LinksUnderTest(links, db, worker, tables);
  }

  void reset() {
    // The application or a test may have called start().
    links.close();
    tables.empty();
    worker.forgetTrouble();
  }

  void finish() {
    int heldUp = 0;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      links.sync();
      Agenda agenda = db.get(tx -> tx.worker().agenda());
      if (!agenda.hasWorkDue()) {
        return;
      }
      Problem problem = agenda.problem();
      heldUp = problem == null ? 0 : heldUp + 1;
      if (problem != null && heldUp == MOST_PASSES_HELD_UP) {
        throw new AssertionError(
            ("The worker cannot finish what is due. " + problem.kind() + ": " + problem.message())
                + " If the test means to hold it up, call links.sync() for a single pass.");
      }
    }
    throw new AssertionError(
        ("The worker still has work due after " + MOST_PASSES + " passes. Does a listener make")
            + " new work for each event, or does an open transaction hold a link's row?");
  }

  /** By reflection, so that the API of the links has no method that is only for tests. */
  private static Object field(Object owner, String name) {
    return requireNonNull(getField(owner, name));
  }
}
