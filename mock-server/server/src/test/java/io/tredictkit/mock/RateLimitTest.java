package io.tredictkit.mock;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RateLimitTest extends HttpTest {
  private final TestPartner limited = mock.partner("{'rateLimit':{'requests':1,'per':'1m'}}");

  @Test
  void allFourOperationsShareTheLimitAndARefusalChangesNothing() {
    var four =
        mock.partner("{'rateLimit':{'requests':4},'users':[{'userId':'u','state':'linked'}]}");
    four.handshake();
    four.activate("nobody");
    four.remove("nobody");
    four.eventList().expect(200);

    assertThat(four.activate("u").expect(429).text()).isEqualTo("Too Many Requests");
    assertThat(four.state("u")).isEqualTo("linked");
  }

  @Test
  void onlyRequestsWithTheRightCredentialsCount() {
    limited.withSecret("wrong").eventList().expect(401);
    limited.api("POST", "event-list").expect(405);

    limited.eventList().expect(200);
  }

  @Test
  void retryAfterIsTheRestOfTheWindowRoundedUp() {
    assertThat(retryAfterOneRequest()).isEqualTo("60");
    limited.advance("59999ms");
    assertThat(limited.eventList().expect(429).header("Retry-After")).isEqualTo("1");
    limited.advance("1ms");
    assertThat(retryAfterOneRequest()).isEqualTo("60");
  }

  @Test
  void windowsStayOnTheirGridAndNothingCarriesOver() {
    limited.advance("P3YT45S");

    assertThat(retryAfterOneRequest()).isEqualTo("15");
  }

  @Test
  void settingTheLimitStartsAWindowButOtherPatchesDoNot() {
    limited.advance("20s");
    assertThat(retryAfterOneRequest()).isEqualTo("40");

    limited.control("PATCH", "", "{'name':'Other'}").expect(200);
    limited.control("PATCH", "", "{'rateLimit':{'requests':0}}").expect(400);
    limited.eventList().expect(429);

    limited.control("PATCH", "", "{'rateLimit':{'requests':1}}").expect(200);
    assertThat(retryAfterOneRequest()).isEqualTo("60");
  }

  @Test
  void settingTheClockBackOrAResetStartsAWindow() {
    retryAfterOneRequest();

    limited.control("POST", "/clock", "{'now':'2020-01-01T00:00:17Z'}").expect(200);
    assertThat(retryAfterOneRequest()).isEqualTo("60");

    limited.control("POST", "/reset", "").expect(204);
    assertThat(retryAfterOneRequest()).isEqualTo("60");
  }

  @Test
  void reasonSaysWhatToDoAboutAFrozenClock() {
    var running = mock.partnerExactly("{'rateLimit':{'requests':1,'per':'30d'}}");
    running.eventList();
    limited.eventList();

    assertThat(limited.eventList().reason()).contains("frozen", "advance", "raise the limit");
    assertThat(running.eventList().reason()).contains("wait").doesNotContain("frozen");
  }

  @Test
  void headerAndLimitCanBeSwitchedOff() {
    limited.control("PATCH", "", "{'assumptions':{'retryAfterHeader':false}}").expect(200);
    assertThat(retryAfterOneRequest()).isNull();

    limited.control("PATCH", "", "{'rateLimit':{'enabled':false}}").expect(200);
    limited.eventList().expect(200);
    limited.eventList().expect(200);
  }

  private String retryAfterOneRequest() {
    limited.eventList().expect(200);
    return limited.eventList().expect(429).header("Retry-After");
  }
}
