package io.tredictkit.mock.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** Working with a partner, a port and a journal that somebody else has set up. */
@SuppressWarnings("AddressSelection") // A literal has one address.
@TredictMockTest
class SharedPartnerIT {
  @Test
  void existingPartnerOutlastsTheConnection(MockPartner theirs) throws Exception {
    try (var mock = TredictMock.connect(theirs.baseUrl())) {
      assertThat(mock.partner(theirs.clientId()).clientSecret()).isEqualTo(theirs.clientSecret());
      assertThatThrownBy(() -> mock.partner("nobody")).hasMessageEndingWith("(404)");
    }
    assertThat(new Api(theirs).get("event-list")).isEqualTo(200);
  }

  @Test
  void temporaryChangesAreTakenBackAndAllElseStays(MockPartner partner) throws Exception {
    var control = new Control(partner.baseUrl(), null);
    String path = "/partners/" + partner.clientId();
    partner.landingUrl(URI.create("http://localhost/mine"));
    partner.rateLimit(77, Duration.ofHours(1));
    partner.on(Operation.INIT_REGISTER_HANDSHAKE).respond(500);
    Json before = control.send("GET", path);
    String athlete;

    try (TemporaryChanges changes = partner.temporaryChanges()) {
      MockPartner borrowed = changes.partner();
      athlete = borrowed.addUser(UserState.LINKED);
      borrowed.on(Operation.EVENT_LIST).once().respond(502);
      assertThat(new Api(partner).get("event-list")).isEqualTo(502);
      borrowed.on(Operation.EVENT_LIST).respond(503);
      borrowed.failNextLink();
      borrowed.landingUrl(URI.create("http://localhost/other"));
      borrowed.eventListLag(Duration.ofSeconds(5));
      borrowed.freeMonths(3);
      borrowed.assume(Assumption.CLOSED_ACCOUNTS_VANISH, true);
      borrowed.rateLimit(1, Duration.ofDays(1));
      borrowed.exhaustRateLimit();
    }

    assertThat(control.send("GET", path).fields())
        .usingRecursiveComparison()
        .ignoringFields("clock")
        .isEqualTo(before.fields());
    assertThat(control.send("GET", path + "/faults").list("faults"))
        .singleElement()
        .satisfies(fault -> assertThat(fault.integer("status")).isEqualTo(500));
    assertThat(new Api(partner).get("activate-user/" + athlete)).isEqualTo(200);
  }

  @Test
  void handshakesShowTheirCodesAndStates(MockPartner partner) throws Exception {
    var api = new Api(partner);
    URI used = api.newForm();
    URI landing = partner.register(used);
    URI open = api.newForm();

    assertThat(partner.handshakes())
        .extracting(MockHandshake::registerCode, MockHandshake::state)
        .containsExactly(
            tuple(Api.value(used, "registerCode"), "used"),
            tuple(Api.value(open, "registerCode"), "open"));
    MockHandshake first = partner.handshakes().get(0);
    assertThat(first.authorizationCode()).isEqualTo(Api.value(landing, "authorizationCode"));
    assertThat(first.expiresAt()).isAfter(partner.clock().instant().plusSeconds(3_000));
  }

  @Test
  void callsKeepTheirNumbersWhenTheJournalOverflows(MockPartner partner) throws Exception {
    var api = new Api(partner);
    for (int i = 0; i < 1_002; i++) {
      api.get("event-list");
    }
    api.get("events-of-" + partner.clientId());

    assertThat(partner.requests()).extracting(RecordedCall::number).startsWith(4L).endsWith(1_003L);
    assertThat(partner.requestsAfter(2))
        .extracting(RecordedCall::number)
        .startsWith(4L)
        .endsWith(1_003L);
    assertThat(partner.requestsAfter(1_001))
        .extracting(RecordedCall::number, RecordedCall::path)
        .containsExactly(
            tuple(1_002L, "/user/partner/event-list"),
            tuple(1_003L, "/user/partner/events-of-" + partner.clientId()));
    assertThat(partner.requestsAfter(1_003)).isEmpty();
    assertThatThrownBy(() -> partner.requestsAfter(-1)).hasMessageContaining("after must be");
    assertThat(partner.unmatchedRequests())
        .extracting(RecordedCall::path)
        .contains("/user/partner/events-of-" + partner.clientId());
  }

  @Test
  void mockStartsOnAGivenPortUnlessThatIsTaken() {
    InetSocketAddress address;
    try (var first = TredictMock.start()) {
      address = new InetSocketAddress("127.0.0.1", first.baseUrl().getPort());
      assertThatThrownBy(() -> TredictMock.start(address))
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContaining("cannot listen on 127.0.0.1:" + address.getPort());
    }
    try (var second = TredictMock.start(address)) {
      assertThat(second.baseUrl().getPort()).isEqualTo(address.getPort());
    }
  }

  @Test
  void mockOnAllAddressesKeepsItsControlApiToItself() {
    try (var mock = TredictMock.start(new InetSocketAddress("0.0.0.0", 0));
        var stranger = TredictMock.connect(mock.baseUrl())) {
      assertThat(mock.newPartner().requests()).isEmpty();
      assertThatThrownBy(stranger::newPartner).hasMessageEndingWith("(401)");
    }
  }
}
