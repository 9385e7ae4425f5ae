package io.tredictkit.mock;

import static io.tredictkit.mock.Reply.json;
import static io.tredictkit.mock.RunningMock.T0;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.api.Test;

class PartnersTest extends HttpTest {
  @Test
  void emptyBodyMakesAPartnerWithDefaultsOnTheRealTime() {
    Instant before = Instant.now().truncatedTo(ChronoUnit.MILLIS);

    var made = mock.send("POST", "/_mock/partners", "").expect(201).json();

    assertThat(made.propertyNames())
        .containsExactly("clientId", "clientSecret", "name", "clock", "rateLimit", "assumptions");
    assertThat(Instant.parse(made.at("/clock/now").asString())).isBetween(before, Instant.now());
    assertThat(made.at("/clock/frozen").asBoolean()).isFalse();
    assertThat(made.get("rateLimit"))
        .isEqualTo(json("{'enabled':true,'requests':600,'per':'PT1M'}"));
    assertThat(made.get("assumptions"))
        .isEqualTo(
            json(
                "{'repeatActivationBills':false,'codesReusable':false,"
                    + "'retryAfterHeader':true,'removedUserIsNotFound':false,'linkBills':false,"
                    + "'closedAccountsVanish':false,'freeMonths':0,'eventListLag':'PT0S'}"));
  }

  @Test
  void partnerIsListedAndItsAnswerCanCreateItAgainAfterADelete() {
    var seeded = mock.partner("{'seed':-3,'name':'Acme'}");
    var answer = seeded.read("");
    String code = seeded.newCode();
    assertThat(mock.get("/_mock/partners").json().required("partners")).contains(answer);
    assertThat(mock.control("POST", "/partners", answer.toString()).problem(409))
        .contains("clientId");

    seeded.control("DELETE", "", "").expect(204);

    seeded.eventList().expect(401);
    seeded.complete(code, "").problem(404);
    seeded.control("GET", "", "").problem(404);
    assertThat(mock.partnerExactly(answer.toString()).read("")).isEqualTo(answer);
    assertThat(seeded.newCode()).isEqualTo(code);
  }

  @Test
  void patchKeepsWhatItDoesNotName() {
    var owner =
        mock.partner(
            "{'rateLimit':{'requests':5,'per':'2h'},'assumptions':{'codesReusable':true}}");
    String before = owner.read("").toString();
    String patch =
        "{'clientSecret':'new','rateLimit':{'requests':9},'assumptions':{'retryAfterHeader':false}}";

    assertThat(owner.control("PATCH", "", patch).expect(200).text())
        .isEqualTo(
            before
                .replace(owner.secret(), "new")
                .replace("\"requests\":5", "\"requests\":9")
                .replace("\"retryAfterHeader\":true", "\"retryAfterHeader\":false"));
    owner.eventList().expect(401);
    owner.withSecret("new").eventList().expect(200);
  }

  @Test
  void refusedPatchChangesNothing() {
    var before = partner.read("");

    partner.control("PATCH", "", "{'name':'New','landingUrl':'nope'}").problem(400);
    assertThat(partner.control("PATCH", "", "{'seed':1}").problem(400)).contains("seed");

    assertThat(partner.read("")).isEqualTo(before);
  }

  @Test
  void resetRestoresEverythingIncludingGeneratedValues() {
    var owner = mock.partner("{'users':[{'state':'active'},{}]}");
    var before = List.of(owner.read(""), owner.read("/users"), owner.eventList().json());
    String code = owner.newCode();
    owner.link("later");
    owner.control("DELETE", "/users/" + before.get(1).at("/users/0/userId").asString(), "");
    owner.control("POST", "/clock", "{'advance':'P1Y','frozen':false}").expect(200);
    owner.control("PATCH", "", "{'clientSecret':'patched','name':'Patched'}").expect(200);

    owner.control("POST", "/reset", "").expect(204);

    assertThat(List.of(owner.read(""), owner.read("/users"), owner.eventList().json()))
        .isEqualTo(before);
    assertThat(owner.read("/handshakes").required("handshakes")).isEmpty();
    owner.complete(code, "").problem(404);
    assertThat(owner.newCode()).isNotEqualTo(code);
  }

  @Test
  void seedRepeatsCodesAndIdsEachFromItsOwnStream() {
    var seeded = mock.partner("{'seed':7,'users':[{},{'userId':'taken'}]}");
    var first = List.of(seeded.newCode(), newUserId(seeded), seeded.newCode());
    seeded.control("POST", "/reset", "").expect(204);

    seeded.control("POST", "/users", "{'email':'taken@example.com'}").problem(409);
    String userId = newUserId(seeded);
    String code = seeded.newCode();
    seeded.complete(code, "{'outcome':'forged'}").expect(200);

    assertThat(List.of(code, userId, seeded.newCode())).isEqualTo(first);
    assertThat(mock.partner("{'seed':7}").newCode()).isNotEqualTo(code);
  }

  @Test
  void usersStartWithTheHistoryOfTheirState() {
    var owner =
        mock.partner(
            "{'users':[{'userId':'a','state':'active','since':'2023-11-30'},"
                + "{'userId':'r','state':'removed','since':'2020-05-05 05:05'},"
                + "{'userId':'n','state':'active'}]}");

    assertThat(owner.read("/users").findValuesAsString("monthsBilled"))
        .containsExactly("3", "1", "1");
    assertThat(owner.assigned("n")).containsExactly(T0);
    assertThat(owner.eventList().json().get("r"))
        .isEqualTo(
            json(
                """
                {'activationDates': ['2020-05-05T05:05:00.000Z'],
                 'removalDates': ['2020-05-05T05:05:00.001Z'],
                 'assignments': [{'months': 1, 'assignedAt': '2020-05-05T05:05:00.000Z'}]}"""));
  }

  @Test
  void generatedEmailNeverTakesOneThatIsNamed() {
    var owner = mock.partner("{'users':[{'userId':'A'},{'userId':'a'},{'email':'A@example.com'}]}");

    assertThat(owner.read("/users").findValuesAsString("email"))
        .containsExactly("a.2@example.com", "a.3@example.com", "A@example.com");
  }

  @Test
  void takenIdOrEmailIsAConflictAndNoPasswordIsReturned() {
    String user = "{'userId':'u1','email':'a@b.c','password':'hunter2'}";

    assertThat(partner.control("POST", "/users", user).expect(201).text())
        .doesNotContain("hunter2");
    assertThat(partner.control("POST", "/users", "{'userId':'u1'}").problem(409))
        .contains("userId");
    assertThat(partner.control("POST", "/users", "{'email':'A@B.c'}").problem(409))
        .contains("email");
    assertThat(partner.read("/users").required("users")).hasSize(1);
    partner.control("GET", "/users/u2", "").problem(404);
    partner.control("DELETE", "/users/u2", "").problem(404);
  }

  private static String newUserId(TestPartner owner) {
    return owner.control("POST", "/users", "").expect(201).field("userId");
  }
}
