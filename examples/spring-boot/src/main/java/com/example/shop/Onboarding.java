package com.example.shop;

import io.tredictkit.client.Callback;
import io.tredictkit.client.Handshake;
import io.tredictkit.client.TredictClient;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** The handshake: from the customer's click to a pending link. It activates nobody. */
@Service
class Onboarding {
  enum Outcome {
    ACCEPTED,
    ALREADY_CONNECTED,
    TAKEN,
    FAILED,
    REJECTED
  }

  private final TredictClient tredict;
  private final JdbcClient db;
  private final Links links;

  Onboarding(TredictClient tredict, JdbcClient db, Links links) {
    this.tredict = tredict;
    this.db = db;
    this.links = links;
  }

  /** Returns the form's address. Earlier handshakes stay, since they may be open in other tabs. */
  URI start(String customer) {
    Handshake codes = tredict.initRegisterHandshake();
    db.sql("insert into handshake values (?, ?, ?, ?, null)")
        .params(codes.authorizationCode(), codes.registerCode(), codes.expiresAt(), customer)
        .update();
    return tredict.registrationUrl(codes);
  }

  /** Checks a callback against this customer's own handshakes, and nobody else's. */
  @Transactional
  Outcome finish(String customer, Map<String, List<String>> query) {
    // Until the commit, the customer's other callbacks wait here.
    db.sql("select name from customer where name = ? for update").param(customer).query().rowSet();
    var own = db.sql("select * from handshake where customer = ?").param(customer);
    for (Handshake handshake : own.query(Handshake.class).list()) {
      Callback callback = handshake.verify(query);
      if (callback instanceof Callback.Verified verified) {
        return spend(handshake.authorizationCode(), customer, verified.userId());
      }
      if (callback instanceof Callback.Failed) {
        return Outcome.FAILED; // Anyone can send this, so its userId means nothing.
      }
    }
    return Outcome.REJECTED;
  }

  /** A code works once. A reload, or the same code with another id, gets the first outcome. */
  private Outcome spend(String code, String customer, String tredictId) {
    Optional<Outcome> earlier =
        db.sql("select outcome from handshake where authorization_code = ? and outcome is not null")
            .param(code)
            .query(Outcome.class)
            .optional();
    if (earlier.isPresent()) {
      return earlier.get();
    }
    Outcome outcome = claim(customer, tredictId);
    db.sql("update handshake set outcome = ? where authorization_code = ?")
        .params(outcome.name(), code)
        .update();
    return outcome;
  }

  /**
   * The customer may have put any id into the callback. This keeps them from taking a known one,
   * but not from taking an athlete whose own callback has yet to arrive.
   */
  private Outcome claim(String customer, String tredictId) {
    if (links.current(customer).isPresent()) {
      return Outcome.ALREADY_CONNECTED;
    }
    Optional<Link> known = links.withId(tredictId);
    if (known.isEmpty()) {
      links.addPending(tredictId, customer);
    } else if (known.get().customer().equals(customer)) {
      links.move(known.get(), Link.Status.PENDING);
    } else {
      return Outcome.TAKEN;
    }
    return Outcome.ACCEPTED;
  }
}
