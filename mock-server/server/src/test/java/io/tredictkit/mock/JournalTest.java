package io.tredictkit.mock;

import static io.tredictkit.mock.Reply.json;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What the mock remembers of the requests to the partner API. */
class JournalTest extends HttpTest {
  @Test
  void entryHasThePartnersTimeTheCallAndItsResult() throws IOException {
    partner.link("u1");
    partner.advance("1h");
    String refusal = partner.remove("nobody").reason();
    partner.fault("{'drop':true,'when':'after'}");
    mock.raw(partner.head("GET", "activate-user/%751?secret=x"));

    assertThat(partner.read("/requests"))
        .isEqualTo(
            json(
                """
                {'discarded':0,'requests':[
                  {'at':'2024-01-31T10:00:00.000Z','operation':'init-register-handshake',
                   'method':'GET','path':'/user/partner/init-register-handshake','status':200},
                  {'at':'2024-01-31T11:00:00.000Z','operation':'remove-user','method':'DELETE',
                   'path':'/user/partner/remove-user/nobody','userId':'nobody','status':404,
                   'reason':'%s'},
                  {'at':'2024-01-31T11:00:00.000Z','operation':'activate-user','method':'GET',
                   'path':'/user/partner/activate-user/%%751','userId':'u1','faultId':'f1',
                   'reason':'%s'}]}
                """
                    .formatted(
                        refusal,
                        "the scripted fault f1 dropped the connection"
                            + " after the operation had run and given 200")));
  }

  @Test
  void everyRefusalOfAKnownClientIdIsInItsJournalWithoutCredentials() {
    TestPartner limited = mock.partner("{'rateLimit':{'requests':1}}");
    TestPartner stranger = limited.withSecret("wrong-secret");
    stranger.eventList();
    stranger.api("GET", "events-list");
    limited.api("HEAD", "event-list");
    limited.activate("a%20b");
    limited.eventList();

    assertThat(limited.journal().findValuesAsString("status"))
        .containsExactly("401", "404", "405", "400", "429");
    assertThat(limited.journal()).allMatch(entry -> entry.has("reason") && !entry.has("userId"));
    assertThat(limited.journal().toString() + unmatched())
        .doesNotContain(
            limited.secret(),
            "wrong-secret",
            limited.authorization().substring(6),
            stranger.authorization().substring(6));
    assertThat(partner.journal()).isEmpty();
  }

  @Test
  void requestsThatNameNoPartnerOrNoOperationAreUnmatched() throws IOException {
    int earlier = unmatched().size();
    partner.eventList();
    partner.withSecret("wrong").eventList();
    partner.api("PUT", "event-list");
    mock.get("/_mock/nothing");
    mock.get("/register/");

    partner.api("GET", "events-list");
    new TestPartner(mock, /* clientId= */ partner.secret(), "x").activate("u1");
    mock.get("/user/partner/event-list");
    mock.raw(partner.head("GET", "activate-user/%zz"));

    var added = unmatched().valueStream().skip(earlier).toList();
    assertThat(
            added.stream().map(entry -> entry.get("status") + " " + entry.get("path").asString()))
        .containsExactly(
            "404 /user/partner/events-list",
            "401 /user/partner/activate-user/u1",
            "401 /user/partner/event-list",
            "400 /user/partner/activate-user/%zz");
    assertThat(added.get(0).get("reason").asString()).endsWith("GET /user/partner/event-list");
    assertThat(added.toString()).doesNotContain(partner.secret());
  }

  @ParameterizedTest
  @CsvSource({
    "operation=activate-user,activate-user/u1 activate-user/u2",
    "userId=u1,activate-user/u1 remove-user/u1",
    "operation=remove-user&userId=u1,remove-user/u1",
    "after=2,remove-user/u1 event-list",
    "after=1&userId=u1,remove-user/u1",
    "after=1&operation=activate-user,activate-user/u2",
    "after=4,''",
    "after=999999999999999999,''",
    "operation=&userId=&after=,activate-user/u1 activate-user/u2 remove-user/u1 event-list"
  })
  void journalCanBeFiltered(String query, String paths) {
    partner.activate("u1");
    partner.activate("u2");
    partner.remove("u1");
    partner.eventList();

    List<String> listed = partner.read("/requests?" + query).findValuesAsString("path");

    assertThat(String.join(" ", listed).replace("/user/partner/", "")).isEqualTo(paths);
  }

  @ParameterizedTest
  @CsvSource({
    "operation=activate,operation must be one of activate-user",
    "userid=u1,userid is not a filter",
    "userId=a&userId=b,userId is given twice",
    "userId=%FF,the parameters cannot be read"
  })
  void mistypedFilterIsRefused(String query, String detail) {
    assertThat(partner.control("GET", "/requests?" + query, "").problem(400)).startsWith(detail);
    assertThat(mock.get("/_mock/unmatched?" + query).problem(400)).startsWith(detail);
  }

  @ParameterizedTest
  @CsvSource({"-1", "1.5", "x", "0x10", "9223372036854775808"})
  void afterMustBeAWholeNumber(String after) {
    assertThat(partner.control("GET", "/requests?after=" + after, "").problem(400))
        .startsWith("after must be a whole number from 0");
  }

  @Test
  void unmatchedRequestsHaveNoAfter() {
    assertThat(mock.get("/_mock/unmatched?after=1").problem(400))
        .startsWith("after is not a filter");
  }

  @Test
  void onlyTheNewestThousandAreKeptUntilAReset() {
    for (int i = 0; i < 1_003; i++) {
      partner.activate("u" + i);
    }

    JsonNode journal = partner.read("/requests");
    assertThat(journal.findValuesAsString("userId"))
        .hasSize(1_000)
        .startsWith("u3")
        .endsWith("u1002");
    assertThat(journal.required("discarded").asInt()).isEqualTo(3);
    assertThat(partner.read("/requests?after=2")).isEqualTo(journal);
    assertThat(partner.read("/requests?after=1001").findValuesAsString("userId"))
        .containsExactly("u1001", "u1002");
    partner.control("POST", "/reset", "").expect(204);
    assertThat(partner.read("/requests")).isEqualTo(json("{'requests':[],'discarded':0}"));
  }

  @Test
  void entryStaysSmallHoweverLongTheRequest() throws IOException {
    mock.raw(partner.head("M".repeat(20_000), "activate-user/" + "x".repeat(20_000)));
    partner.activate("x".repeat(20_000));

    assertThat(partner.journal()).hasSize(2).allMatch(entry -> entry.toString().length() < 2_000);
  }

  private static JsonNode unmatched() {
    return mock.get("/_mock/unmatched").expect(200).json().required("requests");
  }
}
