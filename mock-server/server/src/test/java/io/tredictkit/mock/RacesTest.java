package io.tredictkit.mock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

class RacesTest extends HttpTest {
  @RepeatedTest(5)
  void of24SimultaneousUsesOfOneCodeExactlyOneLinks() throws Exception {
    String code = partner.newCode();

    var statuses =
        Race.of(
            24,
            i ->
                i % 2 == 0
                    ? partner.complete(code, "").status()
                    : new Browser(mock, code).register("email", i + "@example.com").status());

    assertThat(statuses).isIn(Map.of(200, 1, 410, 23), Map.of(303, 1, 410, 23));
    assertThat(partner.read("/users").findValuesAsString("state")).containsExactly("linked");
  }

  @Test
  void limitOf100LetsExactly100Through() throws Exception {
    TestPartner limited = mock.partner("{'rateLimit':{'requests':100}}");

    var statuses = Race.of(160, i -> limited.api("GET", "init-register-handshake").status());

    assertThat(statuses).isEqualTo(Map.of(200, 100, 429, 60));
    assertThat(limited.read("/handshakes").required("handshakes")).hasSize(100);
  }

  @Test
  void simultaneousActivationsBillOnce() throws Exception {
    partner.link("u1");

    assertThat(Race.of(24, i -> partner.activate("u1").status())).isEqualTo(Map.of(200, 24));
    assertThat(partner.assigned("u1")).hasSize(1);
  }

  @Test
  void oneClientIdIsGivenOutOnce() throws Exception {
    var statuses = Race.of(24, i -> mock.control("POST", "/partners", "{'clientId':'x'}").status());

    assertThat(statuses).isEqualTo(Map.of(201, 1, 409, 23));
  }
}
