package io.tredictkit.mock;

import static io.tredictkit.mock.Reply.json;
import static io.tredictkit.mock.RunningMock.T0;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AthleteStatesTest extends HttpTest {
  @ParameterizedTest
  @CsvSource({
    // start, listed, activate and what follows, remove and what follows, after a handshake
    "registered, false, 403, registered, 404, registered, linked",
    "linked,     true,  200, active,     200, removed,    linked",
    "active,     true,  200, active,     200, removed,    active",
    "removed,    true,  403, removed,    404, removed,    linked"
  })
  void everyStateAnswersEveryStep(
      String start, boolean listed, int activate, String a, int remove, String r, String h) {
    for (String id : new String[] {"a", "r", "h"}) {
      partner.control("POST", "/users", "{'userId':'%s','state':'%s'}".formatted(id, start));
    }

    assertThat(partner.eventList().json().has("a")).isEqualTo(listed);
    partner.activate("a").expect(activate);
    partner.remove("r").expect(remove);
    partner.link("h");

    assertThat(partner.read("/users").findValuesAsString("state")).containsExactly(a, r, h);
  }

  @Test
  void unknownAthleteIs404AndTheEmptyListIsAnObject() {
    partner.activate("nobody").expect(404);
    partner.remove("nobody").expect(404);

    assertThat(partner.eventList().text()).isEqualTo("{}");
  }

  @ParameterizedTest
  @CsvSource({"registered,-1", "linked,1", "active,1", "removed,1"})
  void closedAccountIs404AndListedIfItWasEverLinked(String state, int removals) {
    var owner = mock.partner("{'users':[{'userId':'u1','email':'a@b.c','state':'" + state + "'}]}");

    owner.control("DELETE", "/users/u1", "").expect(204);

    owner.activate("u1").expect(404);
    owner.remove("u1").expect(404);
    var events = owner.eventList().json();
    assertThat(events.has("u1") ? events.at("/u1/removalDates").size() : -1).isEqualTo(removals);
    assertThat(owner.state("u1")).isEqualTo("deleted");
    owner.control("POST", "/users", "{'email':'a@b.c'}").expect(201);
    owner.control("DELETE", "/users/u1", "").expect(204);
    owner.control("POST", "/users", "{'email':'a@b.c'}").expect(409);
  }

  @ParameterizedTest
  @CsvSource({"registered", "removed"})
  void every403NamesTheHandshake(String state) {
    partner.control("POST", "/users", "{'userId':'u1','state':'" + state + "'}");

    Reply reply = partner.activate("u1").expect(403);

    assertThat(reply.text()).isEqualTo("Forbidden");
    assertThat(reply.reason()).contains("u1", "handshake");
  }

  @Test
  void removedAthleteCanBeMadeNotFound() {
    var switched =
        mock.partner(
            "{'assumptions':{'removedUserIsNotFound':true},"
                + "'users':[{'userId':'gone','state':'removed'},{'userId':'new'}]}");

    switched.activate("gone").expect(404);
    switched.activate("new").expect(403);
  }

  @Test
  void emptyListsAreLeftOut() {
    partner.link("waiting");
    partner.link("left");
    partner.remove("left").expect(200);

    assertThat(partner.eventList().json())
        .isEqualTo(json("{'waiting':{},'left':{'removalDates':['" + T0 + "']}}"));
  }

  @Test
  void monthsCountFromTheActivationWhichHasNoDeadline() {
    partner.link("u1");
    partner.advance("P4Y");
    partner.activate("u1").expect(200);
    partner.advance("P59DT23H59M59.999S");

    assertThat(partner.assigned("u1")).hasSize(2);
    partner.advance("1ms");
    assertThat(partner.eventList().json())
        .isEqualTo(
            json(
                """
                {'u1': {'activationDates': ['2028-01-31T10:00:00.000Z'], 'assignments': [
                  {'months': 1, 'assignedAt': '2028-01-31T10:00:00.000Z'},
                  {'months': 1, 'assignedAt': '2028-02-29T10:00:00.000Z'},
                  {'months': 1, 'assignedAt': '2028-03-31T10:00:00.000Z'}]}}"""));
  }

  @Test
  void datesIncreaseOnAFrozenClockWhileMonthsCountFromItsReading() {
    partner.link("u1");
    partner.activate("u1").expect(200);
    partner.remove("u1").expect(200);
    partner.link("u1");
    partner.activate("u1").expect(200);
    partner.advance("P1M");

    var events = partner.eventList().json().required("u1");
    assertThat(events.get("activationDates"))
        .isEqualTo(json("['" + T0 + "','2024-01-31T10:00:00.002Z']"));
    assertThat(events.get("removalDates")).isEqualTo(json("['2024-01-31T10:00:00.001Z']"));
    assertThat(partner.assigned("u1")).containsExactly(T0, T0, "2024-02-29T10:00:00.000Z");
  }

  @Test
  void repeatedActivationBillsOnlyOnceTheSwitchIsOn() {
    partner.link("u1");
    partner.activate("u1").expect(200);
    partner.advance("10d");
    partner.activate("u1").expect(200);
    assertThat(partner.assigned("u1")).containsExactly(T0);

    partner.control("PATCH", "", "{'assumptions':{'repeatActivationBills':true}}").expect(200);
    partner.activate("u1").expect(200);
    partner.advance("P1M");

    assertThat(partner.eventList().json().at("/u1/activationDates")).hasSize(2);
    assertThat(partner.assigned("u1"))
        .containsExactly(T0, "2024-02-10T10:00:00.000Z", "2024-02-29T10:00:00.000Z");
  }

  @Test
  void partnersAndServersShareNothing() {
    TestPartner other = mock.partner("{'rateLimit':{'requests':1}}");
    partner.link("u1");
    String code = partner.newCode();

    other.activate("u1").expect(404);
    other.eventList().expect(429);
    other.advance("P1Y");
    try (var second = new RunningMock()) {
      var sameCredentials = new TestPartner(second, partner.clientId(), partner.secret());
      sameCredentials.eventList().expect(401);
      sameCredentials.complete(code, "").expect(404);
    }

    partner.complete(code, "").expect(200);
    partner.activate("u1").expect(200);
    assertThat(partner.assigned("u1")).containsExactly(T0);
  }
}
