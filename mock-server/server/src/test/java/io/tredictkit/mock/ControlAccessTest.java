package io.tredictkit.mock;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ControlAccessTest extends HttpTest {
  @ParameterizedTest
  @CsvSource({
    "localhost,200",
    "LOCALHOST:1,200",
    "127.0.0.1:8480,200",
    "127.1.2.3,200",
    "[::1]:8480,200",
    "other.example,403",
    "localhost.other.example,403",
    "127.0.0.1.other.example,403",
    "192.0.2.1,403",
    "[::11],403"
  })
  void hostMustBeLoopback(String host, int status) {
    mock.get("/_mock/partners", "Host", host).expect(status);
    mock.get("/_mock/ui/overview", "Host", host).expect(status);
  }

  @ParameterizedTest
  @CsvSource({
    "localhost:8480,http://localhost:8480,204",
    "localhost,http://localhost,204",
    "[::1]:8480,http://[::1]:8480,204",
    "localhost:8480,http://localhost:3000,403",
    "localhost:8480,http://localhost,403",
    "localhost:8480,http://other.example:8480,403",
    "localhost:8480,null,403",
    "localhost:8480,http://[,403"
  })
  void originMustMatchTheHost(String host, String origin, int status) {
    String path = "/_mock/partners/" + partner.clientId();

    mock.send("DELETE", path, "", "Host", host, "Origin", origin).expect(status);

    mock.get(path).expect(status == 403 ? 200 : 404);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/%5Fmock/partners",
        "//_mock/partners",
        "/_mock;x/partners",
        "/x/../_mock/partners",
        "/_mock/health/../partners",
        "/_mock/assets/../partners",
        "/_mock/%70artners",
        "/_mock/ui/../partners",
        "/_mock/ui/%6Fverview",
        "/register/../_mock/partners"
      })
  void noSpellingOfAPathSlipsPastTheGuard(String path) {
    Reply reply = mock.get(path, "Host", "other.example");

    assertThat(reply.status()).isIn(403, 404);
    assertThat(reply.text()).doesNotContain(partner.secret());
  }

  @ParameterizedTest
  @CsvSource({
    "health,\"status\":\"ok\"",
    "landing,Landing page",
    "assets/mock.css,.container",
    "openapi/partner.yaml,activateUser",
    "openapi/control.yaml,createPartner"
  })
  void whatHoldsNoSecretIsOpenToAnyHost(String path, String content) {
    Reply reply = mock.get("/_mock/" + path, "Host", "tredict", "Origin", "http://other.example");

    assertThat(reply.expect(200).text()).contains(content);
  }

  @Test
  void preflightGrantsNothing() {
    String[] asking = {"Origin", "http://other.example", "Access-Control-Request-Method", "GET"};

    mock.send("OPTIONS", "/_mock/partners", "", asking).problem(403);
    Reply open = mock.send("OPTIONS", "/_mock/health", "", asking).expect(200);
    assertThat(open.header("Access-Control-Allow-Origin")).isNull();
  }
}
