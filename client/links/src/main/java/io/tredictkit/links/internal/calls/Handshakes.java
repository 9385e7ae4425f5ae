package io.tredictkit.links.internal.calls;

import io.tredictkit.client.Callback;
import io.tredictkit.client.EventList;
import io.tredictkit.client.Handshake;
import io.tredictkit.client.TredictException;
import io.tredictkit.links.Completion;
import io.tredictkit.links.internal.commands.HandshakeCommands;
import io.tredictkit.links.internal.commands.LockedCustomer;
import io.tredictkit.links.internal.model.Agenda;
import io.tredictkit.links.internal.model.EndRule;
import io.tredictkit.links.internal.model.Ids;
import io.tredictkit.links.internal.store.Database;
import io.tredictkit.links.internal.worker.PartnerCheck;
import io.tredictkit.links.internal.worker.TredictCalls;
import java.net.URI;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The way to the form and back. {@code wake} tells the worker of a change. */
public record Handshakes(
    Database db, TredictCalls tredict, PartnerCheck partner, EndRule rule, Runnable wake) {
  private static final Duration CUSTOMERS_PATIENCE = Duration.ofSeconds(5);

  public URI begin(String customerId, boolean replaces) {
    Ids.customer(customerId);
    partner.require();
    HandshakeCommands.Turn turn = run(customerId, commands -> commands.takeTurn(replaces));
    if (turn.form() != null) {
      return turn.form();
    }
    Handshake handshake = tredict.handshake();
    URI form = tredict.form(handshake);
    return run(
        customerId,
        commands -> {
          commands.begun(handshake.authorizationCode(), replaces, turn.last() ? form : null);
          return form;
        });
  }

  /** {@code signedIn} is null where there is no session, and the code says who the customer is. */
  public Completion complete(
      @Nullable String signedIn, Optional<String> code, Function<Handshake, Callback> verify) {
    // Only a hash is stored. So the client checks all but the code, and the table checks that.
    String given = code.orElse("none");
    Callback callback = verify.apply(new Handshake("unused", given, Instant.EPOCH));
    if (callback instanceof Callback.Failed failed) {
      return new Completion.Failed(failed.error());
    }
    if (callback instanceof Callback.Rejected rejected) {
      return new Completion.Rejected(Completion.Reason.valueOf(rejected.reason().name()));
    }
    String userId = ((Callback.Verified) callback).userId();
    if (!Ids.isUser(userId)) {
      return new Completion.Rejected(Completion.Reason.BAD_USER_ID);
    }
    String customerId = signedIn != null ? signedIn : customerOf(given);
    if (customerId == null) {
      return new Completion.Rejected(Completion.Reason.WRONG_CODE);
    }
    return run(customerId, commands -> commands.completeUnlessInTheWay(given, userId))
        .orElseGet(() -> completeAfterALook(customerId, given, userId));
  }

  private @Nullable String customerOf(String code) {
    return db.readForCaller(tx -> Optional.ofNullable(tx.handshakes().customerOf(code)))
        .orElse(null);
  }

  private Completion completeAfterALook(String customerId, String code, String userId) {
    Agenda agenda = db.readForCaller(tx -> tx.worker().agenda());
    Optional<EventList> list =
        partner.isOwn(agenda.partner()) ? eventListForAWaitingCustomer() : Optional.empty();
    return run(
        customerId,
        commands -> {
          if (list.isPresent()) {
            commands.endWhatIsGone(userId, list.get(), agenda.now());
          }
          return commands.complete(code, userId);
        });
  }

  private Optional<EventList> eventListForAWaitingCustomer() {
    try {
      return Optional.of(tredict.eventList(CUSTOMERS_PATIENCE));
    } catch (TredictException unavailable) {
      return Optional.empty();
    }
  }

  private <T> T run(String customerId, HandshakeCommand<T> command) {
    return db.changeForCaller(
        tx -> command.run(new HandshakeCommands(LockedCustomer.of(tx, customerId, rule))), wake);
  }

  private interface HandshakeCommand<T> {
    T run(HandshakeCommands commands) throws SQLException;
  }
}
