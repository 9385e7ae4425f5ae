package io.tredictkit.mock;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What the dashboard's page is given. DashboardIT has the page itself, in a browser. */
class DashboardTest extends HttpTest {
  @ParameterizedTest
  @CsvSource({
    "/,/_mock/ui/",
    "/_mock,/_mock/ui/",
    "/_mock/ui,/_mock/ui/",
    "/?partner=a,/_mock/ui/?partner=a",
    "/_mock/docs/,/_mock/docs"
  })
  void nearMissLeadsToThePageAlsoUnderAPrefix(String path, String page) throws IOException {
    String location = mock.get(path).expect(302).header("Location");

    assertThat(URI.create("/prefix" + path).resolve(location)).hasToString("/prefix" + page);
    assertThat(mock.raw("GET " + path + " HTTP/1.0").lines()).contains("Location: " + location);
  }

  @Test
  void overviewOf20000AthletesIsOnePage() {
    String users =
        IntStream.range(0, 20_000)
            .mapToObj("{'userId':'u%d','state':'active','since':'2020-01-01'}"::formatted)
            .collect(Collectors.joining(","));
    TestPartner big = mock.partner("{'users':[" + users + "]}");
    big.control("POST", "/users", "{'firstName':'Zoë','lastName':'Müller'}").expect(201);

    assertThat(overview(big, "").toString().length()).isLessThan(5_000);
    assertThat(overview(big, "").at("/athletes/byState"))
        .isEqualTo(Reply.json("{'active':20000,'registered':1}"));
    assertThat(ids(big, "&state=active&page=1")).hasSize(10).startsWith("u19989");
    assertThat(ids(big, "&page=999999")).containsExactly("u0");
    assertThat(ids(big, "&search=U12345%40")).containsExactly("u12345");
    assertThat(ids(big, "&search=+zo%C3%8B+m%C3%BC")).hasSize(1);
    assertThat(ids(big, "&search=zo%C3%AB&state=active")).isEmpty();
  }

  @Test
  void timelineCountsAssignmentsInTheLast24CalendarMonths() {
    TestPartner owner =
        mock.partner(
            "{'assumptions':{'repeatActivationBills':true},"
                + "'users':[{'userId':'u1','state':'active','since':'2022-01-31'}]}");
    owner.activate("u1").expect(200);
    owner.remove("u1").expect(200);
    owner.advance("P2M");

    JsonNode page = overview(owner, "").get("athletes");

    assertThat(page.at("/months/0").asString()).isEqualTo("2022-04");
    assertThat(page.at("/rows/0/timeline").toString()).isEqualTo("[" + "1,".repeat(21) + "2,0,0]");
    assertThat(page.at("/rows/0/monthsBilled").asInt()).isEqualTo(26);
  }

  @Test
  void timelineHasEachMonthOfAnAssignmentThatReachesIntoIt() {
    partner
        .control(
            "POST",
            "/event-list",
            "{'u':{'assignments':[{'months':3,'assignedAt':'2022-01-15'},"
                + "{'months':3,'assignedAt':'2023-10-31'},{'months':12,'assignedAt':'2023-12-01'}]}}")
        .expect(201);

    assertThat(overview(partner, "").at("/athletes/rows/0/timeline").toString())
        .isEqualTo("[1,1," + "0,".repeat(18) + "1,1,2,1]");
  }

  @Test
  void lateEffectsAreListedUntilTheyLandTheNextOneFirst() {
    for (String lateBy : List.of("2h", "1h")) {
      partner.fault(
          "{'operation':'remove-user','times':1,'status':504,'when':'late','lateBy':'"
              + lateBy
              + "'}");
      partner.remove("u").expect(504);
    }

    assertThat(overview(partner, "").get("lateEffects").findValuesAsString("due"))
        .containsExactly("2024-01-31T11:00:00.000Z", "2024-01-31T12:00:00.000Z");
    partner.advance("1h");
    assertThat(overview(partner, "").at("/lateEffects/total").asInt()).isEqualTo(1);
  }

  @Test
  void repeatedActivationIsMarkedAlsoIfItsAnswerIsLostOrItLandsLate() {
    partner.link("u");
    partner.activate("u").expect(200);
    partner.activate("u").expect(200);
    for (String when : List.of("'before'", "'after'", "'late','lateBy':'1s'")) {
      partner.fault("{'operation':'activate-user','times':1,'status':504,'when':" + when + "}");
      partner.activate("u").expect(504);
    }
    partner.advance("1s");

    assertThat(overview(partner, "").get("journal").findValuesAsString("repeated"))
        .as("newest first")
        .startsWith("true", "false", "true", "false", "true", "false");
  }

  @Test
  void unknownClientIdIsShownUnlessItMayBeASecret() {
    TestPartner colons = mock.partner("{'clientSecret':'first:second'}");
    new TestPartner(mock, "ty\npo", "unknown-secret").eventList().expect(401);
    new TestPartner(mock, /* clientId= */ partner.secret(), "").eventList().expect(401);
    new TestPartner(mock, "old-secret", partner.clientId()).eventList().expect(401);
    new TestPartner(mock, /* clientId= */ colons.secret(), colons.clientId())
        .eventList()
        .expect(401);

    assertThat(
            mock.get("/_mock/ui/overview")
                .json()
                .get("unmatched")
                .findValuesAsString("unknownClientId"))
        .contains("\"ty\\u000apo\"")
        .allSatisfy(
            id ->
                assertThat(id)
                    .doesNotContain(partner.secret(), "unknown-secret", "old-secret", "first"));
  }

  @Test
  void journalNamesAFaultThatOnlyDelays() {
    partner.fault("{'delay':'5ms'}");
    partner.eventList().expect(200);

    assertThat(overview(partner, "").findValue("journal").findValuesAsString("reason"))
        .containsExactly("struck by the scripted fault f1");
  }

  @ParameterizedTest
  @CsvSource({
    "2024-01-31, 2024-02-29 2024-03-31 2024-04-30",
    "2024-12-15, 2025-01-15 2025-02-15 2025-03-15"
  })
  void eachMonthAheadBillsOneMore(String start, String days) {
    var own =
        mock.partner(
            "{'clock':{'now':'"
                + start
                + "','frozen':true},'users':[{'userId':'u','state':'active'}]}");

    for (String day : days.split(" ", -1)) {
      assertThat(mock.send("POST", "/_mock/ui/month?partner=" + own.clientId(), "").field("now"))
          .startsWith(day);
    }
    assertThat(own.assigned("u")).hasSize(4);
  }

  @Test
  void handshakesAreThoseThatCanStillLink() {
    partner.newCode();
    partner.advance("1h");
    String used = partner.newCode();
    String open = partner.newCode();
    partner.complete(used, "{}").expect(200);

    assertThat(overview(partner, "").findValue("handshakes").findValuesAsString("registerCode"))
        .containsExactly(open);
    partner.control("PATCH", "", "{'assumptions':{'codesReusable':true}}").expect(200);
    assertThat(overview(partner, "").findValue("handshakes").findValuesAsString("registerCode"))
        .containsExactly(open, used);
  }

  @Test
  void ownHandshakeLeavesFaultsAndTheJournalToThePartner() {
    partner.fault("{'status':503,'times':1}");
    String path = "/_mock/ui/handshake?partner=" + partner.clientId();

    mock.get(path).expect(405);
    new Browser(mock, mock.send("POST", path, "").field("registerCode")).open().expect(200);

    assertThat(partner.journal()).isEmpty();
    partner.eventList().expect(503);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'status':503,'times':1}        | answers 503 before the operation, once
          {'drop':true,'when':'after'}    | hangs up after the operation, until cleared
          {'delay':'90s','times':3}       | answers as usual, 90s late, 3 times
          {'operation':'link','userId':'u','probability':0.5} | ends in the error redirect, for u, with probability 0.5, until cleared
          """)
  void faultIsSaidInWords(String fault, String summary) {
    partner.fault(fault);

    assertThat(overview(partner, "").at("/faults/items/0/summary").asString()).isEqualTo(summary);
  }

  private static List<String> ids(TestPartner partner, String query) {
    return overview(partner, query).get("athletes").findValuesAsString("userId");
  }

  private static JsonNode overview(TestPartner partner, String query) {
    String path = "/_mock/ui/overview?partner=" + partner.clientId() + query;
    return mock.get(path).expect(200).json().required("partner");
  }
}
