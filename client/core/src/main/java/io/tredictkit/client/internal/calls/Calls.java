package io.tredictkit.client.internal.calls;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.tredictkit.client.BulkOutcome;
import io.tredictkit.client.BulkProgress;
import io.tredictkit.client.EventList;
import io.tredictkit.client.Handshake;
import io.tredictkit.client.SendOutcome;
import io.tredictkit.client.TransportException;
import io.tredictkit.client.internal.calls.AthleteQueues.Place;
import io.tredictkit.client.internal.doubt.Change;
import io.tredictkit.client.internal.http.CallContext;
import io.tredictkit.client.internal.http.Sender;
import io.tredictkit.client.internal.input.UserIds;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Takes each call on a client in: checks it, gives it a place in the queue and picks its driver.
 */
public final class Calls {
  private final SharedParts parts;
  private final AthleteQueues queues = new AthleteQueues();
  private boolean closed;
  private int underWay;
  private @Nullable CallContext latest;

  public Calls(Sender sender, RetryPolicy policy, RecentRequests recent) {
    parts = new SharedParts(sender, new Reads(sender, policy), recent, policy);
  }

  public PendingCall<Handshake> initRegisterHandshake(Duration deadline) {
    return read(deadline, parts.reads()::handshake);
  }

  public PendingCall<EventList> eventList(Duration deadline) {
    return read(deadline, parts.reads()::eventList);
  }

  public PendingCall<Boolean> ensureActive(String userId, Duration deadline) {
    return change(userId, Change.ACTIVATION, deadline, this::lookAndActivate);
  }

  public PendingCall<Boolean> activateUser(String userId, Duration deadline) {
    return change(userId, Change.ACTIVATION, deadline, this::sendAndSettle);
  }

  public PendingCall<Boolean> ensureRemoved(String userId, Duration deadline) {
    return change(userId, Change.REMOVAL, deadline, this::sendAndSettle);
  }

  public PendingCall<Boolean> removeUser(String userId, Duration deadline) {
    return change(userId, Change.REMOVAL, deadline, this::removeOrThrow);
  }

  public PendingCall<SendOutcome> once(String userId, Change change, Duration deadline) {
    return change(userId, change, deadline, this::sendOnce);
  }

  public PendingCall<Map<String, BulkOutcome>> ensureAll(
      Collection<String> userIds, Change change, BulkProgress progress, Duration deadline) {
    Collection<String> ids = UserIds.distinctAndSendable(userIds);
    requireNonNull(progress, "progress is null");
    CallContext context = begin(deadline, /* bulk= */ true);
    List<Place> places = queues.joinAll(ids, change);
    return new PendingCall<>(
        context,
        completedFuture(null),
        () -> new BulkCall(parts, context).run(places, progress),
        () -> end(places));
  }

  /** Drops what earlier calls have left behind, for a client that outlives a test. */
  public void forget() {
    parts.recent().forget();
    parts.sender().pause().forget();
  }

  public synchronized void close() {
    closed = true;
  }

  private <T> PendingCall<T> read(Duration deadline, Function<CallContext, T> body) {
    CallContext context = begin(deadline, /* bulk= */ false);
    return new PendingCall<>(
        context, completedFuture(null), () -> body.apply(context), () -> end(List.of()));
  }

  private <T> PendingCall<T> change(
      String userId, Change change, Duration deadline, BiFunction<Place, CallContext, T> body) {
    UserIds.requireSendable(userId);
    CallContext context = begin(deadline, /* bulk= */ false);
    Place place = queues.join(userId, change);
    return new PendingCall<>(
        context, place.first, () -> body.apply(place, context), () -> end(List.of(place)));
  }

  private boolean lookAndActivate(Place place, CallContext context) {
    place.awaitTurn(context);
    return !place.foundActive && drive(start(place, /* looksFirst= */ true), context);
  }

  private boolean sendAndSettle(Place place, CallContext context) {
    place.awaitTurn(context);
    return drive(start(place, /* looksFirst= */ false), context);
  }

  private boolean removeOrThrow(Place place, CallContext context) {
    place.awaitTurn(context);
    AthleteCall call = start(place, /* looksFirst= */ false);
    if (!drive(call, context)) {
      throw requireNonNull(call.failure());
    }
    return true;
  }

  private SendOutcome sendOnce(Place place, CallContext context) {
    try {
      place.awaitTurn(context);
    } catch (TransportException gaveUp) {
      return new SendOutcome.Refused(gaveUp);
    }
    return start(place, /* looksFirst= */ false).sendOnce(context);
  }

  private AthleteCall start(Place place, boolean looksFirst) {
    return new AthleteCall(place, looksFirst, parts, parts.recent().now());
  }

  private boolean drive(AthleteCall call, CallContext context) {
    boolean changed = new SingleCall(call, context, parts).run();
    call.place.foundActive = call.place.change == Change.ACTIVATION;
    return changed;
  }

  private synchronized CallContext begin(Duration deadline, boolean bulk) {
    if (closed) {
      throw new IllegalStateException("This TredictClient is closed");
    }
    CallContext context = new CallContext(deadline, bulk);
    // Of the calls under way, only the latest can have been alone so far.
    if (underWay++ > 0) {
      context.noteOtherCalls();
      requireNonNull(latest).noteOtherCalls();
    }
    latest = context;
    return context;
  }

  private void end(List<Place> places) {
    places.forEach(Place::leave);
    synchronized (this) {
      underWay--;
    }
  }
}
