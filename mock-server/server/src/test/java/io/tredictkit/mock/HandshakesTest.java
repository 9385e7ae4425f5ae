package io.tredictkit.mock;

import static io.tredictkit.mock.RunningMock.LANDING;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HandshakesTest extends HttpTest {
  private final Reply handshake = partner.handshake();
  private final String code = handshake.field("registerCode");

  @Test
  void handshakeHasTwoCodesAndExpiresAnHourAfterThePartnersNow() {
    assertThat(handshake.json().propertyNames())
        .containsExactly("registerCode", "authorizationCode", "expiresAt");
    assertThat(code).matches(CODE);
    assertThat(handshake.field("authorizationCode")).matches(CODE).isNotEqualTo(code);
    assertThat(handshake.field("expiresAt")).isEqualTo("2024-01-31T11:00:00.000Z");
  }

  @Test
  void listShowsEachStateOldestFirst() {
    partner.link("u1");
    partner.advance("1h");
    partner.newCode();

    var listed = partner.read("/handshakes");

    assertThat(listed.findValuesAsString("state")).containsExactly("expired", "used", "open");
    assertThat(listed.findValuesAsString("userId")).containsExactly("u1");
    assertThat(listed.at("/handshakes/0/authorizationCode").asString())
        .isEqualTo(handshake.field("authorizationCode"));
    assertThat(partner.complete(code, "").problem(410)).contains("expired");
  }

  @Test
  void codeLinksOnce() {
    partner.complete(code, "").expect(200);

    assertThat(partner.complete(code, "").problem(410)).contains("used");
    assertThat(partner.complete("unknown", "").problem(404)).contains("registerCode");
    assertThat(partner.read("/users").required("users")).hasSize(1);
  }

  @Test
  void reusableCodeLinksAnyoneUntilItExpires() {
    partner.control("PATCH", "", "{'assumptions':{'codesReusable':true}}").expect(200);
    partner.complete(code, "").expect(200);
    new Browser(mock, code).register().expect(303);
    partner.advance("1h");

    assertThat(partner.complete(code, "").problem(410)).contains("expired");
    assertThat(partner.eventList().json()).hasSize(2);
  }

  @Test
  void errorAndForgedCallbacksLinkNobodyAndLeaveTheCodeValid() {
    Reply error = partner.complete(code, "{'outcome':'error','userId':'u1'}");
    Reply forged = partner.complete(code, "{'outcome':'forged','userId':'u1'}");

    assertThat(error.field("redirectUrl"))
        .isEqualTo(LANDING + "?error=could_not_connect_athlete_to_partner&userId=u1");
    assertThat(forged.field("redirectUrl"))
        .matches(LANDING + "\\?authorizationCode=" + CODE + "&userId=u1")
        .doesNotContain(handshake.field("authorizationCode"));
    assertThat(partner.state("u1")).isEqualTo("registered");
    partner.complete(code, "{'outcome':'linked'}").expect(200);
  }

  @Test
  void refusedCompletionLeavesTheCodeValid() {
    partner.control("POST", "/users", "{'userId':'gone'}");
    partner.control("DELETE", "/users/gone", "");

    assertThat(partner.complete(code, "{'userId':'gone'}").problem(409)).contains("closed");
    partner.complete(code, "{'userId':'gone','outcome':'error'}").problem(409);
    assertThat(partner.complete(code, "{'userId':'a b'}").problem(400)).contains("userId");
    assertThat(partner.complete(code, "{'outcome':'ok'}").problem(400)).contains("outcome");
    partner.complete(code, "").expect(200);
  }

  @ParameterizedTest
  @CsvSource({
    "http://localhost:3000/?page=connect#done, http://localhost:3000/?page=connect&*#done",
    "https://shop.example/#/done?a=b,          https://shop.example/?*#/done?a=b",
    "http://my_shop:3000?,                     http://my_shop:3000?*",
    "http://[::1]/?a=%20&,                     http://[::1]/?a=%20&*",
    "http://shop/?next=/a?,                    http://shop/?next=/a?&*",
    "HTTP://shop/grüße,                        HTTP://shop/gr%C3%BC%C3%9Fe?*"
  })
  void landingUrlKeepsItsQueryAndItsFragmentStaysLast(String landingUrl, String expected) {
    partner.control("PATCH", "", "{'landingUrl':'" + landingUrl + "'}").expect(200);
    String query = "authorizationCode=" + handshake.field("authorizationCode") + "&userId=u1";

    assertThat(partner.complete(code, "{'userId':'u1'}").field("redirectUrl"))
        .isEqualTo(expected.replace("*", query));
  }

  @Test
  void withoutALandingUrlTheAddressComesFromTheRequest() {
    String path = "/_mock/handshakes/" + mock.partnerExactly("{}").newCode() + "/complete";

    assertThat(mock.send("POST", path, "", "Host", "localhost:9999").field("redirectUrl"))
        .startsWith("http://localhost:9999/_mock/landing?authorizationCode=");
  }
}
