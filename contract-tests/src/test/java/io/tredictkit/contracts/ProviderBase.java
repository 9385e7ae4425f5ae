package io.tredictkit.contracts;

import static io.restassured.config.RedirectConfig.redirectConfig;
import static org.assertj.core.api.Assertions.assertThat;

import io.restassured.RestAssured;
import io.restassured.builder.RequestSpecBuilder;
import io.restassured.config.RestAssuredConfig;
import io.restassured.filter.Filter;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import io.tredictkit.testing.RunningMock;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInfo;

/**
 * The base of the tests that Spring Cloud Contract generates. It puts the packaged mock into the
 * state that a contract names, and afterwards checks what those tests leave out.
 */
public abstract class ProviderBase {
  @AutoClose private static RunningMock mock;

  private final List<Answer> answers = new ArrayList<>();
  private Contract contract;

  @BeforeAll
  static void startMock() throws Exception {
    mock = new RunningMock();
  }

  static String testName(Contract contract) {
    return "validate_" + contract.name().replace('-', '_');
  }

  @BeforeEach
  void setUpWhatIsGiven(TestInfo test) throws Exception {
    String name = test.getTestMethod().orElseThrow().getName();
    contract =
        PartnerSpec.CONTRACTS.stream()
            .filter(one -> testName(one).equals(name))
            .findFirst()
            .orElseThrow();
    Contract.Given given = contract.metadata().given();

    // Seeded and frozen, so that the mock answers with the very codes and times of the contract.
    var partner = new HashMap<String, Object>();
    partner.put("clientId", "demo");
    partner.put("clientSecret", Contract.SECRET);
    partner.put("landingUrl", "http://localhost:3000/landing");
    partner.put("seed", 1);
    partner.put("clock", Map.of("now", "2024-01-31T10:00:00Z", "frozen", true));
    partner.putAll(given.partner());
    String clientId = partner.get("clientId").toString();
    String path = "/_mock/partners/" + clientId;

    mock.send("DELETE", path, "");
    mock.post("/_mock/partners", partner, 201);
    if (!given.eventList().isEmpty()) {
      mock.post(path + "/event-list", given.eventList(), 201);
    }
    for (String userId : given.closed()) {
      assertThat(mock.send("DELETE", path + "/users/" + userId, "").status()).isEqualTo(204);
    }
    for (int i = 0; i < given.handshakes(); i++) {
      mock.handshake(clientId, Contract.SECRET);
    }
    if (!given.fault().isEmpty()) {
      mock.post(path + "/faults", given.fault(), 201);
    }
    if (given.advance() != null) {
      mock.post(path + "/clock", Map.of("advance", given.advance()), 200);
    }

    RestAssured.requestSpecification = requestsTo(mock.url());
  }

  /** The generated assertions pass a longer list or one more field, such as removalDates. */
  @AfterEach
  void answerFitsTheSpecAndIsExactlyTheStubs() {
    RestAssured.reset();
    assertThat(answers).hasSize(1);
    Answer answer = answers.get(0);

    assertThat(PartnerSpec.violations(contract.request(), answer)).isEmpty();
    if (contract.response().isJson()) {
      assertThat(answer.json()).contains(contract.response().body());
    }
  }

  private RequestSpecification requestsTo(URI url) {
    Filter recorder =
        (request, expected, chain) -> {
          Response response = chain.next(request, expected);
          var headers = new HashMap<String, String>();
          response.headers().forEach(header -> headers.put(header.getName(), header.getValue()));
          answers.add(new Answer(response.statusCode(), headers, response.asString()));
          return response;
        };
    return new RequestSpecBuilder()
        .setBaseUri(url)
        .setConfig(RestAssuredConfig.config().redirect(redirectConfig().followRedirects(false)))
        .addFilter(recorder)
        .build();
  }
}
