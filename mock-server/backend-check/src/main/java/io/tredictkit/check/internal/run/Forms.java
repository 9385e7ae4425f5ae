package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.browser.Secrets;
import io.tredictkit.mock.junit.MockException;
import io.tredictkit.mock.junit.MockHandshake;
import io.tredictkit.mock.junit.MockPartner;
import java.net.URI;
import java.net.URL;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** The forms to which the backend has led the check's customers, by their registerCode. */
final class Forms {
  private static final int UNKNOWN = 404;
  private static final int GONE = 410;

  /** A fault on the next handshake would strike anybody, so its customer connects alone. */
  final ReadWriteLock connecting = new ReentrantReadWriteLock(true);

  private final MockPartner partner;
  private final Secrets secrets;
  private final Map<String, String> customers = new ConcurrentHashMap<>();
  private final Set<String> dead = ConcurrentHashMap.newKeySet();

  Forms(MockPartner partner, Secrets secrets) {
    this.partner = partner;
    this.secrets = secrets;
  }

  static String codeOf(URL form) {
    return parameter("registerCode", form.getQuery());
  }

  boolean noneWasReached() {
    return customers.isEmpty();
  }

  /** Returns whether no other customer has been given this code. */
  boolean give(String code, String customer) {
    return customers.computeIfAbsent(code, any -> customer).equals(customer);
  }

  boolean isUsedOrExpired(String code) {
    return dead.contains(code);
  }

  /** Asks the mock for all handshakes, so it is not for every story. */
  MockHandshake handshake(String code) {
    MockHandshake handshake =
        partner.handshakes().stream()
            .filter(each -> each.registerCode().equals(code))
            .findFirst()
            .orElseThrow(this::notFromThisMock);
    secrets.add(handshake.authorizationCode());
    if (!handshake.state().equals("open")) {
      dead.add(code);
    }
    return handshake;
  }

  /** Returns the authorizationCode, or nothing if the form refuses the code. */
  Optional<String> fillIn(String code, String athlete) {
    dead.add(code);
    try {
      URI callback = partner.link(URI.create("/registrieren/?registerCode=" + code), athlete);
      String authorizationCode = parameter("authorizationCode", callback.getRawQuery());
      secrets.add(authorizationCode);
      return Optional.of(authorizationCode);
    } catch (MockException e) {
      if (e.status() == GONE) {
        return Optional.empty();
      }
      throw e.status() == UNKNOWN ? notFromThisMock() : e;
    } catch (IllegalArgumentException noCode) {
      throw notFromThisMock();
    }
  }

  private CannotRun notFromThisMock() {
    return new CannotRun(
        "the backend sent the browser to the form with a registerCode that this mock did not issue"
            + " to the partner "
            + partner.clientId()
            + "; it may get its handshakes from the real Tredict, keep an old one, or mix up the"
            + " two codes");
  }

  private static String parameter(String name, String query) {
    return query.replaceFirst("(.*&)?" + name + "=([^&]*).*", "$2");
  }
}
