package io.tredictkit.client;

import java.net.URI;
import java.util.Collection;
import java.util.Map;

/**
 * The calls of {@link TredictClient}. Let your code depend on this, and a test can pass a double.
 *
 * <p>A call retries whatever is safe to retry, and then throws a {@link TredictException}. An
 * interrupt ends any wait, and leaves the thread's flag set. A {@code userId} that is blank, {@code
 * .} or {@code ..} is an {@link IllegalArgumentException}.
 *
 * <p>On one client, the activations and removals of one athlete take effect in the order of the
 * calls. The client remembers them for the {@link TredictClient.Builder#settleTime settle time}, so
 * a lagging event list misleads no call. Another client or process, or a restart, knows nothing of
 * them: {@code tredict-links} is for that.
 */
public interface TredictApi {
  /** Asks for a new pair of codes. Keep the result with your customer until the callback. */
  Handshake initRegisterHandshake();

  /** Returns the address of the German registration form, to send the athlete's browser to. */
  URI registrationUrl(Handshake handshake);

  /**
   * Activates an athlete unless they are active, so that it is safe to repeat. It reads the event
   * list first, and sends nothing while an earlier request for the athlete is in doubt.
   *
   * @return true if this call activated the athlete
   * @throws ActivationUnknownException if the athlete may or may not be active; call again later
   * @throws NoHandshakeException if the athlete has not finished a handshake
   */
  boolean ensureActive(String userId);

  /**
   * Activates an athlete, which starts monthly billing. Prefer {@link #ensureActive}: Tredict does
   * not say what activating an active athlete costs. After a failure that leaves a doubt, this call
   * reads the event list instead of blindly sending the request again.
   *
   * @throws ActivationUnknownException if the athlete may or may not be active now; after any other
   *     exception, this call has activated nobody
   * @throws NoHandshakeException if the athlete has not finished a handshake
   */
  void activateUser(String userId);

  /**
   * Like {@link #removeUser}, but takes a 404 as done if the event list agrees.
   *
   * @return false if the athlete was unknown or removed before this call
   */
  boolean ensureRemoved(String userId);

  /**
   * Removes an athlete, which ends billing. The way back is a new handshake, and a second request
   * would undo that. So this call does not repeat a request that is in doubt, and stops trying once
   * an activation of the athlete has been called. A new call sends its request at once.
   *
   * @throws UserNotFoundException if the athlete is unknown or was removed before
   */
  void removeUser(String userId);

  /**
   * Reads the history of every athlete who is linked to you, or once was. Simultaneous calls share
   * a request, but never one that began before they did.
   */
  EventList eventList();

  /**
   * Sends one activation, with no retry and no look at the event list, for code that keeps its own
   * record of attempts. It goes even during a doubt. A failure is part of the outcome, and is not
   * thrown.
   */
  SendOutcome activateOnce(String userId);

  /**
   * Like {@link #activateOnce}, for a removal. A 404 that is not a web page is refused, and may
   * still be a gateway's.
   */
  SendOutcome removeOnce(String userId);

  /** Like {@link #ensureAllActive(Collection, BulkProgress)}, without reporting progress. */
  default Map<String, BulkOutcome> ensureAllActive(Collection<String> userIds) {
    return ensureAllActive(userIds, (done, total) -> {});
  }

  /**
   * Like {@link #ensureActive} for each athlete, with about one request each. It waits out the rate
   * limit and the settle time of any request in doubt, and is safe to run again.
   *
   * @return an outcome for each different id, in the order given
   * @throws TredictException only if the first look at the event list fails, before any change
   */
  Map<String, BulkOutcome> ensureAllActive(Collection<String> userIds, BulkProgress progress);

  /** Like {@link #ensureAllRemoved(Collection, BulkProgress)}, without reporting progress. */
  default Map<String, BulkOutcome> ensureAllRemoved(Collection<String> userIds) {
    return ensureAllRemoved(userIds, (done, total) -> {});
  }

  /** Like {@link #ensureAllActive(Collection, BulkProgress)}, for {@link #ensureRemoved}. */
  Map<String, BulkOutcome> ensureAllRemoved(Collection<String> userIds, BulkProgress progress);
}
