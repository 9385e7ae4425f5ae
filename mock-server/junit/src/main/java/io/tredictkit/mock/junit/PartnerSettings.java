package io.tredictkit.mock.junit;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;

/** How a new partner starts. Every setting is optional, and the mock checks them all. */
public final class PartnerSettings {
  final Json json = new Json();

  PartnerSettings() {}

  /** Sets the client id, which no other partner of the same mock may have. */
  public PartnerSettings clientId(String clientId) {
    json.put("clientId", clientId);
    return this;
  }

  /** Sets the client secret. */
  public PartnerSettings clientSecret(String clientSecret) {
    json.put("clientSecret", clientSecret);
    return this;
  }

  /** Sets the name that the registration form shows. */
  public PartnerSettings name(String name) {
    json.put("name", name);
    return this;
  }

  /** Sets where athletes are sent after the form. Without it, that is a page of the mock. */
  public PartnerSettings landingUrl(URI landingUrl) {
    json.put("landingUrl", landingUrl);
    return this;
  }

  /**
   * Makes codes, user ids and the draws of faults repeat after a reset and, with a fixed {@link
   * #clientId}, from run to run.
   */
  public PartnerSettings seed(long seed) {
    json.put("seed", seed);
    return this;
  }

  /** Starts the clock at a time in the years 2000 to 2099, instead of the real time. */
  public PartnerSettings clockAt(Instant now) {
    json.within("clock").put("now", now);
    return this;
  }

  /** Starts the clock frozen, so that it moves only when a test moves it. */
  public PartnerSettings clockFrozen() {
    json.within("clock").put("frozen", true);
    return this;
  }

  /** Allows so many requests in each window of the length {@code per}, instead of 600 a minute. */
  public PartnerSettings rateLimit(int requests, Duration per) {
    json.within("rateLimit").put("enabled", true).put("requests", requests).put("per", per);
    return this;
  }

  /** Allows any number of requests. */
  public PartnerSettings noRateLimit() {
    json.within("rateLimit").put("enabled", false);
    return this;
  }

  /** Switches one of the mock's guesses about Tredict. */
  public PartnerSettings assume(Assumption assumption, boolean value) {
    json.within("assumptions").put(requireNonNull(assumption, "assumption is null").field, value);
    return this;
  }

  /** Lets the event list show the world as it was this long ago, on the partner's clock. */
  public PartnerSettings eventListLag(Duration lag) {
    json.within("assumptions").put("eventListLag", lag);
    return this;
  }

  /**
   * Leaves out each account's first so many calculated assignments, from 0 to 1,200. Imported
   * assignments stay.
   */
  public PartnerSettings freeMonths(int months) {
    json.within("assumptions").put("freeMonths", months);
    return this;
  }

  /** Adds an athlete who is there from the start, and again after each reset. */
  public PartnerSettings addUser(Consumer<UserSettings> user) {
    json.append("users", UserSettings.collect(user));
    return this;
  }
}
