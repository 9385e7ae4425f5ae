package io.tredictkit.contracts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import io.tredictkit.testing.RunningMock;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The check of a service, with the mock in the service's place. */
class ServiceCheckIT {
  private static final String SECRET = "sö:cret";
  private static final String P = "/_mock/partners/acme";

  @AutoClose private static RunningMock mock;
  private static String url;

  private final Map<String, String> env =
      new HashMap<>(Map.of("TREDICT_CLIENT_ID", "acme", "TREDICT_CLIENT_SECRET", SECRET));

  @BeforeAll
  static void start() throws Exception {
    mock = new RunningMock();
    url = mock.url().toString();
    String acme =
        """
        {"clientId": "acme", "clientSecret": "%s", "clock": {"frozen": true},
         "rateLimit": {"requests": 30}, "assumptions": {"repeatActivationBills": true},
         "users": [{"userId": "registered"}, {"userId": "linked", "state": "linked"},
                   {"userId": "XsMJ1tveH", "state": "linked"}, {"userId": "active", "state": "active"},
                   {"userId": "removed", "state": "removed"}]}""";
    mock.post("/_mock/partners", acme.formatted(SECRET), 201);
  }

  @BeforeEach
  void reset() throws Exception {
    mock.reset(P);
  }

  @Test
  void everythingHoldsOnTheMockAndNoAthleteIsTouched() throws Exception {
    JsonNode before = mock.get(P + "/users");

    Ending end = check(url + "/", "--seek-limit", "100");

    assertThat(end.exitCode()).as(end.output()).isZero();
    assertThat(end.output())
        .contains("untested   event-list-200-empty", "held: 19, differs: 0, untested: 1");
    assertThat(mock.get(P + "/users")).isEqualTo(before);
    JsonNode journal = mock.get(P + "/requests");
    assertThat(journal.findValuesAsText("userId")).containsOnly("NoSuchUsr", "NoSuchTxt");
    assertThat(journal.findValuesAsText("status")).containsOnlyOnce("429");
  }

  @Test
  void commandReportsASwitchedAssumption() throws Exception {
    Kit.need("sh");
    String patch = "{\"clientSecret\": \"plain\", \"assumptions\": {\"retryAfterHeader\": false}}";
    assertThat(mock.send("PATCH", P, patch).status()).isEqualTo(200);
    String script = Kit.ROOT.resolve("contract-tests/check-service").toString();
    var command = new ProcessBuilder(script, url, "--seek-limit", "100");
    command.environment().putAll(env);
    command.environment().put("TREDICT_CLIENT_SECRET", "plain");

    Ending end = Program.run(command);

    assertThat(end.errors()).isEmpty();
    assertThat(end.exitCode()).isEqualTo(1);
    assertThat(end.output())
        .containsSubsequence(
            "Documented by Tredict",
            "held       event-list-429:",
            "Assumed by the kit",
            "differs    event-list-429-retry-after:",
            "Retry-After is missing",
            "differs: 1,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"linked", "active", "removed"})
  void athleteWhoHasOneOfTheMadeUpIdsIsLeftAlone(String state) throws Exception {
    for (String id : List.of("NoSuchUsr", "NoSuchTxt")) {
      mock.post(P + "/users", Map.of("userId", id, "state", state), 201);
    }

    Ending end = check(url);

    assertThat(end.output()).contains("untested   remove-user-404:", "NoSuchUsr is your athlete");
    assertThat(mock.get(P + "/requests").findValues("userId")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0, this needs --seek-limit", "5, 5 more requests met no limit"})
  void limitIsSoughtNoFurtherThanAsked(int requests, String reason) throws Exception {
    Ending end = check(url, "--seek-limit=" + requests);

    assertThat(end.exitCode()).isZero();
    assertThat(end.output()).containsSubsequence("untested   event-list-429:", reason);
    assertThat(mock.get(P + "/requests?operation=event-list").required("requests"))
        .hasSize(1 + requests);
  }

  @Test
  void searchForTheLimitThatBreaksOffDoesNotStartAfresh() throws Exception {
    mock.post(
        P + "/faults", "{\"operation\": \"event-list\", \"delay\": \"0s\", \"times\": 3}", 201);
    mock.post(
        P + "/faults", "{\"operation\": \"event-list\", \"delay\": \"5m\", \"times\": 1}", 201);

    Ending end = check(url, "--seek-limit=5", "--timeout=3");

    assertThat(end.output()).contains("unanswered event-list-429");
    assertThat(mock.get(P + "/requests?operation=event-list").required("requests")).hasSize(1 + 5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          []                                                                      | event-list-200:         | (array)
          {"a": {"activationDates": ["2024-01-03T19:21:40Z"]}}                    | event-list-200:         | is 2024-01-03T19:21:40Z, not
          {"a": {"removalDates": null}}                                           | event-list-200-removed: | /a/removalDates
          {"a": {"assignments": [{"months": "1"}]}}                               | event-list-200:         | (string)
          {"a": {"assignments": [{"months": 3, "assignedAt": "2024-01-03T19:21:40.000Z"}]}} | event-list-200-monthly: | is 3, not 1
          """)
  void otherEventListIsADifference(String body, String contract, String reason) throws Exception {
    mock.answerWith("acme", "event-list", body);

    Ending end = check(url);

    assertThat(end.exitCode()).isEqualTo(1);
    assertThat(end.output()).containsSubsequence("differs    " + contract, reason);
  }

  @ParameterizedTest
  @CsvSource({"application/json;charset=unheard-of, 1", "application/json, 900"})
  void answerThatCannotBeReadIsADifference(String contentType, int depth) throws Exception {
    String body = "{\"a\":".repeat(depth) + "{}" + "}".repeat(depth);
    var fault =
        Map.of("operation", "event-list", "status", 200, "contentType", contentType, "body", body);
    mock.post(P + "/faults", fault, 201);

    Ending end = check(url);

    assertThat(end.exitCode()).isEqualTo(1);
    assertThat(end.output()).containsSubsequence("differs    event-list-200:", "cannot be read");
  }

  @Test
  void fieldThatTheSpecLacksIsNoDifference() throws Exception {
    mock.answerWith(
        "acme",
        "event-list",
        "{\"a\": {\"removalDates\": [\"2024-01-03T19:21:40.000Z\"], \"b\": 1}}");

    Ending end = check(url);

    assertThat(end.exitCode()).as(end.output()).isZero();
    assertThat(end.output()).contains("held       event-list-200-removed:");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"authorizationCode": "private",}                                    | the body is not a JSON object
          {"code": "a", "authorizationCode": "private"}                        | registerCode
          {"registerCode": "a\\u001b\\n  held ", "authorizationCode": "private"} | is a??  held , not
          """)
  void otherHandshakeIsADifferenceThatShowsNoCodeAndForgesNoLine(String body, String reason)
      throws Exception {
    mock.answerWith("acme", "init-register-handshake", body);

    Ending end = check(url);

    assertThat(end.output())
        .containsSubsequence("differs    init-register-handshake-200:", reason)
        .doesNotContain("private", "\u001b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "status": 403                             | 1 | differs    activate-user-404:            | is 403, not 404
          "status": 404, "body": "Nope"             | 1 | differs    activate-user-404-plain-text: | differs from Not Found
          "status": 404, "contentType": "text/html" | 1 | differs    activate-user-404-plain-text: | Content-Type is text/html
          "status": 429                             | 2 | unanswered activate-user-404:            | is 429, not 404
          "status": 503                             | 2 | unanswered activate-user-404:            | is 503, not 404
          "drop": true                              | 2 | unanswered activate-user-404:            | no answer from
          """)
  void otherRefusalDiffersButABusyServiceDoesNot(
      String fault, int exitCode, String verdict, String reason) throws Exception {
    mock.post(P + "/faults", "{\"operation\": \"activate-user\", " + fault + "}", 201);

    Ending end = check(url);

    assertThat(end.exitCode()).isEqualTo(exitCode);
    assertThat(end.output())
        .containsSubsequence(verdict, reason)
        .contains("held       remove-user-404:");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "status": 302                   | 30 | event-list was answered with 302; check BASE_URL
          "status": 503                   | 30 | event-list was answered with 503; try again later
          "status": 200, "body": "<html>" | 30 | event-list gave no JSON
          "delay": "5m"                   | 1  | it took more than 1 s
          """)
  void nothingMoreIsSentWithoutTheEventList(String fault, String timeout, String cause)
      throws Exception {
    mock.post(P + "/faults", "{" + fault + "}", 201);

    assertRefused(check(url, "--timeout", timeout), cause);
    assertThat(mock.get(P + "/requests").findValuesAsText("operation")).isSubsetOf("event-list");
  }

  @Test
  void thereIsNoDefaultHost() throws Exception {
    env.put("TREDICT_BASE_URL", url);

    assertRefused(check(), "Missing required parameter: 'BASE_URL'");
    assertThat(mock.get(P + "/requests").required("requests")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "'', must be an http or https URL",
    "127.0.0.1:1, must be an http or https URL",
    "ftp://127.0.0.1:1, must be an http or https URL",
    "http://127.0.0.1:99999, must be an http or https URL",
    "http://acme:private@127.0.0.1:1, with no user",
    "http://127.0.0.1:1?a, query or fragment",
    "http://127.0.0.1.invalid, use https"
  })
  void unusableAddressIsNamed(String address, String cause) throws Exception {
    assertRefused(check(address), cause);
  }

  @Test
  void otherMistakesAreNamed() throws Exception {
    assertRefused(check(url + "/wrong"), "answered with 404; check BASE_URL");
    assertRefused(check(url, "--seek-limit=-1"), "--seek-limit must not be negative");
    assertRefused(check(url, "--timeout=0"), "--timeout must be at least 1");
    try (var notListening = new Socket()) {
      notListening.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      assertRefused(check("http://127.0.0.1:" + notListening.getLocalPort()), "no answer from");
    }
    env.put("TREDICT_CLIENT_SECRET", "private");
    assertRefused(check(url), "answered with 401; check your credentials");
    env.remove("TREDICT_CLIENT_ID");
    assertRefused(check(url), "set the environment variable TREDICT_CLIENT_ID");
  }

  private static void assertRefused(Ending end, String cause) {
    assertThat(end.errors()).contains(cause).hasLineCount(1).doesNotContain("private");
    assertThat(end.output()).isEmpty();
    assertThat(end.exitCode()).isEqualTo(2);
  }

  private Ending check(String... args) throws InterruptedException {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    int exitCode =
        ServiceCheck.run(
            Kit.ROOT,
            env,
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8),
            args);
    return new Ending(exitCode, out.toString(UTF_8), err.toString(UTF_8));
  }
}
