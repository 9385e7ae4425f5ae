package io.tredictkit.links.internal.worker;

import io.tredictkit.client.EventList;
import io.tredictkit.links.LinkStoreException;
import io.tredictkit.links.Problem;
import io.tredictkit.links.internal.model.Partner;
import io.tredictkit.links.internal.model.Problems;
import io.tredictkit.links.internal.store.Database;
import io.tredictkit.links.internal.store.Transaction;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a server with another partner's settings away from the links. That partner's Tredict knows
 * none of the athletes, and its 404s and its event list would end every link.
 */
public final class PartnerCheck {
  private static final int SAMPLE = 200;

  private final Database db;
  private final TredictCalls tredict;
  private final Partner own;

  /** Whether an event list has shown that this server's base URL leads to the tables' athletes. */
  private volatile boolean proven;

  PartnerCheck(Database db, TredictCalls tredict) {
    this.db = db;
    this.tredict = tredict;
    this.own = tredict.partner();
  }

  /** For a call of the application that goes to Tredict. It writes nothing. */
  public void require() {
    require(tredict::eventList);
  }

  /** Reads the event list once, and throws unless it is that of the tables' partner. */
  public EventList ownEventList() {
    Supplier<EventList> list = once(tredict);
    require(list);
    return list.get();
  }

  /** Reads the event list when it is first needed, and not again. */
  static Supplier<EventList> once(TredictCalls tredict) {
    AtomicReference<EventList> read = new AtomicReference<>();
    return () -> read.updateAndGet(first -> first != null ? first : tredict.eventList());
  }

  private void require(Supplier<EventList> list) {
    Partner stored =
        db.readForCaller(tx -> Optional.ofNullable(tx.worker().partner())).orElse(null);
    if (isOwn(stored)) {
      return;
    }
    Evidence evidence = db.readForCaller(PartnerCheck::evidence);
    Problem mismatch = mismatch(stored, evidence, list);
    if (mismatch != null) {
      throw new LinkStoreException(mismatch.message(), null);
    }
  }

  public boolean isOwn(@Nullable Partner stored) {
    return stored != null
        && stored.clientId().equals(own.clientId())
        && (proven || stored.equals(own));
  }

  /** Records this server's partner in the tables, or returns why they are not its own. */
  @Nullable Problem claimTables(@Nullable Partner stored, Supplier<EventList> list) {
    Problem mismatch = mismatch(stored, db.get(PartnerCheck::evidence), list);
    if (mismatch == null) {
      // Settings that have never worked must not be recorded.
      var unused = list.get();
      db.changeWithoutHoldingLocks(tx -> tx.worker().setPartner(own));
    }
    return mismatch;
  }

  /** Another base URL may be a proxy or a staging system, and only its list tells them apart. */
  private @Nullable Problem mismatch(
      @Nullable Partner stored, Evidence evidence, Supplier<EventList> list) {
    if (evidence.noLinks()) {
      return null;
    }
    if (stored != null && !stored.clientId().equals(own.clientId())) {
      return problem("The links belong to the partner " + stored + ".");
    }
    if (!evidence.athletes().isEmpty()) {
      Set<String> listed = list.get().users().keySet();
      long known = evidence.athletes().stream().filter(listed::contains).count();
      if (2 * known < evidence.athletes().size()) {
        return problem(
            "The links belong to "
                + (stored == null ? "another partner" : "the partner " + stored)
                + ", since the event list lacks most of their athletes.");
      }
      proven = true;
    }
    return null;
  }

  private Problem problem(String finding) {
    return Problems.of(
        Problem.Kind.MISCONFIGURED,
        (finding + " This server has the settings of " + own + ", so it leaves the links alone.")
            + " Check the clientId and the baseUrl. If Tredict has moved your athletes there, put"
            + " both into client_id and base_url of the table tredict_worker.");
  }

  private static Evidence evidence(Transaction tx) throws SQLException {
    return new Evidence(tx.links().isEmpty(), tx.links().knownToTredict(SAMPLE));
  }

  private record Evidence(boolean noLinks, List<String> athletes) {}
}
