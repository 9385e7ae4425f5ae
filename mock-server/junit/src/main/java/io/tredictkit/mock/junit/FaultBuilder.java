package io.tredictkit.mock.junit;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A fault in the making. Say when it strikes, and then arm it with {@link #respond(int)}, {@link
 * #drop}, {@link #respondNormally} or {@link #expireIn}; one that is never armed fails the test.
 * Each of those returns the id that {@link RecordedCall#faultId} shows when the fault has struck.
 *
 * <pre>{@code
 * partner.on(Operation.REMOVE_USER).times(2).respond(503);
 * }</pre>
 *
 * <p>Unless you narrow it, a fault strikes every request that passes the credentials and the rate
 * limit, until it is cleared. Of several that match, the oldest strikes.
 */
public final class FaultBuilder {
  private final Json fault;
  private final Function<Json, String> arm;

  FaultBuilder(Json fault, Function<Json, String> arm) {
    this.fault = fault;
    this.arm = arm;
  }

  /** Strikes once, and is then gone. */
  public FaultBuilder once() {
    return times(1);
  }

  /** Strikes so often, and is then gone. */
  public FaultBuilder times(int times) {
    fault.put("times", times);
    return this;
  }

  /** Strikes only activations and removals of this athlete. */
  public FaultBuilder forUser(String userId) {
    fault.put("userId", userId);
    return this;
  }

  /** Strikes with a probability from 0 to 1. {@link PartnerSettings#seed} repeats the draws. */
  public FaultBuilder probability(double probability) {
    fault.put("probability", probability);
    return this;
  }

  /** Lets the operation happen, and replaces only its answer. Otherwise it does not happen. */
  public FaultBuilder afterEffect() {
    fault.put("when", "after");
    return this;
  }

  /**
   * Lets an activation or a removal happen this much later on the partner's clock, against the
   * state of that moment. The caller gets the status or the drop now.
   */
  public FaultBuilder lateBy(Duration lateBy) {
    fault.put("when", "late").put("lateBy", lateBy);
    return this;
  }

  /**
   * Holds the answer back for up to 5 minutes of real time, or until the partner is reset or
   * deleted. An operation that happens does so at once.
   */
  public FaultBuilder delayedBy(Duration delay) {
    fault.put("delay", delay);
    return this;
  }

  /** Arms the fault to answer with a status from 200 to 599. */
  public String respond(int status) {
    return respond(status, response -> {});
  }

  /** Arms the fault to answer with a status, and a body or headers of your choice. */
  public String respond(int status, Consumer<ResponseSettings> response) {
    response.accept(new ResponseSettings(fault));
    return arm.apply(fault.put("status", status));
  }

  /**
   * Arms the fault to close the connection with no answer. Many HTTP clients then send a GET again
   * by themselves, which {@link MockPartner#requests} shows.
   */
  public String drop() {
    return arm.apply(fault.put("drop", true));
  }

  /**
   * Arms the fault to give the usual answer: late, with {@link #delayedBy}, or to let some requests
   * past a fault that is armed after this one.
   */
  public String respondNormally() {
    return arm.apply(fault.has("delay") ? fault : fault.put("delay", Duration.ZERO));
  }

  /** Arms a fault on the handshake to issue codes that last only this long, up to an hour. */
  public String expireIn(Duration lifetime) {
    return arm.apply(fault.put("expiresIn", lifetime));
  }
}
