package io.tredictkit.links.internal.worker;

import io.tredictkit.links.internal.model.Agenda;
import io.tredictkit.links.internal.model.EndRule;
import io.tredictkit.links.internal.model.RequestRules;
import io.tredictkit.links.internal.store.Database;
import io.tredictkit.links.internal.store.Transaction;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * The worker's jobs. Only the rows keep them apart, so they are safe to run anywhere at any time.
 */
public final class Worker {
  private static final Duration BETWEEN_SIGNS_OF_LIFE = Duration.ofSeconds(10);

  final Database db;
  final CustomerJobs customers;
  final EventDelivery events;
  final RequestSender sender;
  final EventListCheck listCheck;
  private final PartnerCheck partner;
  private final WorkerPause pause;

  public record Settings(
      Duration settleTime,
      Duration reviewInterval,
      EndRule endRule,
      Duration keepHistory,
      Listeners listeners,
      LongSupplier nanoTime) {}

  public Worker(Database db, TredictCalls tredict, Settings settings) {
    this.db = db;
    RequestRules rules = new RequestRules(settings.settleTime());
    pause = new WorkerPause(db);
    partner = new PartnerCheck(db, tredict);
    customers = new CustomerJobs(db, settings);
    events = new EventDelivery(db, settings.listeners(), settings.nanoTime());
    sender = new RequestSender(db, tredict, partner, pause, rules, settings.nanoTime());
    listCheck =
        new EventListCheck(
            db, tredict, partner, pause, rules, settings.reviewInterval(), customers::afterAReview);
  }

  public PartnerCheck partner() {
    return partner;
  }

  /** For a test that starts afresh: trouble that was met before is news again. */
  public void forgetTrouble() {
    pause.forget();
  }

  /** Each job in turn, on this thread. With nothing to do, it only reads the agenda. */
  public void pass() {
    Agenda agenda = reportForWork();
    if (!agenda.hasWorkDue() && !agenda.erasing() && !listCheck.isDue(agenda)) {
      return;
    }
    if (agenda.isDue(agenda.endAt())) {
      customers.endWhatIsDue();
    }
    BooleanSupplier goOn = () -> !Thread.currentThread().isInterrupted();
    listCheck.next(goOn, () -> {}, Runnable::run);
    Instant dueBy = db.get(Transaction::now);
    AtomicBoolean refused = new AtomicBoolean();
    Progress progress = Progress.MADE;
    while (progress == Progress.MADE && goOn.getAsBoolean()) {
      progress = sender.next(dueBy, () -> {}, () -> refused.set(true));
    }
    if (refused.get()) {
      listCheck.next(goOn, () -> {}, Runnable::run);
    }
    do {
      progress = events.next(goOn, Runnable::run);
    } while (progress == Progress.MADE && goOn.getAsBoolean());
    customers.finishErasures();
  }

  /** Reads the agenda, and shows that a worker is alive. */
  Agenda reportForWork() {
    Agenda agenda = db.get(tx -> tx.worker().agenda());
    if (!agenda.workedWithin(BETWEEN_SIGNS_OF_LIFE)) {
      db.changeWithoutHoldingLocks(tx -> tx.worker().giveSignOfLife());
      db.turnOffWriteDelay();
    }
    return agenda;
  }

  boolean needsSends(Agenda agenda) {
    return !agenda.isPaused()
        && partner.isOwn(agenda.partner())
        && (agenda.isDue(agenda.activateAt()) || agenda.isDue(agenda.removeAt()));
  }
}
