package io.tredictkit.check.internal.run;

import static java.util.Objects.requireNonNull;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.browser.Browser;
import io.tredictkit.check.internal.browser.Exchange;
import io.tredictkit.check.internal.run.Result.Lane;
import io.tredictkit.check.internal.settings.Settings;
import io.tredictkit.mock.junit.MockException;
import io.tredictkit.mock.junit.MockHandshake;
import io.tredictkit.mock.junit.Operation;
import java.net.URI;
import java.net.URL;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A customer of the backend, with a browser of their own. */
public final class Customer {
  private static final Duration BEFORE_THE_NEXT_TRY = Duration.ofSeconds(1);
  private static final Duration FOR_THE_BROWSER = Duration.ofMinutes(1);
  private static final Advice DEAD_CODE =
      new Advice(
          "The form refuses that code, so this customer cannot sign up.",
          "Keep a handshake for each customer, and ask for a new one once it is used or past its"
              + " expiresAt.",
          "A code links only one athlete.");

  private final Trial trial;
  private final Session session;
  private final Watch watch;
  private final Timeline timeline;
  private final Settings.Backend backend;
  private final String name = "check" + UUID.randomUUID().toString().substring(24);
  private final Browser browser;
  private CompletableFuture<Optional<String>> action =
      CompletableFuture.completedFuture(Optional.empty());
  private @Nullable MockHandshake handshake;
  private @Nullable URI landing;
  private int beforeLanding;

  Customer(Trial trial, Session session, Watch watch, Timeline timeline) {
    this.trial = trial;
    this.session = session;
    this.watch = watch;
    this.timeline = timeline;
    this.backend = session.settings.backend();
    this.browser = new Browser(session.site, name, session.settings.waits().patience());
    timeline.add(browser.traffic());
  }

  /** Goes to the form, and returns the handshake that belongs to its code. */
  public MockHandshake connect() {
    watch.takeTurn();
    Instant end = Instant.now().plus(trial.limit());
    // A backend may turn a customer away for a while, such as just after a cancellation.
    while (!tryToConnect()) {
      String browserDid = problem().map(text -> text + "; ").orElse("") + timeline.lastRequests();
      if (!session.formWasReached.get()) {
        throw new CannotRun(Diagnosis.noForm(session, browserDid));
      }
      if (Instant.now().isAfter(end)) {
        throw new Verdict(
            Outcome.TIMED_OUT,
            "Connecting did not lead to the form within %s: %s."
                .formatted(trial.limitInWords(), browserDid));
      }
      trial.pause(BEFORE_THE_NEXT_TRY);
      watch.takeTurn();
    }
    return handshake();
  }

  /** Takes the steps once, and returns whether they have led to the form. */
  public boolean tryToConnect() {
    finish(browser.goToTheForm(backend.connect()));
    return isAtTheForm();
  }

  /** Like {@link #tryToConnect}, for a backend that has a right to keep the customer waiting. */
  public boolean connectsWithinThePatience() {
    action = browser.goToTheForm(backend.connect());
    return comesInTime(action::isDone, trial.waits().patience()) && isAtTheForm();
  }

  public MockHandshake handshake() {
    return requireNonNull(handshake, "the customer has not connected");
  }

  /** Fills in the form as this athlete, and returns the callback that is to be opened next. */
  public Callback fillInTheForm(Athlete athlete) {
    URI form = URI.create("/registrieren/?registerCode=" + handshake().registerCode());
    try {
      session.partner.link(form, athlete.id());
    } catch (MockException e) {
      if (e.status() != 410) {
        throw e;
      }
      throw new Verdict(
          Outcome.FAILED,
          "The backend sent a customer to the form with a code that was used or expired.",
          DEAD_CODE);
    }
    timeline.note(Lane.MOCK, athlete.id() + " is linked on the form");
    return Callback.withCode(handshake().authorizationCode(), athlete);
  }

  /** Fills in the form, and comes back to the landing page. */
  public void register(Athlete athlete) {
    open(fillInTheForm(athlete));
  }

  public void open(Callback callback) {
    land(callback, browser::open);
  }

  public void openWithoutWaiting(Callback callback) {
    action = browser.open(callback.at(backend.landingUrl()));
  }

  public void openTwiceAtOnce(Callback callback) {
    land(callback, browser::openInTwoTabs);
  }

  public void openFromTredictsSite(Callback callback) {
    land(callback, browser::openFromAnotherSite);
  }

  /** Returns once the backend has answered, or has begun to work on the athlete. */
  public void cancel(Athlete athlete) {
    Instant end = Instant.now().plus(trial.limit());
    begin(athlete, () -> browser.perform(backend.cancel()));
    // The button may appear only when the backend has noticed the activation.
    while (problem().isPresent() && athlete.tried(Operation.REMOVE_USER).isEmpty()) {
      if (Instant.now().isAfter(end)) {
        throw new Verdict(
            Outcome.TIMED_OUT,
            "The customer could not cancel within %s: %s."
                .formatted(trial.limitInWords(), problem().orElseThrow()));
      }
      trial.pause(BEFORE_THE_NEXT_TRY);
      begin(athlete, () -> browser.perform(backend.cancel()));
    }
  }

  /** Reloading the landing page, as something to do again and again. */
  public Repeat reloading() {
    return repeat("reloaded the landing page", () -> browser.open(requireNonNull(landing)));
  }

  public Repeat cancellingAgain() {
    return repeat("cancelled again", () -> browser.perform(backend.cancel()));
  }

  /** Names the first header or body that the browser got and that has what is wanted. */
  public Optional<String> received(Predicate<String> wanted) {
    return browser.traffic().find(wanted);
  }

  public boolean hasStrictCookies() {
    return browser.hasStrictCookies();
  }

  /**
   * Ends the check if the landing page is not there at all, which no fix of a mistake would help.
   */
  public void requireALandingPage() {
    await(action::isDone);
    Optional<Exchange> wrong =
        browser.traffic().exchanges().stream()
            .skip(beforeLanding)
            .limit(1)
            .filter(Exchange::foundNoRoute)
            .findAny();
    if (wrong.isPresent()) {
      throw new CannotRun(
          "the backend activated nobody, and --landing-url may be wrong: " + wrong.get());
    }
  }

  void signIn() {
    timeline.note(Lane.BROWSER, "A new customer" + (backend.signIn().isEmpty() ? "" : ", " + name));
    finish(browser.perform(backend.signIn()));
    Optional<String> problem = problem();
    if (problem.isPresent()) {
      throw new CannotRun(
          "a customer cannot sign in: " + problem.get() + "; " + timeline.lastRequests());
    }
  }

  void leave() {
    browser.close();
  }

  private boolean isAtTheForm() {
    Optional<URL> form = browser.traffic().form();
    form.ifPresent(this::findHandshake);
    return form.isPresent();
  }

  private void findHandshake(URL form) {
    String code = form.getQuery().replaceFirst("(.*&)?registerCode=([^&]*).*", "$2");
    handshake =
        session.partner.handshakes().stream()
            .filter(each -> each.registerCode().equals(code))
            .findFirst()
            .orElseThrow(
                () ->
                    new CannotRun(
                        "the backend sent the browser to the form with a registerCode that this"
                            + " mock did not issue to the partner "
                            + session.partner.clientId()
                            + "; it may get its handshakes from the real Tredict, keep an old one,"
                            + " or mix up the two codes"));
    session.secrets.add(handshake.authorizationCode());
    session.formWasReached.set(true);
  }

  private void land(Callback callback, Function<URI, CompletableFuture<Optional<String>>> open) {
    URI address = callback.at(backend.landingUrl());
    landing = address;
    beforeLanding = browser.traffic().exchanges().size();
    begin(callback.athlete(), () -> open.apply(address));
  }

  /** A backend may retry for minutes before it answers, and other scenarios need not wait. */
  private void begin(Athlete athlete, Supplier<CompletableFuture<Optional<String>>> next) {
    int calls = athlete.calls().size();
    action = next.get();
    await(() -> action.isDone() || athlete.calls().size() > calls);
  }

  private void finish(CompletableFuture<Optional<String>> next) {
    action = next;
    await(next::isDone);
  }

  /** Ends the check if this does not come in time. */
  private void await(BooleanSupplier done) {
    if (!comesInTime(done, trial.limit())) {
      throw new CannotRun(
          "the backend, or a program in the steps, hangs: no answer within %s (%s)"
              .formatted(trial.limitInWords(), timeline.lastRequests()));
    }
  }

  /** The limit holds for each request, and the browser gets time of its own on top. */
  private boolean comesInTime(BooleanSupplier done, Duration limit) {
    watch.until(
        () -> done.getAsBoolean() || browser.keptWaiting().compareTo(limit) > 0,
        limit.plus(FOR_THE_BROWSER));
    return done.getAsBoolean();
  }

  private Repeat repeat(String did, Supplier<CompletableFuture<Optional<String>>> again) {
    return new Repeat(
        did,
        session,
        () -> action.isDone(),
        () -> {
          timeline.note(Lane.BROWSER, "The customer " + did);
          action = again.get();
        });
  }

  private Optional<String> problem() {
    try {
      return action.getNow(Optional.empty());
    } catch (CompletionException e) {
      throw e.getCause() instanceof CannotRun cause ? cause : e;
    }
  }
}
