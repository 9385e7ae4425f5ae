package io.tredictkit.mock;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HarshAssumptionsTest extends HttpTest {
  @Test
  void listShowsThePastAndAllElseThePresent() {
    TestPartner lagging = mock.partner("{'assumptions':{'eventListLag':'10s'}}");
    lagging.link("u");
    assertThat(lagging.eventList().text()).isEqualTo("{}");
    lagging.advance("10s");
    lagging.activate("u").expect(200);
    lagging.advance("9999ms");

    assertThat(lagging.eventList().text()).isEqualTo("{\"u\":{}}");
    assertThat(lagging.read("/users/u").get("monthsBilled").asInt()).isOne();
    lagging.advance("1ms");
    lagging.remove("u").expect(200);
    assertThat(lagging.eventList().text())
        .contains("activationDates")
        .doesNotContain("removalDates");

    lagging.control("PATCH", "", "{'assumptions':{'eventListLag':'0s'}}").expect(200);
    assertThat(lagging.eventList().text()).contains("removalDates");
  }

  @Test
  void patchOfOneAssumptionKeepsTheOthers() {
    partner.control("PATCH", "", "{'assumptions':{'eventListLag':'90s'}}").expect(200);
    partner.control("PATCH", "", "{'assumptions':{'linkBills':true}}").expect(200);

    assertThat(partner.read("").at("/assumptions/eventListLag").asString()).isEqualTo("PT1M30S");
    assertThat(partner.control("PATCH", "", "{'assumptions':{'eventListLag':'P1M'}}").problem(400))
        .startsWith("assumptions.eventListLag must not have months");
  }

  @Test
  void eachLinkKeepsTheValueThatItMetAlsoOverARestart(@TempDir Path directory) throws IOException {
    try (var stored = new StoredMock(directory)) {
      TestPartner own = stored.mock.partner("{'clientId':'p','clientSecret':'s'}");
      own.link("before");
      own.control("PATCH", "", "{'assumptions':{'linkBills':true,'eventListLag':'1h'}}")
          .expect(200);
      own.link("after");
      own.control("PATCH", "", "{'assumptions':{'linkBills':false}}").expect(200);
      own.advance("1d");
      own.activate("after").expect(200);
      own.link("hidden");

      stored.restart();
      own = stored.partner("p", "s");
      assertThat(own.eventList().json().propertyNames()).containsExactly("before", "after");
      own.advance("P1M");

      assertThat(own.assigned("before")).isEmpty();
      assertThat(own.assigned("after")).containsExactly(RunningMock.T0, "2024-02-29T10:00:00.000Z");
      assertThat(own.eventList().json().at("/after/activationDates"))
          .isEqualTo(Reply.json("['2024-02-01T10:00:00.000Z']"));
    }
  }

  @Test
  void closedAccountLeavesTheListAndStaysInTheControlApi() {
    TestPartner own =
        mock.partner(
            "{'assumptions':{'closedAccountsVanish':true},'users':[{'userId':'closed','state':'active'},"
                + "{'userId':'removed','state':'removed'}]}");

    own.control("DELETE", "/users/closed", "").expect(204);

    assertThat(own.eventList().json().propertyNames()).containsExactly("removed");
    assertThat(own.state("closed")).isEqualTo("deleted");
    assertThat(own.read("/users/closed").get("monthsBilled").asInt()).isOne();
    own.control("PATCH", "", "{'assumptions':{'closedAccountsVanish':false}}").expect(200);
    assertThat(own.eventList().json().propertyNames()).containsExactly("closed", "removed");
  }

  @Test
  void laggingListLosesAnAccountAtItsClosingOrElseAtItsRemoval() {
    TestPartner own =
        mock.partner(
            "{'assumptions':{'closedAccountsVanish':true,'eventListLag':'10s'},'users':["
                + "{'userId':'active','state':'active'},{'userId':'removed','state':'removed'}]}");
    own.advance("1h");
    own.control("DELETE", "/users/active", "").expect(204);
    own.control("DELETE", "/users/removed", "").expect(204);

    own.advance("9999ms");
    assertThat(own.eventList().json().propertyNames()).containsExactly("active");
    own.advance("1ms");
    assertThat(own.eventList().text()).isEqualTo("{}");
  }

  @Test
  void freeMonthsCountForTheAccountWhereverBillsShow() {
    TestPartner own = mock.partner("{'assumptions':{'freeMonths':3}}");
    own.link("u");
    own.activate("u").expect(200);
    own.advance("P1M");
    own.remove("u").expect(200);
    own.link("u");
    var waiting = own.read("/users/u?waitFor=linked");
    own.activate("u").expect(200);
    assertThat(own.eventList().text()).doesNotContain("assignments");
    assertThat(waiting.get("monthsBilled").asInt()).isZero();

    own.advance("P1M");

    assertThat(own.assigned("u")).containsExactly("2024-03-29T10:00:00.000Z");
    assertThat(own.read("/users/u").get("monthsBilled").asInt()).isOne();
    assertThat(own.read("/users").findValuesAsString("monthsBilled")).containsExactly("1");
  }

  @Test
  void importedAssignmentsStayAndTheFreeMonthsFollowThem() {
    TestPartner own = mock.partner("{'assumptions':{'freeMonths':1}}");
    String list =
        "{'u':{'activationDates':['2024-01-20'],'assignments':[{'months':1,'assignedAt':'2024-01-20'}]}}";
    own.control("POST", "/event-list", list);

    own.advance("P2M");

    assertThat(own.assigned("u"))
        .containsExactly("2024-01-20T00:00:00.000Z", "2024-03-20T00:00:00.000Z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "true | must be a whole number",
        "1.5 | must be a whole number",
        "-1 | must be from 0 to 1,200",
        "1201 | must be from 0 to 1,200",
        "99999999999 | is too large"
      })
  void badNumberOfFreeMonthsIsRefused(String value, String cause) {
    String patch = "{'assumptions':{'freeMonths':" + value + "}}";

    assertThat(partner.control("PATCH", "", patch).problem(400))
        .startsWith("assumptions.freeMonths " + cause);
  }

  @Test
  void vanishingAndFreeMonthsOutlastARestartAndAResetUndoesThem(@TempDir Path directory)
      throws Exception {
    try (var stored = new StoredMock(directory)) {
      TestPartner own =
          stored.mock.partner("{'clientId':'p','clientSecret':'s','assumptions':{'freeMonths':1}}");
      own.control("PATCH", "", "{'assumptions':{'freeMonths':1200}}").expect(200);
      own.control("PATCH", "", "{'assumptions':{'closedAccountsVanish':true}}").expect(200);
      own.link("u");
      own.control("DELETE", "/users/u", "").expect(204);

      stored.restart();
      own = stored.partner("p", "s");
      assertThat(own.eventList().text()).isEqualTo("{}");
      assertThat(own.read("").at("/assumptions/freeMonths").asInt()).isEqualTo(1200);
      own.control("POST", "/reset", "").expect(204);
    }

    List<String> rows = new ArrayList<>();
    try (var connection = StoredMock.connect(directory);
        var statement = connection.createStatement();
        var row = statement.executeQuery("SELECT name || '=' || value FROM assumption")) {
      while (row.next()) {
        rows.add(row.getString(1));
      }
    }
    assertThat(rows).as("no default has a row").containsExactly("freeMonths=1", "freeMonths=1");
  }
}
