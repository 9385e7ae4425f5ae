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

  /**
   * What a customer who wants to connect gets.
   *
   * @param form one that they have had before, or null for a new handshake
   * @param last whether it is their last new handshake for now
   */
  public record Turn(@Nullable URI form, boolean last) {}

  private final Transaction tx;
  private final CustomerCommands commands;

  public HandshakeCommands(Transaction tx, String customerId) throws SQLException {
    this.tx = tx;
    this.commands = CustomerCommands.of(tx, customerId);
  }

  /** Counted before Tredict is asked, so that calls at the same moment count too. */
  public Turn takeTurn() throws SQLException {
    Customer customer = commands.customer();
    Duration age = Duration.between(customer.beginsSince(), tx.now());
    if (age.abs().compareTo(BEGINS_WINDOW) >= 0) {
      commands.save(customer.withBegins(1, tx.now()));
      return new Turn(null, false);
    }
    if (customer.begins() < MOST_BEGINS) {
      commands.save(customer.withBegins(customer.begins() + 1, customer.beginsSince()));
      return new Turn(null, customer.begins() + 1 == MOST_BEGINS);
    }
    URI form = tx.handshakes().openForm(customer);
    if (form == null) {
      throw new RateLimitException(
          ("Customer " + customer.id() + " has begun " + MOST_BEGINS + " handshakes within a")
              + " minute, so Tredict was not asked for another.",
          BEGINS_WINDOW.minus(age));
    }
    return new Turn(form, false);
  }

  /** {@code formToRepeat} is given out again while the customer gets no new handshake. */
  public void begun(String code, @Nullable URI formToRepeat) throws SQLException {
    Customer customer = commands.customer();
    // Only the first, or a customer could put their removal off for ever.
    if (customer.cancellations() > 0 && !tx.handshakes().anySinceTheLastCancellation(customer)) {
      LinkRow latest = commands.latest();
      if (latest != null) {
        tx.links().save(latest, Lifecycle.handshakeBegun(latest, tx.now()));
      }
    }
    tx.handshakes().add(code, customer, formToRepeat);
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
    Customer customer = commands.customer();
    if (handshake == null || !handshake.customerId().equals(customer.id())) {
      return new Completion.Rejected(Completion.Reason.WRONG_CODE);
    }
    if (handshake.outcome() != null) {
      return reloaded(handshake.outcome(), handshake.userId());
    }
    if (customer.begins() >= MOST_BEGINS) {
      // They have been through the form, so they are no script.
      commands.save(customer.withBegins(0, tx.now()));
    }
    Completion outcome = decide(handshake, userId);
    if (!outcome.equals(new Completion.Taken(true))) {
      tx.handshakes().spend(code, outcome, userId);
    }
    return outcome;
  }

  private boolean isOpen(HandshakeTable.@Nullable Stored handshake) {
    return handshake != null
        && handshake.outcome() == null
        && handshake.customerId().equals(commands.customer().id())
        && handshake.cancellations() == commands.customer().cancellations();
  }

  private List<LinkRow> activeLinksInTheWay(String userId) throws SQLException {
    return Stream.of(commands.latest(), commands.lockIfThere(userId))
        .filter(Objects::nonNull)
        .filter(row -> row.status() == LinkStatus.ACTIVE)
        .filter(row -> !commands.isOwn(row) || !row.userId().equals(userId))
        .toList();
  }

  private Completion decide(HandshakeTable.Stored handshake, String userId) throws SQLException {
    if (handshake.cancellations() != commands.customer().cancellations()) {
      refuse(userId, "the customer had cancelled");
      return new Completion.Rejected(Completion.Reason.CANCELLED);
    }
    LinkRow latest = commands.latest();
    if (latest != null && latest.isWanted()) {
      if (latest.userId().equals(userId)) {
        tx.links().save(latest, Lifecycle.reconnected(latest, tx.now()));
      } else {
        refuse(userId, "the customer has another athlete");
      }
      return new Completion.AlreadyConnected(latest.userId());
    }
    LinkRow other = commands.claim(userId, (row, now) -> row, Lifecycle::reconnected);
    if (other == null) {
      return new Completion.Accepted(userId);
    }
    if (isHeld(other)) {
      report(userId, "the athlete belongs to customer " + other.customerId());
    }
    return new Completion.Taken(!isHeld(other));
  }

  /** A spent code changes nothing, and gets its first outcome for as long as that is true. */
  private Completion reloaded(Completion first, @Nullable String userId) throws SQLException {
    if (first instanceof Completion.Rejected) {
      return first;
    }
    if (first instanceof Completion.Taken) {
      LinkRow other = userId == null ? null : commands.lockIfThere(userId);
      if (other != null && isHeld(other) && !commands.isOwn(other)) {
        return first;
      }
    }
    LinkRow now = commands.latest();
    if (now != null && now.isWanted()) {
      return first.equals(new Completion.Accepted(now.userId()))
          ? first
          : new Completion.AlreadyConnected(now.userId());
    }
    boolean cancelled =
        now != null && now.status() != LinkStatus.NEEDS_HANDSHAKE && now.userId().equals(userId);
    return new Completion.Rejected(
        cancelled ? Completion.Reason.CANCELLED : Completion.Reason.WRONG_CODE);
  }

  /** The code was right, so the athlete is probably linked now, and may even be billed for it. */
  private void refuse(String userId, String because) throws SQLException {
    LinkRow row = commands.lockIfThere(userId);
    if (row == null || !commands.isOwn(row)) {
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
    tx.events()
        .addReport(
            commands.customer().id(), userId, Problems.of(Problem.Kind.CALLBACK_REFUSED, message));
  }

  /** Any other link is about to end, or may turn out to be a false claim. */
  private static boolean isHeld(LinkRow row) {
    return row.confirmed() && row.isWanted();
  }
}
