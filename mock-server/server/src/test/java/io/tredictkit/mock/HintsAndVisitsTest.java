package io.tredictkit.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.mock.sandbox.Sandbox;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.journal.Hint;
import io.tredictkit.mock.sandbox.lifecycle.NewPartner;
import io.tredictkit.mock.sandbox.partner.Partner;
import java.time.InstantSource;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class HintsAndVisitsTest extends HttpTest {
  @Test
  void wrongSecretIsHintedAtOnce() {
    partner.withSecret("wrong").eventList().expect(401);
    partner.withSecret("other").eventList().expect(401);

    assertThat(hints()).containsExactly("wrong-secret ");
    assertThat(partner.read("/findings").get("findings")).isEmpty();
    partner.control("POST", "/reset", "").expect(204);
    assertThat(partner.read("/findings")).isEqualTo(Reply.json("{'findings':[]}"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"forged", "error", "missing-code"})
  void activationThatWorksAfterABadCallbackIsHintedAt(String outcome) {
    partner.link("u");
    partner.link("honest");
    partner.complete(partner.newCode(), "{'userId':'u','outcome':'" + outcome + "'}").expect(200);

    partner.activate("u").expect(200);
    partner.activate("honest").expect(200);

    assertThat(hints()).containsExactly("activated-after-forgery u");
  }

  @Test
  void missingCodeLinksNobodyAndLeavesTheCodeValid() {
    String code = partner.newCode();

    assertThat(
            partner.complete(code, "{'userId':'u','outcome':'missing-code'}").field("redirectUrl"))
        .isEqualTo(RunningMock.LANDING + "?userId=u");
    partner.activate("u").expect(403);
    partner.activate("nobody").expect(404);
    partner.control("POST", "/users", "{'userId':'new'}").expect(201);
    partner.activate("new").expect(403);

    assertThat(partner.read("/findings").get("findings").findValuesAsString("kind"))
        .containsExactly("activated-unverified");
    assertThat(hints()).containsExactly("activation-refused nobody", "activation-refused new");
    partner.complete(code, "").expect(200);
  }

  @Test
  void thirdRefusedRemovalOfOneAthleteIsHintedAt() {
    for (String userId : List.of("a", "b", "a", "b")) {
      partner.remove(userId).expect(404);
    }
    assertThat(hints()).isEmpty();

    partner.remove("a").expect(404);

    assertThat(hints()).containsExactly("removal-repeated a");
  }

  /** Billed on 31 January and 29 February, which pays until 31 March at 10:00. */
  @ParameterizedTest
  @CsvSource({
    "2024-03-31T09:59:59.999Z, false, true",
    "2024-03-31T10:00:00.000Z, false, false",
    "2024-03-31T09:59:59.999Z, true, true",
    "2024-03-31T10:00:00.000Z, true, false"
  })
  void returnWithinTheBilledMonthIsHintedAt(String back, boolean linkBills, boolean hinted) {
    partner.link("u");
    partner.activate("u").expect(200);
    partner.advance("30d");
    partner.remove("u").expect(200);
    partner.link("u");
    partner.remove("u").expect(200);
    partner.control("PATCH", "", "{'assumptions':{'linkBills':" + linkBills + "}}").expect(200);
    partner.control("POST", "/clock", "{'now':'" + back + "'}").expect(200);

    partner.link("u");
    partner.advance(linkBills ? "1d" : "0s");
    partner.activate("u").expect(200);

    assertThat(hints()).isEqualTo(hinted ? List.of("rebilled-after-removal u") : List.of());
  }

  /** Two months have begun by the removal, and the return is within the second. */
  @ParameterizedTest
  @CsvSource({"1, true", "2, false", "3, false"})
  void returnWithinAFreeMonthIsNotHintedAt(int freeMonths, boolean hinted) {
    partner.control("PATCH", "", "{'assumptions':{'freeMonths':" + freeMonths + "}}").expect(200);
    partner.link("u");
    partner.activate("u").expect(200);
    partner.advance("30d");
    partner.remove("u").expect(200);

    partner.link("u");
    partner.activate("u").expect(200);

    assertThat(hints()).isEqualTo(hinted ? List.of("rebilled-after-removal u") : List.of());
  }

  @Test
  void freeReturnWithinAnImportedMonthIsNotHintedAt() {
    partner.control("PATCH", "", "{'assumptions':{'freeMonths':1}}").expect(200);
    String list =
        "{'u':{'removalDates':['2024-01-21'],'assignments':[{'months':1,'assignedAt':'2024-01-20'}]}}";
    partner.control("POST", "/event-list", list);

    partner.link("u");
    partner.activate("u").expect(200);

    assertThat(partner.assigned("u")).containsExactly("2024-01-20T00:00:00.000Z");
    assertThat(hints()).isEmpty();
  }

  @Test
  void onlyTheNewestHintsAndVisitsAreKept() {
    var sandboxes = new Sandboxes(InstantSource.system());
    Sandbox sandbox =
        sandboxes.create(new NewPartner(Partner.withDefaults("p"), 1L, null, true, List.of()));
    var form = sandboxes.onboarding(sandbox.calls().initHandshake().registerCode());
    for (int i = 0; i < 1_002; i++) {
      String userId = "u" + i;
      assertThatThrownBy(() -> sandbox.calls().activate(userId)).isInstanceOf(Refusal.class);
      form.open(null);
    }

    assertThat(sandbox.hints()).hasSize(1_000).first().extracting(Hint::userId).isEqualTo("u2");
    assertThat(sandbox.visits().discarded()).isEqualTo(2);
  }

  @Test
  void visitsSayWhatHappenedAtTheForm() {
    partner.control("POST", "/users", "{'userId':'u','password':'p'}").expect(201);
    var browser = new Browser(mock, partner.newCode());
    String later = partner.newCode();
    mock.send("HEAD", "/register/?registerCode=" + browser.code, "").expect(200);
    browser.open().expect(200);
    browser.login("u@example.com", "p").expect(303);
    browser.press("decline").expect(200);
    partner.fault("{'operation':'link','times':1}");
    assertThat(browser.press("accept").header("Location")).contains("error=");
    assertThat(browser.press("accept").header("Location")).contains("authorizationCode=");
    browser.open().expect(410);
    partner.advance("1h");
    browser.code = later;
    browser.open().expect(410);

    JsonNode visits = partner.read("/visits").get("visits");
    assertThat(described(visits))
        .containsExactly("opened ", "declined u", "failed u", "linked u", "used ", "expired ");
    assertThat(visits.get(5))
        .isEqualTo(
            Reply.json(
                "{'at':'2024-01-31T11:00:00.000Z','kind':'expired','registerCode':'"
                    + later
                    + "'}"));
    assertThat(hints()).containsExactly("expired-code-opened ");
  }

  @Test
  void unmatchedListCanBeClearedAndHasNoIcon() {
    mock.get("/nope").expect(404);
    mock.control("DELETE", "/unmatched", "").expect(204);
    mock.get("/favicon.ico").expect(200);

    assertThat(mock.get("/_mock/unmatched").json())
        .isEqualTo(Reply.json("{'requests':[],'discarded':0}"));
  }

  private List<String> hints() {
    return described(partner.read("/findings").path("hints"));
  }

  private static List<String> described(JsonNode list) {
    return list.valueStream()
        .map(one -> one.get("kind").asString() + " " + one.path("userId").asString(""))
        .toList();
  }
}
