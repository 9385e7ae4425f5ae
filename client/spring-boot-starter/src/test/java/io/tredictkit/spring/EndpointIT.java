package io.tredictkit.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tredictkit.links.TredictLinks;
import io.tredictkit.links.internal.store.Schema;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.TredictMockExtension;
import io.tredictkit.mock.junit.UserState;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.actuate.endpoint.web.ExposableWebEndpoint;
import org.springframework.boot.actuate.endpoint.web.WebEndpointsSupplier;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.orm.jpa.HibernateJpaAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.web.client.TestRestTemplate;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpMethod;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** The Actuator endpoint over HTTP, in an application with JSON settings of its own. */
@SpringBootTest(
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = {
      "server.address=127.0.0.1",
      "spring.main.banner-mode=off",
      "spring.jackson.property-naming-strategy=SNAKE_CASE",
      "spring.jackson.serialization.write-dates-as-timestamps=true",
      "management.endpoints.web.exposure.include=tredict",
      "tredict.max-retries=0",
      "tredict.links.enabled=true",
      "tredict.links.create-schema=true",
      "tredict.links.worker=false"
    })
class EndpointIT {
  private static final Instant NOW = Instant.parse("2024-01-31T23:30:00Z");
  private static final ObjectMapper JSON = new ObjectMapper();

  @RegisterExtension
  static final TredictMockExtension MOCK =
      new TredictMockExtension(partner -> partner.clockAt(NOW).clockFrozen());

  @Configuration
  @EnableAutoConfiguration(exclude = HibernateJpaAutoConfiguration.class)
  static class Application {
    @Bean
    Clock clock() {
      return MOCK.partner().clock();
    }
  }

  private final MockPartner tredict = MOCK.partner();
  @Autowired TredictLinks links;
  @Autowired TestRestTemplate http;
  @Autowired JdbcTemplate jdbc;

  @DynamicPropertySource
  static void useTheMock(DynamicPropertyRegistry properties) {
    properties.add("tredict.base-url", () -> MOCK.partner().baseUrl().toString());
    properties.add("tredict.client-id", MOCK.partner()::clientId);
    properties.add("tredict.client-secret", MOCK.partner()::clientSecret);
  }

  @BeforeEach
  void emptyTheTables() {
    Schema.tables().forEach(table -> jdbc.update("delete from " + table));
  }

  @Test
  void overviewHasTheHealthAndTheOpenProblems() throws Exception {
    links.entitle("ann", NOW);
    links.entitleUntil("ann", NOW.plusSeconds(60), NOW);
    links.adopt("bob", tredict.addUser(UserState.LINKED));
    tredict.clock().advance(Duration.ofSeconds(5));

    assertThat(read("", 200))
        .isEqualTo(
            json(
                """
                {"health": {"unsettled": 1, "oldestUnsettledSeconds": 5, "workerRunning": false,
                            "overdueEvents": 0},
                 "totalProblems": 1,
                 "problems": [{"id": %s, "customerId": "ann", "since": "2024-01-31T23:30:00Z",
                               "problem": {"kind": "CONFLICTING_STATES", "message": %s}}]}""",
                links.problems().get(0).id(), links.problems().get(0).problem().message()));
  }

  @Test
  void problemsAreCutToTheLimitAndAllCounted() throws Exception {
    for (int customer = 0; customer < 101; customer++) {
      links.entitle("customer " + customer, NOW);
      links.entitleUntil("customer " + customer, NOW.plusSeconds(60), NOW);
    }

    assertThat(read("", 200).get("problems")).hasSize(100);
    assertThat(read("?limit=1000", 200).get("problems")).hasSize(101);
    JsonNode first = read("?limit=1", 200);
    assertThat(first.findValuesAsText("id")).containsExactly(links.problems().get(0).id());
    assertThat(first.get("totalProblems").asInt()).isEqualTo(101);
  }

  @Test
  void customerHasTheLinkTheEntitlementAndTheLatestHistory() throws Exception {
    links.entitleUntil("ann", Instant.parse("2024-06-01T00:00:00Z"), NOW);
    connect("ann", "k4TbW9sQe");
    var history = links.history("ann");

    assertThat(read("/customer?customerId=ann&limit=1", 200))
        .isEqualTo(
            json(
                """
                {"customerId": "ann",
                 "link": {"customerId": "ann", "userId": "k4TbW9sQe", "status": "ACTIVE",
                          "since": "2024-01-31T23:30:00Z", "cancelAt": "2024-06-01T00:00:00Z",
                          "nextBillAt": "2024-02-29T23:30:00Z"},
                 "entitlement": {"end": "2024-06-01T00:00:00Z", "asOf": "2024-01-31T23:30:00Z"},
                 "totalHistory": %s,
                 "history": [{"at": "2024-01-31T23:30:00Z", "kind": "STATUS",
                              "userId": "k4TbW9sQe", "text": %s}]}""",
                history.size(), history.get(history.size() - 1).text()));
  }

  @Test
  void customerWithoutALinkIsKnownByTheSubscription() throws Exception {
    links.entitle("ann", NOW);

    JsonNode ann = read("/customer?customerId=ann", 200);

    assertThat(ann.has("link")).isFalse();
    assertThat(ann.get("entitlement")).isEqualTo(json("{\"asOf\": %s}", NOW.toString()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a/b/../c.json", "ann+1@shop.example", "Ann Lee 🚴", "a,b;c&d=%2F#?", " . "})
  void customerIdIsAnyText(String id) throws Exception {
    links.entitle(id, NOW);

    JsonNode customer = read("/customer?customerId=" + URLEncoder.encode(id, UTF_8), 200);

    assertThat(customer.get("customerId").asText()).isEqualTo(id);
  }

  @Test
  void athleteIsFoundByAnyId() throws Exception {
    String userId = "a/b.c+d 🚴";
    links.adopt("ann", userId);

    JsonNode athlete = read("/athlete?userId=" + URLEncoder.encode(userId, UTF_8), 200);

    assertThat(athlete.get("userId").asText()).isEqualTo(userId);
    assertThat(athlete.get("links").findValuesAsText("customerId")).containsExactly("ann");
  }

  @Test
  void billIsForAMonthInAZone() throws Exception {
    connect("ann", "k4TbW9sQe");
    String stranger = tredict.addUser(UserState.ACTIVE);

    assertThat(read("/bill?month=2024-01", 200))
        .isEqualTo(
            json(
                """
                {"month": "2024-01", "zone": "UTC", "monthsByCustomer": {"ann": 1},
                 "monthsWithoutCustomer": {%s: 1}}""",
                stranger));
    assertThat(read("/bill?month=2024-01&zone=Europe/Berlin", 200).get("monthsByCustomer"))
        .isEmpty();
    assertThat(read("/bill?month=2024-02&zone=%2B01:00", 200).get("monthsByCustomer")).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "?limit=1001, 400, limit",
    "?limit=-1, 400, limit",
    "?limit=99999999999, 400, limit",
    "/customer, 400, customerId is missing",
    "/customer?customerId=, 400, customerId is blank",
    "/customer?customerId=a%00, 400, control character",
    "/athlete, 400, userId is missing",
    "/athlete?userId=%20abc, 400, space",
    "/bill, 400, month is missing",
    "/bill?month=2024-13, 400, 2024-13",
    "/bill?month=%2B999999999-12, 400, month",
    "/bill?month=2024-01&zone=Berlin, 400, Europe/Berlin",
    "/bill?month=2024-01&zone=+01:00, 400, %2B",
    "/customer?customerId=nobody, 404, nobody",
    "/athlete?userId=nobody, 404, nobody",
    "/customers, 404, athlete and bill"
  })
  void refusalHasItsCause(String path, int status, String cause) throws Exception {
    assertThat(read(path, status).get("error").asText()).contains(cause);
  }

  @Test
  void outageAtTredictIsABadGateway() throws Exception {
    tredict.on(Operation.EVENT_LIST).respond(503);

    assertThat(read("/bill?month=2024-01", 502).get("error").asText()).contains("503");
  }

  @Test
  void failingDatabaseIsUnavailable() throws Exception {
    jdbc.execute("alter table tredict_history rename to hidden");
    try {
      assertThat(read("/customer?customerId=ann", 503).get("error").asText()).contains("database");
    } finally {
      jdbc.execute("alter table hidden rename to tredict_history");
    }
  }

  @Test
  void noAnswerHasACodeOrTheSecret() throws Exception {
    connect("ann", "k4TbW9sQe");
    URI form = links.begin("ann");
    links.complete("ann", tredict.failLink(form));
    links.cancel("ann");
    links.complete("ann", tredict.register(form));
    links.begin("ann");
    tredict.onAnyOperation().respond(401);
    tredict.clock().advance(Duration.ofMinutes(11));
    links.sync();

    String answers =
        List.of(
                read("", 200),
                read("/customer?customerId=ann", 200),
                read("/athlete?userId=k4TbW9sQe", 200),
                read("/bill?month=2024-01", 502))
            .toString();

    String credentials = tredict.clientId() + ":" + tredict.clientSecret();
    assertThat(answers)
        .contains("MISCONFIGURED")
        .doesNotContain(
            tredict.clientSecret(),
            Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8)));
    assertThat(tredict.handshakes())
        .hasSize(3)
        .allSatisfy(
            codes ->
                assertThat(answers)
                    .doesNotContain(codes.registerCode(), codes.authorizationCode()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"POST", "DELETE"})
  void nothingCanBeChanged(String method) {
    String path = "/actuator/tredict/customer?customerId=ann";

    var answer = http.exchange(path, HttpMethod.valueOf(method), null, String.class);

    assertThat(answer.getStatusCode().value()).isEqualTo(405);
  }

  @Test
  void endpointNeedsTheLinksAndToBeExposed() {
    var application = new WebApplicationContextRunner().withUserConfiguration(Application.class);
    var withLinks = application.withBean(TredictLinks.class, () -> links);
    String expose = "management.endpoints.web.exposure.include=tredict";

    withLinks.run(context -> assertThat(exposed(context)).containsExactly("health"));
    withLinks
        .withPropertyValues(expose)
        .run(context -> assertThat(exposed(context)).containsExactly("tredict"));
    application.withPropertyValues(expose).run(context -> assertThat(exposed(context)).isEmpty());
  }

  private static List<String> exposed(ApplicationContext context) {
    return context.getBean(WebEndpointsSupplier.class).getEndpoints().stream()
        .map(ExposableWebEndpoint::getRootPath)
        .toList();
  }

  private void connect(String customerId, String userId) {
    tredict.addUser(user -> user.userId(userId).state(UserState.REGISTERED));
    links.complete(customerId, tredict.link(links.begin(customerId), userId));
    links.sync();
  }

  private JsonNode read(String path, int status) throws Exception {
    URI address = URI.create(http.getRootUri() + "/actuator/tredict" + path);
    ResponseEntity<byte[]> answer = http.getForEntity(address, byte[].class);
    JsonNode body = JSON.readTree(answer.getBody());
    assertThat(answer.getStatusCode().value()).as("%s", body).isEqualTo(status);
    return body;
  }

  @SuppressWarnings("AnnotateFormatMethod") // Each value is written as JSON first.
  private static JsonNode json(String template, Object... values) throws Exception {
    return JSON.readTree(
        template.formatted(Stream.of(values).map(JSON::<JsonNode>valueToTree).toArray()));
  }
}
