package io.tredictkit.check.internal.run;

import static java.util.Objects.requireNonNull;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.browser.Browser;
import io.tredictkit.check.internal.browser.Visit;
import io.tredictkit.check.internal.rules.Deed;
import io.tredictkit.check.internal.settings.Settings;
import io.tredictkit.check.internal.settings.Step;
import io.tredictkit.check.internal.story.Act;
import io.tredictkit.check.internal.story.Move;
import io.tredictkit.check.internal.story.Who;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A customer of the backend, with a browser of their own. No method waits for the backend. */
final class Customer {
  /** A tab that shows Tredict's form. */
  record Tab(String registerCode, boolean mayBeVoid) {}

  final String name = "check" + UUID.randomUUID().toString().substring(24);
  final Who who;
  final Browser browser;

  /** Oldest first. */
  final List<Tab> tabs = new ArrayList<>();

  private final Session session;
  private final StoryLog log;
  private final Settings.Backend backend;
  private final AtomicInteger openVisits = new AtomicInteger();

  /** The true ones since the customer last left. */
  private final List<Callback> callbacks = new CopyOnWriteArrayList<>();

  private @Nullable Callback lastCallback;
  private int reloads;

  Customer(Who who, Session session, StoryLog log) {
    this.who = who;
    this.session = session;
    this.log = log;
    this.backend = session.settings.backend();
    this.browser = session.browsers.open(name);
  }

  CompletableFuture<Visit> signIn() {
    return follow(browser.signIn(backend.signIn()));
  }

  CompletableFuture<Visit> goToTheForm(Act act) {
    return perform(deed(act, "", false), () -> browser.goToTheForm(backend.connect()));
  }

  CompletableFuture<Visit> subscribe() {
    return perform(
        deed(own(Move.SUBSCRIBE), "", false), () -> browser.perform(backend.subscribe()));
  }

  /** Opens the callback of a form that was filled in at {@code since}. */
  CompletableFuture<Visit> comeBack(Act act, Callback callback, Tab tab, Instant since) {
    callbacks.add(callback);
    lastCallback = callback;
    URI address = callback.at(backend.landingUrl());
    return perform(
        new Deed(act, since, callback.athlete(), false, tab.mayBeVoid(), Optional.empty()),
        () ->
            switch (act.move()) {
              case FINISH_TWICE -> browser.openInTwoTabs(address);
              case FINISH_CROSS_SITE -> browser.openFromAnotherSite(address);
              default -> browser.open(address);
            });
  }

  CompletableFuture<Visit> open(Act act, Callback callback) {
    if (act.move() != Move.RELOAD) {
      voidTheTabs();
    }
    return open(deed(act, callback.athlete(), false), callback);
  }

  CompletableFuture<Visit> leave(Act act) {
    voidTheTabs();
    callbacks.clear();
    return leave(deed(act, "", false));
  }

  CompletableFuture<Visit> leaveAgain(Move move) {
    return leave(deed(own(move), "", true));
  }

  /** With several landing pages, it takes them in turn. */
  CompletableFuture<Visit> reloadToHelp() {
    Callback callback = callbacks.get(reloads++ % callbacks.size());
    return open(deed(own(Move.RELOAD), callback.athlete(), true), callback);
  }

  Callback lastCallback() {
    return requireNonNull(lastCallback, "the customer has not finished");
  }

  /** Whether they have come back from the form, and not left since. */
  boolean hasFinished() {
    return !callbacks.isEmpty();
  }

  boolean isBusy() {
    return openVisits.get() > 0;
  }

  /** A backend may drop its open handshakes when a customer leaves or tampers with a callback. */
  private void voidTheTabs() {
    tabs.replaceAll(tab -> new Tab(tab.registerCode(), true));
  }

  private CompletableFuture<Visit> open(Deed deed, Callback callback) {
    URI address = callback.at(backend.landingUrl());
    // A reload sends the cookies that the first request has sent.
    boolean fromAnotherSite =
        log.history().has(earlier -> earlier.move() == Move.FINISH_CROSS_SITE);
    return perform(
        deed, () -> fromAnotherSite ? browser.openFromAnotherSite(address) : browser.open(address));
  }

  private CompletableFuture<Visit> leave(Deed deed) {
    List<Step> steps = deed.move() == Move.CANCEL ? backend.cancel() : backend.deleteCustomer();
    return perform(deed, () -> browser.perform(steps));
  }

  private CompletableFuture<Visit> perform(Deed deed, Supplier<CompletableFuture<Visit>> action) {
    Consumer<Deed.Ending> end = log.begin(deed);
    return follow(
        action
            .get()
            .thenApply(
                visit -> {
                  end.accept(new Deed.Ending(session.now(), visit.errorStatus(), visit.problem()));
                  return visit;
                }));
  }

  private CompletableFuture<Visit> follow(CompletableFuture<Visit> visit) {
    openVisits.incrementAndGet();
    return visit.whenComplete(
        (done, failure) -> {
          if (failure != null) {
            session.stop(CannotRun.from(failure));
          }
          openVisits.decrementAndGet();
        });
  }

  private Deed deed(Act act, String athlete, boolean isHelp) {
    return new Deed(act, session.now(), athlete, isHelp, false, Optional.empty());
  }

  private Act own(Move move) {
    return new Act(who, move, false, List.of());
  }
}
