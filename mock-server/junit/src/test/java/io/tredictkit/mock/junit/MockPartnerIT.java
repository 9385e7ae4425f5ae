package io.tredictkit.mock.junit;

import static io.tredictkit.mock.junit.Api.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneId;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What each method does to the mock. Every request on the way is checked against the spec. */
class MockPartnerIT {
  private static final Instant T0 = Instant.parse("2024-01-31T23:30:00Z");
  private static final URI DIRECT = TredictMock.shared().baseUrl();
  private static CheckingProxy proxy;
  private static TredictMock mock;

  private final MockPartner partner = mock.newPartner(p -> p.clockAt(T0).clockFrozen());
  private final Api api = new Api(DIRECT, partner);

  @BeforeAll
  static void connect() throws IOException {
    proxy = new CheckingProxy(HttpServer.create(), DIRECT);
    mock = TredictMock.connect(proxy.url(), CheckingProxy.TOKEN);
  }

  @AfterEach
  void everyRequestFitsTheControlSpec() {
    assertThat(proxy.violations).isEmpty();
  }

  @AfterAll
  static void disconnect() {
    mock.close();
    proxy.close();
    assertThat(proxy.violations).isEmpty();
  }

  @Test
  void partnerStartsWithItsSettingsAndAResetReturnsToThem() throws Exception {
    MockPartner shop =
        mock.newPartner(
            p ->
                p.clientId("shop")
                    .clientSecret("ö\"\\:秘")
                    .name("Läufer & Co")
                    .landingUrl(URI.create("http://localhost:3000/done"))
                    .seed(Long.MAX_VALUE)
                    .clockAt(T0)
                    .clockFrozen()
                    .rateLimit(1, Duration.ofHours(1))
                    .assume(Assumption.CODES_REUSABLE, true)
                    .addUser(u -> u.userId("first"))
                    .addUser(u -> u.userId("second").state(UserState.REMOVED)));
    Api shopApi = new Api(DIRECT, shop);
    URI form = shopApi.newForm();
    var page =
        Api.HTTP.send(HttpRequest.newBuilder(form).build(), HttpResponse.BodyHandlers.ofString());

    assertThat(shop.clientId() + " " + shop.clientSecret()).isEqualTo("shop ö\"\\:秘");
    assertThat(shop.toString()).doesNotContain(shop.clientSecret());
    assertThat(page.body()).contains("Läufer &amp; Co");
    assertThat(shopApi.get("event-list")).isEqualTo(429);
    assertThat(shop.link(form, "first").toString()).startsWith("http://localhost:3000/done?");
    assertThat(value(shop.link(form, "second"), "userId")).isEqualTo("second");
    shop.reset();
    assertThat(shopApi.newForm()).isEqualTo(form);
    assertThat(shop.user("second").state()).isEqualTo(UserState.REMOVED);
  }

  @Test
  void settingsCanChangeDuringATest() throws Exception {
    MockPartner open = mock.newPartner(p -> p.rateLimit(1, Duration.ofHours(1)).noRateLimit());
    Api openApi = new Api(DIRECT, open);
    assertThat(openApi.get("event-list") + openApi.get("event-list")).isEqualTo(2 * 200);

    open.landingUrl(URI.create("https://localhost/?page=1#top"));
    open.rateLimit(1, Duration.ofDays(1));

    assertThat(open.register(openApi.newForm())).hasParameter("page", "1").hasFragment("top");
    assertThat(
            openApi.send("GET", "event-list").headers().firstValueAsLong("Retry-After").orElse(0))
        .isBetween(80_000L, 86_400L);
  }

  @ParameterizedTest
  @EnumSource
  void eachAssumptionIsItsOwnSwitch(Assumption assumption) throws Exception {
    String settings = "/_mock/partners/" + partner.clientId();
    var read = HttpRequest.newBuilder(DIRECT.resolve(settings)).build();

    for (boolean value : new boolean[] {true, false}) {
      partner.assume(assumption, value);

      assertThat(Api.HTTP.send(read, HttpResponse.BodyHandlers.ofString()).body())
          .containsIgnoringCase(assumption.name().replace("_", "") + "\":" + value);
    }
  }

  @ParameterizedTest
  @EnumSource(names = "DELETED", mode = EnumSource.Mode.EXCLUDE)
  void athleteCanStartInAnyStateAndCloseTheAccount(UserState state) {
    String userId = partner.addUser(state);
    assertThat(partner.user(userId).state()).isEqualTo(state);

    partner.closeAccount(userId);

    assertThat(partner.user(userId).state()).isEqualTo(UserState.DELETED);
  }

  @Test
  void athleteHasTheSettingsGiven() {
    String name = "秘".repeat(40) + "🏃";
    partner.addUser(
        u ->
            u.userId("veteran")
                .email("v@example.com")
                .password("long-enough")
                .firstName("Zoë")
                .lastName(name)
                .state(UserState.ACTIVE)
                .since(Instant.parse("2023-11-15T00:00:00Z")));

    MockUser user = partner.user("veteran");

    assertThat(String.join(" ", user.userId(), user.email(), user.firstName(), user.lastName()))
        .isEqualTo("veteran v@example.com Zoë " + name);
    assertThat(user.monthsBilled()).isEqualTo(3);
  }

  @Test
  void clockMovesByDurationsAndByTheCalendarAndShowsInAnyZone() throws Exception {
    MockClock clock = partner.clock();
    assertThat(LocalDate.now(clock)).isEqualTo("2024-01-31");
    assertThat(LocalDate.now(clock.withZone(ZoneId.of("Europe/Berlin")))).isEqualTo("2024-02-01");

    clock.advance(Period.ofMonths(1));
    clock.advance(Duration.ofMillis(1_500));
    assertThat(clock.instant()).isEqualTo("2024-02-29T23:30:01.500Z");
    clock.set(T0);
    clock.resume();
    while (clock.instant().equals(T0)) {
      Thread.onSpinWait();
    }
    clock.freeze();
    Instant frozen = clock.instant();
    api.newForm();

    assertThat(frozen).isBetween(T0, T0.plusSeconds(120));
    assertThat(clock.instant()).isEqualTo(frozen);
    assertThat(assertThrows(MockException.class, () -> clock.set(T0)).status()).isEqualTo(409);
  }

  @Test
  void athleteCanBePlayedWithEachOutcome() throws Exception {
    String handshake = api.send("GET", "init-register-handshake").body();
    String code = value(handshake, "authorizationCode");
    URI form = api.form(handshake);

    URI failed = partner.failLink(form);
    URI forged = partner.forgeCallback(form);
    partner.failNextLink();
    URI struck = partner.register(form);
    URI landed = partner.register(form);

    assertThat(failed).hasParameter("error").hasNoParameter("authorizationCode");
    assertThat(struck).hasParameter("error");
    assertThat(value(forged, "authorizationCode")).hasSameSizeAs(code).isNotEqualTo(code);
    assertThat(partner.user(value(forged, "userId")).state()).isEqualTo(UserState.REGISTERED);
    assertThat(landed).hasParameter("authorizationCode", code);
    assertThat(partner.user(value(landed, "userId")).state()).isEqualTo(UserState.LINKED);
  }

  @Test
  void codeThatIsExpiredOrWasNeverIssuedIsRefusedWithTheMocksExplanation() throws Exception {
    URI form = api.newForm();
    partner.clock().advance(Duration.ofHours(1));

    var expired = assertThrows(MockException.class, () -> partner.register(form));
    var invented =
        assertThrows(MockException.class, () -> partner.register(URI.create(form + "x")));

    assertThat(expired.status()).isEqualTo(410);
    assertThat(expired).hasMessageContaining("expired at 2024-02-01T00:30:00Z");
    assertThat(invented.status()).isEqualTo(404);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://localhost/registrieren/",
        "http://localhost/registrieren/?registerCode=",
        "http://localhost/registrieren/?code=CODE",
        "http://localhost/registration/?registerCode=CODE",
        "http://localhost//registrieren/?registerCode=CODE",
        "localhost:8480/registrieren/?registerCode=CODE"
      })
  void addressThatTheFormWouldRefuseLinksNobody(String address) throws Exception {
    String code = value(api.newForm(), "registerCode");

    assertThatThrownBy(() -> partner.register(URI.create(address.replace("CODE", code))))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("is not the registration form");
    partner.register(URI.create("https://proxy/tredict/register?lang=en&registerCode=" + code));
  }

  @ParameterizedTest
  @ValueSource(strings = {"../clock", "a b", "a?b", "a#b", "%", "ö", "a\r\nb"})
  void userIdStaysOneSegmentOfThePath(String userId) {
    assertThatThrownBy(() -> partner.user(userId))
        .isInstanceOf(MockException.class)
        .hasMessageContaining("no athlete with the userId");
  }

  @ParameterizedTest
  @EnumSource
  void faultStrikesTheOperationItIsOn(Operation operation) throws Exception {
    partner.on(operation).respond(503);

    api.get("init-register-handshake");
    api.get("activate-user/u1");
    api.send("DELETE", "remove-user/u1");
    api.get("event-list");

    assertThat(partner.requests())
        .filteredOn(call -> call.status().getAsInt() == 503)
        .extracting(RecordedCall::operation)
        .containsExactly(Optional.of(operation));
  }

  @Test
  void faultsCanBeNarrowedQueuedAndCleared() throws Exception {
    partner.onAnyOperation().forUser("u1").respond(502);
    partner.onAnyOperation().probability(0).respond(504);
    partner.onAnyOperation().once().respondNormally();
    partner.onAnyOperation().times(2).respond(500);
    partner.onAnyOperation().respond(503);

    api.get("activate-user/u1");
    for (int i = 0; i < 4; i++) {
      api.get("event-list");
    }
    partner.clearFaults();
    api.get("event-list");

    assertThat(partner.requests().stream().map(call -> call.status().getAsInt()))
        .containsExactly(502, 200, 500, 500, 503, 200);
  }

  @Test
  void armingReturnsTheIdThatTheJournalShows() throws Exception {
    String[] ids = {
      partner.onAnyOperation().once().respond(503),
      partner.onAnyOperation().once().respond(200, r -> r.body("<p>")),
      partner.onAnyOperation().once().respondNormally(),
      partner.on(Operation.INIT_REGISTER_HANDSHAKE).once().expireIn(Duration.ofSeconds(1)),
      partner.on(Operation.REMOVE_USER).once().drop()
    };

    for (int i = 0; i < 4; i++) {
      api.get("init-register-handshake");
    }
    assertThrows(IOException.class, () -> api.send("DELETE", "remove-user/u1"));

    assertThat(partner.requests().stream().map(call -> call.faultId().orElseThrow()))
        .containsExactly(ids);
  }

  @Test
  void answerCanBeScriptedAndDelayed() throws Exception {
    partner
        .on(Operation.EVENT_LIST)
        .once()
        .respond(
            429, r -> r.body("<p>").contentType("text/html").retryAfter(Duration.ofMillis(1_001)));
    partner.on(Operation.EVENT_LIST).delayedBy(Duration.ofMillis(150)).respondNormally();

    var scripted = api.send("GET", "event-list");
    long start = System.nanoTime();
    var late = api.send("GET", "event-list");

    assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofMillis(150));
    assertThat(late.body()).isEqualTo("{}");
    assertThat(scripted.body()).isEqualTo("<p>");
    assertThat(scripted.headers().allValues("Content-Type")).containsExactly("text/html");
    assertThat(scripted.headers().allValues("Retry-After")).containsExactly("2");
  }

  @Test
  void answerCanBeLostAfterTheEffect() {
    String userId = partner.addUser(UserState.ACTIVE);
    partner.on(Operation.REMOVE_USER).once().afterEffect().drop();

    assertThrows(IOException.class, () -> api.send("DELETE", "remove-user/" + userId));

    assertThat(partner.user(userId).state()).isEqualTo(UserState.REMOVED);
    assertThat(partner.requests())
        .singleElement()
        .returns(T0, RecordedCall::at)
        .returns("DELETE", RecordedCall::method)
        .returns("/user/partner/remove-user/" + userId, RecordedCall::path)
        .returns(Optional.of(userId), RecordedCall::userId)
        .returns(OptionalInt.empty(), RecordedCall::status)
        .returns(Optional.of("f1"), RecordedCall::faultId)
        .satisfies(call -> assertThat(call.reason().orElseThrow()).contains("dropped"));
  }

  @Test
  void findingsFailTheAssertionWithTheirCure() throws Exception {
    partner.assertNoFindings();
    partner.link(api.newForm(), "u1");

    assertThat(partner.findings())
        .singleElement()
        .returns("never-activated", Finding::kind)
        .returns(Optional.of("u1"), Finding::userId);
    assertThatThrownBy(partner::assertNoFindings)
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("never-activated: u1", "Call activate-user");
  }

  @Test
  void freeMonthIsNotBilledAndAClosedAccountVanishes() throws Exception {
    partner.freeMonths(1);
    partner.assume(Assumption.CLOSED_ACCOUNTS_VANISH, true);
    String userId = partner.addUser(UserState.ACTIVE);

    partner.closeAccount(userId);

    assertThat(partner.user(userId).monthsBilled()).isZero();
    assertThat(api.send("GET", "event-list").body()).isEqualTo("{}");
  }

  @Test
  void lateActivationIsAwaitedAndMarkedInTheJournal() throws Exception {
    String userId = partner.addUser(UserState.LINKED);
    partner.eventListLag(Duration.ofHours(1));
    partner.on(Operation.ACTIVATE_USER).lateBy(Duration.ofSeconds(30)).respond(504);
    assertThat(api.get("activate-user/" + userId)).isEqualTo(504);

    assertThatThrownBy(() -> partner.await(userId, UserState.ACTIVE, Duration.ofMillis(10)))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("is linked", "-> 504");
    partner.clock().advance(Duration.ofSeconds(30));

    assertThat(partner.await(userId, UserState.ACTIVE).monthsBilled()).isOne();
    assertThat(partner.requests()).extracting(RecordedCall::isLate).containsExactly(false, true);
    assertThat(api.send("GET", "event-list").body()).isEqualTo("{}");
  }

  @Test
  void eventListIsImportedFromATextOrAFile(@TempDir Path folder) throws Exception {
    String list = "{\"%s\":{\"assignments\":[{\"months\":3,\"assignedAt\":\"2024-01-01\"}]}}";
    Path file = Files.writeString(folder.resolve("list.json"), list.formatted("b"));

    assertThat(partner.importEventList(list.formatted("a")) + partner.importEventList(file))
        .isEqualTo(2);

    assertThat(partner.user("b").monthsBilled()).isEqualTo(3);
    assertThatThrownBy(() -> partner.importEventList(folder.resolve("none")))
        .hasMessageContaining("is no file");
  }

  @Test
  void hintsAndVisitsShowWhatIsNoFinding() throws Exception {
    assertThat(partner.callbackWithoutCode(api.newForm()).getQuery()).startsWith("userId=");
    partner.on(Operation.INIT_REGISTER_HANDSHAKE).expireIn(Duration.ZERO);
    URI form = api.newForm();
    assertThrows(MockException.class, () -> partner.register(form));
    partner.exhaustRateLimit();

    assertThat(api.get("event-list")).isEqualTo(429);
    assertThat(partner.hints()).extracting(Finding::kind).containsExactly("expired-code-opened");
    assertThat(partner.visits())
        .singleElement()
        .returns("expired", Visit::kind)
        .returns(T0, Visit::at)
        .returns(value(form, "registerCode"), Visit::registerCode);
    partner.assertNoFindings();
  }
}
