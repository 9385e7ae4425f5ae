package io.tredictkit.check.internal.rules;

import io.tredictkit.check.internal.story.Act;
import io.tredictkit.check.internal.story.Move;
import java.time.Instant;
import java.util.Optional;

/**
 * An act as it was really played. Times are on the mock's clock.
 *
 * @param athlete whom the callback names, or empty
 * @param isHelp whether the story does not have it, and the customer did it after waiting in vain
 * @param mayBeVoid whether the customer has cancelled, or sent a forgery, since getting its code
 * @param ending empty while the browser is at it
 */
public record Deed(
    Act act,
    Instant at,
    String athlete,
    boolean isHelp,
    boolean mayBeVoid,
    Optional<Ending> ending) {

  /**
   * How an act has ended.
   *
   * @param errorStatus zero if the customer has seen none
   * @param problem what kept the steps from their end, such as a missing button
   */
  public record Ending(Instant at, int errorStatus, Optional<String> problem) {}

  public Move move() {
    return act.move();
  }

  public Deed endedWith(Ending end) {
    return new Deed(act, at, athlete, isHelp, mayBeVoid, Optional.of(end));
  }

  public int errorStatus() {
    return ending.map(Ending::errorStatus).orElse(0);
  }

  public Optional<String> problem() {
    return ending.flatMap(Ending::problem);
  }

  public boolean opensACallback() {
    return move().finishes() || move() == Move.RELOAD;
  }

  /** Whether the browser was at it at this time. */
  public boolean wasUnderWayAt(Instant time) {
    return !time.isBefore(at)
        && ending.map(end -> !time.isAfter(end.at().plusMillis(20))).orElse(true);
  }

  /** Whether something at this time came while the browser was at it, or within a second after. */
  public boolean mayHaveCaused(Instant time) {
    return !time.isBefore(at)
        && ending.map(end -> time.isBefore(end.at().plusSeconds(1))).orElse(true);
  }
}
