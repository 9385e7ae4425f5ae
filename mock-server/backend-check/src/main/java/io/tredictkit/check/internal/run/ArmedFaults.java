package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.rules.Call;
import io.tredictkit.check.internal.story.Act;
import io.tredictkit.check.internal.story.Fault;
import io.tredictkit.mock.junit.FaultBuilder;
import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.TemporaryChanges;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The faults of one story, which strike only its athletes. */
final class ArmedFaults {
  private record Armed(Fault fault, Instant since, TemporaryChanges changes) {}

  private static final Duration OUTAGE = Duration.ofSeconds(10);
  private static final Duration HOLD = Duration.ofSeconds(2);

  /** Longer than the rules excuse a call that was on its way when the customer acted. */
  private static final Duration AFTER_THE_LAST_ACT = Duration.ofMillis(1_500);

  private final Session session;
  private final StoryLog log;
  private final boolean lastUntilARestart;
  private final List<Armed> armed = new ArrayList<>();

  ArmedFaults(Session session, StoryLog log, boolean lastUntilARestart) {
    this.session = session;
    this.log = log;
    this.lastUntilARestart = lastUntilARestart;
  }

  static String webPage(FaultBuilder fault, int status) {
    return fault.respond(
        status,
        page ->
            page.contentType("text/html")
                .body("<!doctype html><title>Maintenance</title><p>Please come back later."));
  }

  /** {@code named} is the athlete of the act's callback, and {@code own} are the customer's. */
  synchronized void arm(Act act, String named, List<String> own) {
    for (Fault fault : act.faults().stream().filter(Fault::strikesACall).toList()) {
      boolean onRemovals = act.move().leaves() || fault == Fault.REMOVAL_FAILING;
      Operation operation = onRemovals ? Operation.REMOVE_USER : Operation.ACTIVATE_USER;
      TemporaryChanges changes = session.partner.temporaryChanges();
      armed.add(new Armed(fault, session.now(), changes));
      for (String athlete : onRemovals ? own : List.of(named)) {
        log.arm(fault, () -> arm(fault, changes.partner().on(operation).forUser(athlete)));
      }
    }
  }

  /** {@code lastAct} is when the story's acts were over, if they are. */
  synchronized void clearThoseThatAreOver(Optional<Instant> lastAct) {
    for (Armed each : List.copyOf(armed)) {
      if (isOver(each, lastAct)) {
        each.changes().close();
        armed.remove(each);
      }
    }
  }

  synchronized void clear() {
    armed.forEach(each -> each.changes().close());
    armed.clear();
  }

  /** When the last fault that has struck stops having an effect. */
  Instant endOfEffects() {
    return Deadlines.latest(strikes().map(call -> call.at().plus(aftermath(call))));
  }

  Stream<Call> strikes() {
    return log.history().calls().stream().filter(c -> c.fault().isPresent() && !c.isLateEffect());
  }

  private Duration aftermath(Call strike) {
    return switch (strike.fault().orElseThrow()) {
      case LATE -> session.deadlines.lateness;
      case HELD, SLOW -> HOLD;
      default -> Duration.ZERO;
    };
  }

  private boolean isOver(Armed each, Optional<Instant> lastAct) {
    Deadlines time = session.deadlines;
    Optional<Instant> struck =
        strikes()
            .filter(call -> call.fault().equals(Optional.of(each.fault())))
            .map(Call::at)
            .filter(at -> !at.isBefore(each.since()))
            .findFirst();
    if (struck.isEmpty()) {
      return lastAct.filter(end -> time.havePassed(time.patience, end)).isPresent();
    }
    boolean actsAreOver =
        lastAct.filter(end -> time.havePassed(AFTER_THE_LAST_ACT, end)).isPresent()
            && time.havePassed(AFTER_THE_LAST_ACT, struck.get());
    if (each.fault() == Fault.OUTAGE) {
      return time.havePassed(OUTAGE, struck.get());
    }
    // A backend that retries inside the request lets the next act wait until the fault is over.
    return lastUntilARestart
        ? lastAct.isPresent()
        : actsAreOver || time.havePassed(OUTAGE, struck.get());
  }

  private String arm(Fault fault, FaultBuilder call) {
    return switch (fault) {
      case ERROR -> call.once().respond(503);
      case DROP -> call.once().drop();
      case FAILING, REMOVAL_FAILING, OUTAGE -> call.respond(503);
      case PAGE_200 -> webPage(call.once(), 200);
      case PAGE_403 -> webPage(call.once(), 403);
      case PAGE_404 -> webPage(call.once(), 404);
      case LOST -> call.once().afterEffect().drop();
      case ERROR_AFTER -> call.once().afterEffect().respond(500);
      case LATE -> call.once().lateBy(session.deadlines.lateness).respond(504);
      case HELD -> call.once().delayedBy(HOLD).respondNormally();
      case SLOW -> call.once().lateBy(HOLD.minusMillis(100)).delayedBy(HOLD).respond(200);
      case UNLINKED, CLOSED, LIST_ERROR, LIST_PAGE, LAG, RATE_LIMIT ->
          throw new IllegalArgumentException(fault + " is no fault on one call");
    };
  }
}
