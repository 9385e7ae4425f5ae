package io.tredictkit.links;

import static io.tredictkit.links.LinkStatus.ACTIVATING;
import static io.tredictkit.links.LinkStatus.ACTIVE;
import static io.tredictkit.links.LinkStatus.REMOVED;
import static io.tredictkit.links.LinkStatus.REMOVING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.tredictkit.client.Callback;
import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.UserState;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SupportIT {
  private static final Duration HOUR = Duration.ofHours(1);

  @AutoClose private final Shop shop = new Shop(Shop.inMemory());
  private final TredictLinks links = shop.links;

  @Test
  void historyHasEachStepWithItsTimeAndNoCodeOrSecret() {
    Instant start = shop.now();
    shop.tredict.on(Operation.ACTIVATE_USER).once().afterEffect().respond(504);
    URI form = links.begin("ann");
    URI landing = shop.tredict.link(form, "a1");
    links.complete("ann", landing);
    links.sync();
    shop.syncAfter(HOUR);
    links.cancel("ann");
    links.sync();

    List<HistoryEntry> history = links.history("ann");

    assertThat(history)
        .map(entry -> entry.kind() + " " + entry.text().split("[.:]", -1)[0])
        .containsExactly(
            "WISH Began a handshake",
            "WISH Came back from the form",
            "STATUS ACTIVATING",
            "REQUEST Sending the activation",
            "ANSWER It may have been done",
            "STATUS ACTIVE",
            "WISH Cancelled",
            "STATUS REMOVING",
            "REQUEST Sending the removal",
            "ANSWER Tredict has done it",
            "STATUS REMOVED");
    assertThat(history)
        .map(HistoryEntry::at)
        .isSorted()
        .startsWith(start)
        .endsWith(start.plus(HOUR));
    assertThat(history.toString())
        .contains("504")
        .doesNotContain(
            Callback.authorizationCodeIn(landing).orElseThrow(),
            form.getQuery().replaceFirst(".*=", ""),
            shop.tredict.clientSecret());
    assertThat(links.history("nobody")).isEmpty();
  }

  @Test
  void requestThatKeepsFailingTheSameWayIsInTheHistoryOnce() {
    shop.activate("ann", "a1");
    links.cancel("ann");
    shop.tredict.on(Operation.REMOVE_USER).times(5).respond(401);
    links.sync();
    List<HistoryEntry> afterOne = links.history("ann");

    shop.workFor(Duration.ofSeconds(40));

    assertThat(shop.calls()).filteredOn("remove-user/a1"::equals).hasSize(5);
    assertThat(links.history("ann")).isEqualTo(afterOne);
  }

  @Test
  void stuckLinkAndAWrongSecretAreOpenUntilTheyAreCured() {
    shop.tredict.on(Operation.ACTIVATE_USER).times(3).respond(503);
    shop.connect("ann", "a1");
    shop.workFor(Duration.ofMinutes(5));
    assertThat(shop.problems()).containsExactly("UNAVAILABLE ann a1");
    shop.workFor(Duration.ofMinutes(5));
    assertThat(links.problems()).isEmpty();

    shop.tredict.on(Operation.EVENT_LIST).times(2).respond(401);
    shop.syncAfter(HOUR);
    Instant raised = shop.now();
    shop.syncAfter(HOUR);
    assertThat(shop.problems()).containsExactly("MISCONFIGURED null null");
    assertThat(links.problems().get(0).since()).isEqualTo(raised);
    links.sync();
    assertThat(links.problems()).isEmpty();
  }

  @Test
  void refusedCallbackIsOpenUntilItsAthleteIsRemoved() {
    shop.activate("ann", "a1");
    shop.connect("ann", "a2");
    assertThat(shop.problems()).containsExactly("CALLBACK_REFUSED ann a2");
    shop.syncAfter(HOUR);
    assertThat(shop.problems()).contains("CALLBACK_REFUSED ann a2");

    shop.client.ensureRemoved("a2");
    shop.syncAfter(HOUR);

    assertThat(links.problems()).isEmpty();
  }

  @Test
  void closedAccountIsOpenUntilTheCustomerLeaves() {
    shop.activate("ann", "a1");
    shop.activate("bob", "b1");
    shop.tredict.closeAccount("a1");
    shop.syncAfter(HOUR);
    assertThat(shop.problems()).containsExactly("DISCONNECTED ann a1");

    links.cancel("ann");

    assertThat(links.problems()).isEmpty();
  }

  @Test
  void transferThatDoesNotFitIsRefusedAndChangesNothing() throws Exception {
    shop.activate("ann", "a1");
    shop.activate("bob", "b1");
    shop.activate("leaving", "l1");
    links.erase("leaving");
    links.entitleUntil("unpaid", shop.now(), shop.now());
    String before = shop.dump();

    Shop.assertRefused(
        LinkRefusedException.Reason.UNKNOWN_CUSTOMER, () -> links.transfer("nobody", "new"));
    Shop.assertRefused(LinkRefusedException.Reason.NO_LINK, () -> links.transfer("unpaid", "new"));
    Shop.assertRefused(
        LinkRefusedException.Reason.CUSTOMER_HAS_LINK, () -> links.transfer("ann", "bob"));
    Shop.assertRefused(
        LinkRefusedException.Reason.CUSTOMER_HAS_LINK, () -> links.transfer("ann", "ann"));
    Shop.assertRefused(
        LinkRefusedException.Reason.NOT_ENTITLED, () -> links.transfer("ann", "unpaid"));
    Shop.assertRefused(
        LinkRefusedException.Reason.BEING_ERASED, () -> links.transfer("ann", "leaving"));
    assertThatThrownBy(() -> links.transfer("ann", "new "))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(links.erase("nobody")).isEqualTo(Erasure.UNKNOWN_CUSTOMER);

    assertThat(shop.dump()).isEqualTo(before);
  }

  @Test
  void transferTakesAnEndAlongUnlessTheNewCustomerPays() {
    Instant start = shop.now();
    for (String name : List.of("ann", "bob", "cy")) {
      shop.activate(name, name);
      links.entitleUntil(name, start.plus(HOUR), start);
    }
    links.entitle("bob2", start.minusSeconds(60));

    List.of("ann", "bob", "cy").forEach(name -> links.transfer(name, name + "2"));
    links.entitle("cy2", start.minusSeconds(60));
    shop.syncAfter(HOUR);

    assertThat(Stream.of("ann2", "bob2", "cy2").map(shop::status))
        .containsExactly(REMOVED, ACTIVE, ACTIVE);
  }

  @Test
  void linkThatIsTransferredBeforeItsActivationIsActivatedOnce() {
    shop.connect("ann", "a1");

    links.transfer("ann", "ann2");
    links.cancel("ann");
    links.sync();

    assertThat(shop.status("ann2")).isEqualTo(ACTIVE);
    assertThat(links.findByAthlete("a1")).extracting(Link::customerId).containsExactly("ann2");
    assertThat(shop.calls()).containsExactly("event-list", "activate-user/a1");
  }

  @Test
  void replacingHandshakeRemovesTheOldAthleteOnlyIfTheNewOneIsAccepted() {
    shop.activate("ann", "wrong");
    shop.activate("bob", "b1");
    assertThat(links.complete("ann", shop.tredict.link(links.beginReplacing("ann"), "b1")))
        .isEqualTo(new Completion.Taken(false));
    assertThat(links.complete("ann", shop.tredict.link(links.beginReplacing("ann"), "wrong")))
        .isEqualTo(new Completion.AlreadyConnected("wrong"));
    links.sync();
    assertThat(shop.calls()).containsOnly("event-list");

    assertThat(links.complete("ann", shop.tredict.link(links.beginReplacing("ann"), "right")))
        .isEqualTo(new Completion.Accepted("right"));
    links.sync();

    assertThat(shop.calls()).endsWith("activate-user/right", "remove-user/wrong");
    assertThat(links.findByAthlete("wrong"))
        .extracting(Link::customerId, Link::status)
        .containsExactly(tuple("ann", REMOVED));
  }

  @Test
  void codeAloneFindsItsCustomer() throws Exception {
    URI landing = shop.link("ann", "a1");
    String before = shop.dump();
    assertThat(
            links.complete(Map.of("authorizationCode", List.of("guess"), "userId", List.of("a1"))))
        .isEqualTo(new Completion.Rejected(Completion.Reason.WRONG_CODE));
    assertThat(shop.dump()).isEqualTo(before);

    assertThat(links.complete(landing)).isEqualTo(new Completion.Accepted("a1"));

    assertThat(shop.status("ann")).isEqualTo(ACTIVATING);
  }

  @Test
  void erasureWaitsForTheRemovalAndNothingBringsTheLinkBack() {
    shop.activate("ann", "a1");
    shop.tredict.on(Operation.REMOVE_USER).once().respond(503);

    assertThat(links.erase("ann")).isEqualTo(Erasure.PENDING);
    assertThat(links.resume("ann")).isFalse();
    links.entitle("ann", shop.now());
    Shop.assertRefused(LinkRefusedException.Reason.BEING_ERASED, () -> links.begin("ann"));
    Shop.assertRefused(LinkRefusedException.Reason.BEING_ERASED, () -> links.adopt("ann", "a1"));
    links.sync();
    assertThat(shop.status("ann")).isEqualTo(REMOVING);
    shop.workFor(Shop.SETTLING);

    assertThat(links.find("ann")).isEmpty();
    assertThat(shop.tredict.user("a1").state()).isEqualTo(UserState.REMOVED);
    assertThat(shop.events).last().extracting("status").isEqualTo(REMOVED);
  }

  @Test
  void erasureThatAListenerAsksForIsFinishedInTheSamePass() throws Exception {
    shop.activate("ann", "a1");
    links.addListener(event -> links.erase("ann"));
    links.cancel("ann");

    links.sync();

    assertThat(shop.dump()).doesNotContain("ann");
  }

  @Test
  void changesThatAnErasureDeletesDuringABatchAreNotDelivered() {
    List<String> heard = new ArrayList<>();
    AtomicBoolean down = new AtomicBoolean(true);
    links.addListener(
        event -> {
          if (down.get()) {
            throw new IllegalStateException("down");
          }
          heard.add(((LinkEvent.Changed) event).customerId());
          links.erase("ann");
        });
    shop.activate("ann", "a1");
    links.cancel("ann");
    links.sync();
    down.set(false);
    shop.connect("bob", "b1");

    shop.syncAfter(HOUR);

    assertThat(heard).containsOnly("bob");
  }

  @Test
  void runningWorkerFinishesAnErasure() {
    shop.activate("ann", "a1");
    links.erase("ann");

    links.start();

    await().until(() -> shop.dump("tredict_forgotten", "tredict_task").isEmpty());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void monthsOfAnErasedCustomerFallToNobody(boolean erasedFirst) {
    shop.tredict.clock().set(Instant.parse("2099-03-01T10:00:00Z"));
    shop.activate("old", "a1");
    shop.tredict.clock().advance(HOUR);
    links.cancel("old");
    links.sync();
    shop.tredict.clock().advance(HOUR);

    if (erasedFirst) {
      assertThat(links.erase("old")).isEqualTo(Erasure.DONE);
    }
    shop.activate("new", "a1");
    links.erase("old");

    assertThat(links.bill(YearMonth.of(2099, 3), ZoneOffset.UTC))
        .isEqualTo(new Bill(Map.of("new", 1), Map.of("a1", 1)));
    assertThat(links.all()).extracting(Link::customerId).containsExactly("new");
  }

  @Test
  void adoptAllRefusesBadPairsAsAWholeAlsoInADryRun() throws Exception {
    shop.activate("ann", "a1");
    Adoption good = new Adoption("new", shop.tredict.addUser(UserState.ACTIVE));
    String other = shop.tredict.addUser(UserState.ACTIVE);
    String before = shop.dump();
    Map<Adoption, LinkRefusedException.Reason> bad =
        Map.of(
            new Adoption("new", other), LinkRefusedException.Reason.DUPLICATE,
            new Adoption("bob", good.userId()), LinkRefusedException.Reason.DUPLICATE,
            new Adoption("bob", "a1"), LinkRefusedException.Reason.ATHLETE_TAKEN,
            new Adoption("ann", other), LinkRefusedException.Reason.CUSTOMER_HAS_LINK);

    bad.forEach(
        (pair, reason) -> {
          Shop.assertRefused(reason, () -> links.adoptAll(List.of(good, pair)));
          Shop.assertRefused(
              reason, () -> links.adoptAll(List.of(good, pair), AdoptOption.DRY_RUN));
        });
    for (String id : Arrays.asList(null, "", "x ")) {
      assertThatThrownBy(() -> links.adoptAll(List.of(good, new Adoption("bob", id))))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContainingAll("pair 2", "userId");
    }

    assertThat(shop.dump()).isEqualTo(before);
  }

  @Test
  void adoptAllActivatesLinkedAthletesIfAskedAndHeedsWhatWasStated() {
    List<Adoption> pairs =
        List.of(
            new Adoption("linked", shop.tredict.addUser(UserState.LINKED)),
            new Adoption("unpaid", shop.tredict.addUser(UserState.ACTIVE)),
            new Adoption("ending", shop.tredict.addUser(UserState.ACTIVE)),
            new Adoption("returned", shop.tredict.addUser(UserState.ACTIVE)));
    shop.activate("returned", "r1");
    links.cancel("returned");
    links.entitleUntil("unpaid", shop.now(), shop.now());
    links.entitleUntil("ending", shop.now().plus(HOUR), shop.now());

    links.adoptAll(pairs, AdoptOption.ACTIVATE_LINKED);
    links.sync();

    assertThat(pairs)
        .map(pair -> shop.status(pair.customerId()))
        .containsExactly(ACTIVE, REMOVED, ACTIVE, ACTIVE);
    shop.syncAfter(HOUR);
    assertThat(shop.status("ending")).isEqualTo(REMOVED);
  }
}
