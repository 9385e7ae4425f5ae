package io.tredictkit.links.internal.commands;

import io.tredictkit.client.EventList;
import io.tredictkit.client.RateLimitException;
import io.tredictkit.client.UserEvents;
import io.tredictkit.links.Completion;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.Problem;
import io.tredictkit.links.internal.model.Customer;
import io.tredictkit.links.internal.model.Lifecycle;
import io.tredictkit.links.internal.model.LinkRow;
import io.tredictkit.links.internal.model.ListRules;
import io.tredictkit.links.internal.model.Problems;
import io.tredictkit.links.internal.store.HandshakeTable;
import io.tredictkit.links.internal.store.Transaction;
import java.net.URI;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One customer's handshakes: how many they get, and what comes of a callback. */
public final class HandshakeCommands {
  /** Keeps one customer from using up the partner's rate limit. */
  private static final int MOST_BEGINS = 10;

  private static final Duration BEGINS_WINDOW = Duration.ofMinutes(1);

  private static final Completion NOT_ENTITLED =
      new Completion.Rejected(Completion.Reason.NOT_ENTITLED);

  /**
   * What a customer who wants to connect gets.
   *
   * @param form one that they have had before, or null for a new handshake
   * @param last whether it is their last new handshake for now
   */
  public record Turn(@Nullable URI form, boolean last) {}

  private final Transaction tx;
  private final LockedCustomer locked;

  public HandshakeCommands(LockedCustomer locked) {
    this.tx = locked.tx;
    this.locked = locked;
  }

  /** Counted before Tredict is asked, so that calls at the same moment count too. */
  public Turn takeTurn(boolean replaces) throws SQLException {
    locked.requireMayConnect();
    Customer customer = locked.get();
    Duration age = Duration.between(customer.begins().since(), tx.now());
    if (age.abs().compareTo(BEGINS_WINDOW) >= 0) {
      locked.save(customer.withBegins(1, tx.now()));
      return new Turn(null, false);
    }
    if (customer.begins().count() < MOST_BEGINS) {
      locked.save(customer.withBegins(customer.begins().count() + 1, customer.begins().since()));
      return new Turn(null, customer.begins().count() + 1 == MOST_BEGINS);
    }
    URI form = tx.handshakes().openForm(customer, replaces);
    if (form == null) {
      throw new RateLimitException(
          ("Customer " + customer.id() + " has begun " + MOST_BEGINS + " handshakes within a")
              + " minute, so Tredict was not asked for another.",
          BEGINS_WINDOW.minus(age));
    }
    return new Turn(form, false);
  }

  /** {@code formToRepeat} is given out again while the customer gets no new handshake. */
  public void begun(String code, boolean replaces, @Nullable URI formToRepeat) throws SQLException {
    locked.requireMayConnect();
    locked.note(replaces ? "Began a handshake to replace the athlete." : "Began a handshake.");
    Customer customer = locked.get();
    // Only the first, or a customer could put their removal off for ever.
    if (customer.cancellations() > 0 && !tx.handshakes().anySinceTheLastCancellation(customer)) {
      LinkRow latest = locked.latest();
      if (latest != null) {
        tx.links().save(latest, Lifecycle.handshakeBegun(latest, tx.now()));
      }
    }
    tx.handshakes().add(code, customer, replaces, formToRepeat);
  }

  /** Decides nothing if an active link stands in the way, since Tredict may have ended that one. */
  public Optional<Completion> completeUnlessInTheWay(String code, String userId)
      throws SQLException {
    HandshakeTable.Stored handshake = tx.handshakes().lock(code);
    return isOpen(handshake) && !activeLinksInTheWay(userId).isEmpty()
        ? Optional.empty()
        : Optional.of(complete(handshake, code, userId));
  }

  /** Ends the links in the way whose athletes the list shows as gone. */
  public void endWhatIsGone(String userId, EventList list, Instant requestedAt)
      throws SQLException {
    for (LinkRow row : activeLinksInTheWay(userId)) {
      UserEvents listed = list.users().get(row.userId());
      // The athlete who has just linked cannot have left the list.
      if (listed != null || !row.userId().equals(userId)) {
        tx.links().save(row, ListRules.endedIfGone(row, listed, requestedAt, tx.now()));
      }
    }
  }

  public Completion complete(String code, String userId) throws SQLException {
    return complete(tx.handshakes().lock(code), code, userId);
  }

  private Completion complete(HandshakeTable.@Nullable Stored handshake, String code, String userId)
      throws SQLException {
    Customer customer = locked.get();
    if (handshake == null || !handshake.customerId().equals(customer.id())) {
      return new Completion.Rejected(Completion.Reason.WRONG_CODE);
    }
    if (handshake.outcome() != null) {
      return reloaded(handshake.outcome(), handshake.userId());
    }
    if (customer.begins().count() >= MOST_BEGINS) {
      // They have been through the form, so they are no script.
      locked.save(customer.withBegins(0, tx.now()));
    }
    locked.note(userId, "Came back from the form.");
    Completion outcome = decide(handshake, userId);
    if (!outcome.equals(new Completion.Taken(true))) {
      tx.handshakes().spend(code, outcome, userId);
    }
    // The code is spent as accepted, since a renewal may yet keep the link.
    return outcome instanceof Completion.Accepted && !customer.isEntitled()
        ? NOT_ENTITLED
        : outcome;
  }

  private boolean isOpen(HandshakeTable.@Nullable Stored handshake) {
    return handshake != null
        && handshake.outcome() == null
        && handshake.customerId().equals(locked.get().id())
        && handshake.cancellations() == locked.get().cancellations();
  }

  private List<LinkRow> activeLinksInTheWay(String userId) throws SQLException {
    return Stream.of(locked.latest(), locked.lockIfThere(userId))
        .filter(Objects::nonNull)
        .filter(row -> row.status() == LinkStatus.ACTIVE)
        .filter(row -> !locked.isOwn(row) || !row.userId().equals(userId))
        .toList();
  }

  private Completion decide(HandshakeTable.Stored handshake, String userId) throws SQLException {
    if (handshake.cancellations() != locked.get().cancellations()) {
      refuse(userId, "the customer had cancelled");
      return new Completion.Rejected(Completion.Reason.CANCELLED);
    }
    LinkRow latest = locked.latest();
    if (latest != null
        && latest.isWanted()
        && (!handshake.replaces() || latest.userId().equals(userId))) {
      if (latest.userId().equals(userId)) {
        tx.links().save(latest, Lifecycle.reconnected(latest, tx.now()));
      } else {
        refuse(userId, "the customer has another athlete");
      }
      return new Completion.AlreadyConnected(latest.userId());
    }
    LinkRow other = locked.claim(userId, (row, now) -> row, Lifecycle::reconnected);
    if (other == null) {
      return new Completion.Accepted(userId);
    }
    if (isHeld(other)) {
      report(userId, "the athlete belongs to another customer");
    }
    return new Completion.Taken(!isHeld(other));
  }

  /** A spent code changes nothing, and gets its first outcome for as long as that is true. */
  private Completion reloaded(Completion first, @Nullable String userId) throws SQLException {
    if (first instanceof Completion.Rejected) {
      return first;
    }
    if (first instanceof Completion.Taken) {
      LinkRow other = userId == null ? null : locked.lockIfThere(userId);
      if (other != null && isHeld(other) && !locked.isOwn(other)) {
        return first;
      }
    }
    LinkRow now = locked.latest();
    if (now != null && now.isWanted()) {
      return first.equals(new Completion.Accepted(now.userId()))
          ? first
          : new Completion.AlreadyConnected(now.userId());
    }
    if (!locked.get().isEntitled()) {
      return NOT_ENTITLED;
    }
    boolean cancelled =
        now != null && now.status() != LinkStatus.NEEDS_HANDSHAKE && now.userId().equals(userId);
    return new Completion.Rejected(
        cancelled ? Completion.Reason.CANCELLED : Completion.Reason.WRONG_CODE);
  }

  /** The code was right, so the athlete is probably linked now, and may even be billed for it. */
  private void refuse(String userId, String because) throws SQLException {
    LinkRow row = locked.lockIfThere(userId);
    if (row == null || !locked.isOwn(row)) {
      report(userId, because);
    } else if (row.isWanted()) {
      tx.links().save(row, Lifecycle.reconnected(row, tx.now()));
    } else {
      tx.links().save(row, Lifecycle.linkedInVain(row, tx.now()));
    }
  }

  private void report(String userId, String because) throws SQLException {
    String message =
        ("A callback with the right code was refused, because " + because + ".")
            + " The athlete may be linked to you, and was neither activated nor removed for it.";
    Problem problem = Problems.of(Problem.Kind.CALLBACK_REFUSED, message);
    tx.problems().raise(userId, locked.id(), problem);
    tx.events().addReport(locked.id(), userId, problem);
  }

  /** Any other link is about to end, or may turn out to be a false claim. */
  private static boolean isHeld(LinkRow row) {
    return row.confirmed() && row.isWanted();
  }
}
