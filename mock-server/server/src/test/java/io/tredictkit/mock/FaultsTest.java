package io.tredictkit.mock;

import static io.tredictkit.mock.Reply.json;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which requests a fault strikes, and what it does to them. */
class FaultsTest extends HttpTest {
  @Test
  void faultStrikesItsOperationAsOftenAsAskedAndIsThenGone() {
    String id = partner.fault("{'operation':'event-list','status':503,'times':2}");

    partner.handshake();
    Reply first = partner.eventList().expect(503);
    assertThat(partner.read("/faults").at("/faults/0/times").asInt()).isEqualTo(1);
    partner.eventList().expect(503);
    partner.eventList().expect(200);

    assertThat(first.text()).isEqualTo("Service Unavailable");
    assertThat(first.header("Content-Type")).isEqualTo("text/plain");
    assertThat(first.header("Cache-Control")).isEqualTo("no-store");
    assertThat(first.header("Retry-After")).isNull();
    assertThat(first.reason()).contains(id, "before the operation");
    assertThat(partner.read("/faults")).isEqualTo(json("{'faults':[]}"));
  }

  @Test
  void faultWithoutAnOperationStrikesAllFourOfItsOwnPartnerUntilCleared() {
    partner.fault("{'status':500}");

    partner.api("GET", "init-register-handshake").expect(500);
    partner.activate("u1").expect(500);
    partner.remove("u1").expect(500);
    partner.eventList().expect(500);
    mock.partner().eventList().expect(200);
    partner.control("DELETE", "/faults", "").expect(204);

    partner.eventList().expect(200);
    assertThat(partner.read("/handshakes").required("handshakes")).isEmpty();
  }

  @Test
  void faultForOneAthleteSparesOthersAndCallsThatNameNobody() {
    partner.link("u1");
    partner.link("u2");
    partner.fault("{'userId':'u1','status':500}");

    partner.activate("%751").expect(500);
    partner.remove("u1").expect(500);
    partner.activate("u2").expect(200);
    partner.eventList().expect(200);
  }

  @Test
  void oldestMatchingFaultStrikesAlone() {
    partner.fault("{'operation':'remove-user','status':501}");
    partner.fault("{'status':502,'times':2}");
    String last = partner.fault("{'status':503}");

    assertThat(statuses(partner, 4)).containsExactly(502, 502, 503, 503);
    partner.control("DELETE", "/faults/" + last, "").expect(204);

    partner.eventList().expect(200);
    partner.remove("u1").expect(501);
    assertThat(partner.control("DELETE", "/faults/" + last, "").problem(404)).contains(last);
  }

  @Test
  void faultComesAfterCredentialsAndRateLimitAndBeforeTheParameter() {
    TestPartner limited = mock.partner("{'rateLimit':{'requests':1}}");
    limited.fault("{'status':500,'times':2}");

    limited.withSecret("wrong").eventList().expect(401);
    limited.api("POST", "event-list").expect(405);
    limited.activate("a%20b").expect(500);
    limited.eventList().expect(429);

    assertThat(limited.read("/faults").at("/faults/0/times").asInt()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"before,linked,0", "after,active,1"})
  void operationHappensOnlyBeforeAFaultThatComesAfter(String when, String state, int months)
      throws IOException {
    partner.link("u1");
    partner.link("u2");
    partner.fault("{'status':500,'times':1,'when':'%s'}".formatted(when));
    partner.fault("{'drop':true,'times':1,'when':'%s'}".formatted(when));

    assertThat(partner.activate("u1").expect(500).reason()).contains(when + " the operation");
    assertThat(mock.raw(partner.head("GET", "activate-user/u2"))).isEmpty();

    for (String userId : List.of("u1", "u2")) {
      assertThat(partner.state(userId)).isEqualTo(state);
      assertThat(partner.assigned(userId)).hasSize(months);
    }
  }

  @Test
  void faultAfterAnOperationThatRefusesHasStruckAllTheSame() {
    partner.fault("{'status':200,'times':1,'when':'after'}");

    assertThat(partner.activate("nobody").expect(200).reason()).endsWith("given 404");
    partner.activate("nobody").expect(404);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\r\nExpect: 100-continue\r\nContent-Length: 5"})
  void dropSendsNoByteEvenOfALongAnswer(String moreHeaders) throws IOException {
    String users = "{'state':'active','since':'2000-01-01'},".repeat(20);
    TestPartner busy = mock.partner("{'users':[" + users + "{}]}");
    busy.fault("{'drop':true,'when':'after'}");

    assertThat(mock.raw(busy.head("GET", "event-list") + moreHeaders)).isEmpty();
  }

  @Test
  void everyStatusCanBeScripted() {
    TestPartner unlimited = mock.partner("{'rateLimit':{'enabled':false}}");
    var all = IntStream.rangeClosed(200, 599).boxed().toList();
    all.forEach(status -> unlimited.fault("{'times':1,'status':" + status + "}"));

    assertThat(statuses(unlimited, all.size())).isEqualTo(all);
  }

  @ParameterizedTest
  @ValueSource(strings = {"text/html", "application/json;charset=nonsense", "not a type"})
  void bodyAndHeadersArriveAsScripted(String type) throws IOException {
    partner.fault(
        "{'status':200,'body':'<b>größer</b>','contentType':'%s','retryAfter':'soon, or not'}"
            .formatted(type));

    assertThat(mock.raw(partner.head("GET", "event-list")))
        .contains("\r\nContent-Type: " + type + "\r\n", "\r\nRetry-After: soon, or not\r\n")
        .endsWith("\r\n\r\n<b>größer</b>");
  }

  @Test
  void scriptedAnswerCanBeEmptyAndA401AsksForCredentials() {
    partner.fault("{'status':401,'body':''}");

    Reply reply = partner.eventList().expect(401);

    assertThat(reply.text()).isEmpty();
    assertThat(reply.header("WWW-Authenticate")).startsWith("Basic");
  }

  @Test
  void seededDrawsRepeatAfterAResetAndShiftNoCode() {
    TestPartner seeded = mock.partner("{'seed':7}");
    seeded.fault("{'status':500,'probability':0.25}");
    List<Integer> first = statuses(seeded, 400);
    seeded.control("DELETE", "/faults", "");
    String codeAfterDraws = seeded.newCode();
    seeded.control("POST", "/reset", "").expect(204);

    assertThat(seeded.newCode()).isEqualTo(codeAfterDraws);
    seeded.fault("{'status':500,'probability':0.25}");
    assertThat(statuses(seeded, 400)).isEqualTo(first);
  }

  @Test
  void probabilityIsTheShareOfRequestsStruck() {
    TestPartner seeded = mock.partner("{'clientId':'share','seed':7}");
    seeded.fault("{'status':503,'probability':0}");
    seeded.fault("{'status':500,'probability':0.25}");

    List<Integer> statuses = statuses(seeded, 400);

    assertThat(statuses).doesNotContain(503).filteredOn(s -> s == 500).hasSizeBetween(75, 125);
  }

  @Test
  void faultThatLosesItsDrawKeepsItsTimesAndLetsTheNextOneTry() {
    TestPartner seeded = mock.partner("{'clientId':'loser','seed':7}");
    seeded.fault("{'status':500,'probability':0.2,'times':3}");
    seeded.fault("{'status':503}");

    List<Integer> statuses = statuses(seeded, 100);

    assertThat(statuses).containsOnly(500, 503).filteredOn(s -> s == 500).hasSize(3);
  }

  @Test
  void simultaneousRequestsShareAFaultsTimes() throws Exception {
    partner.fault("{'status':500,'times':5}");

    assertThat(Race.of(32, i -> partner.eventList().status())).isEqualTo(Map.of(500, 5, 200, 27));
  }

  @Test
  void linkFaultGivesTheErrorRedirectAndLeavesTheAccountAndTheCode() {
    var browser = new Browser(mock, partner.newCode());
    partner.fault("{'operation':'link','times':2}");

    partner.eventList().expect(200);
    String landing = browser.register().expect(303).header("Location");
    String userId = landing.substring(landing.indexOf("userId=") + 7);

    assertThat(landing)
        .isEqualTo(
            RunningMock.LANDING + "?error=could_not_connect_athlete_to_partner&userId=" + userId);
    assertThat(browser.press("accept").header("Location")).isEqualTo(landing);
    assertThat(partner.state(userId)).isEqualTo("registered");
    assertThat(browser.press("accept").header("Location")).contains("authorizationCode=");
    assertThat(partner.state(userId)).isEqualTo("linked");
  }

  @Test
  void linkFaultStrikesOnlyACompletionThatWouldLinkItsAthlete() {
    String code = partner.newCode();
    partner.link("closed");
    partner.control("DELETE", "/users/closed", "");
    partner.fault("{'operation':'link','userId':'closed','times':1}");
    partner.fault("{'operation':'link','userId':'u1','times':1}");

    partner.complete(code, "{'userId':'closed'}").expect(409);
    partner.complete(code, "{'userId':'u1','outcome':'error'}");
    partner.complete(code, "{'userId':'u1','outcome':'forged'}");
    partner.link("u2");
    assertThat(partner.read("/faults").required("faults")).hasSize(2);

    assertThat(partner.complete(code, "{'userId':'u1'}").field("redirectUrl")).contains("error=");
    assertThat(partner.state("u2")).isEqualTo("linked");
  }

  @Test
  void faultOfTheApiFailsNoLink() {
    String code = partner.newCode();
    partner.fault("{'status':500}");

    partner.complete(code, "{'userId':'u1'}").expect(200);

    assertThat(partner.state("u1")).isEqualTo("linked");
  }

  @Test
  void faultsAreListedAsArmedUntilAReset() {
    String full =
        "'operation':'remove-user','userId':'u1','times':3,'probability':0.5,'status':429,"
            + "'body':'b','contentType':'a/b','retryAfter':'7','when':'after'";
    partner.fault("{" + full + ",'delay':'1500ms'}");
    partner.fault("{'drop':true,'probability':1}");
    partner.fault("{'operation':'link'}");

    assertThat(partner.read("/faults").required("faults"))
        .containsExactly(
            json("{'id':'f1'," + full + ",'delay':'PT1.5S'}"),
            json("{'id':'f2','probability':1.0,'drop':true,'when':'before'}"),
            json("{'id':'f3','probability':1.0,'operation':'link'}"));
    partner.control("POST", "/reset", "").expect(204);
    assertThat(partner.read("/faults").required("faults")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {}                                                       | status, drop or delay
          {'drop':false,'times':1}                                 | status, drop or delay
          {'status':500,'drop':true}                               | status and drop
          {'status':199}                                           | status must be from 200
          {'status':600}                                           | status must be from 200
          {'status':'500'}                                         | status must be a whole number
          {'status':500,'times':0}                                 | times must be at least 1
          {'status':500,'probability':1.01}                        | probability must be from 0
          {'status':500,'probability':-0.1}                        | probability must be from 0
          {'status':500,'probability':1e999}                       | probability must be from 0
          {'status':500,'probability':'0.5'}                       | probability must be a number
          {'status':500,'probability':'NaN'}                       | probability must be
          {'status':500,'operation':'activate'}                    | operation must be one of
          {'status':500,'when':'later'}                            | when must be one of after, before
          {'status':500,'userId':'a b'}                            | userId must be
          {'status':500,'operation':'event-list','userId':'u1'}    | userId would never match
          {'status':503,'retryAfter':'1\\r\\nX: y'}                | retryAfter must be
          {'status':503,'contentType':'tëxt'}                      | contentType must be
          {'status':204,'body':'x'}                                | body cannot be sent
          {'status':304,'contentType':'a/b'}                       | contentType cannot be sent
          {'drop':true,'body':'x'}                                 | body needs a status
          {'delay':'1s','retryAfter':'1'}                          | retryAfter needs a status
          {'delay':'300001ms'}                                     | delay must be at most 5 minutes
          {'delay':'-1s'}                                          | delay must be a duration
          {'delay':'P1M'}                                          | delay must not have months
          {'operation':'link','status':500}                        | status does not go with link
          {'operation':'link','drop':true}                         | drop does not go with link
          {'operation':'link','delay':'1s'}                        | delay does not go with link
          {'operation':'link','when':'after'}                      | when does not go with link
          {'operation':'link','contentType':'a/b'}                 | contentType does not go with link
          {'status':500,'id':'mine'}                               | id is not a field
          """)
  void senselessFaultIsRefusedWithItsField(String fault, String detail) {
    assertThat(partner.control("POST", "/faults", fault).problem(400)).startsWith(detail);
    assertThat(partner.read("/faults").required("faults")).isEmpty();
  }

  @Test
  void partnerHasAtMostAThousandFaults() {
    for (int i = 0; i < 1_000; i++) {
      partner.fault("{'status':500,'times':1}");
    }

    assertThat(partner.control("POST", "/faults", "{'status':500}").problem(409)).contains("1,000");
    partner.eventList().expect(500);
    partner.fault("{'status':500}");
  }

  private static List<Integer> statuses(TestPartner partner, int calls) {
    return Stream.generate(() -> partner.eventList().status()).limit(calls).toList();
  }
}
