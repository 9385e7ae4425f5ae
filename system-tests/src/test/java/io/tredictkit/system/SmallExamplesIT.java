package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import io.tredictkit.testing.RunningMock;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** The Node, PHP and curl examples, each through the same onboardings. */
@OnlyInALongRun
class SmallExamplesIT {
  private static final String DEMO = "/_mock/partners/demo";
  private static final String CONNECTED = "Connected as ann.";
  private static final String UNCONFIRMED = "has not confirmed";
  private static final String SECOND_ATHLETE = "409 You already have another athlete.";

  static final List<String> SERVERS = List.of("node", "php");
  static final List<String> ALL = List.of("node", "php", "curl");

  @AutoClose private static RunningMock mock;
  private static String port;
  private SmallExample example;
  private URI form;

  @BeforeAll
  static void start() throws Exception {
    port = Integer.toString(Kit.freePort());
    String command = DocPage.command(SmallExample.PAGE, "run --landing-url").replace("3000", port);
    mock = new RunningMock(DocPage.mock(command, Kit.ROOT));
  }

  @BeforeEach
  void reset() throws Exception {
    mock.reset(DEMO);
    // Another athlete's activation must not pass for this one's.
    mock.post(DEMO + "/users", Map.of("userId", "bob", "state", "active"), 201);
  }

  @AfterEach
  void stop() throws Exception {
    if (example != null) {
      example.close();
    }
  }

  @ParameterizedTest
  @FieldSource("ALL")
  void athleteIsActivatedOnceHoweverOftenThePageLoads(String language) throws Exception {
    connect(language);
    URI landing = Http.register(form);

    assertThat(example.land(landing)).contains("Connected as ");
    assertThat(example.again(landing)).contains("Connected as ");

    assertThat(activations()).hasSize(1);
    assertThat(mock.get(DEMO + "/findings").required("findings")).isEmpty();
  }

  @ParameterizedTest
  @FieldSource("ALL")
  void athleteWhoWasRemovedIsActivatedAgain(String language) throws Exception {
    mock.post(DEMO + "/users", Map.of("userId", "ann", "state", "removed"), 201);
    connect(language);

    assertThat(example.land(callback("linked"))).contains(CONNECTED);

    assertThat(activations()).containsExactly("ann");
  }

  @ParameterizedTest
  @FieldSource("ALL")
  void forgedCallbackActivatesNobody(String language) throws Exception {
    connect(language);

    assertThat(example.land(callback("forged"))).contains("not Tredict's answer");

    assertThat(activations()).isEmpty();
  }

  @ParameterizedTest
  @FieldSource("ALL")
  void errorRedirectActivatesNobody(String language) throws Exception {
    connect(language);

    assertThat(example.land(callback("error"))).contains("could not link");

    assertThat(activations()).isEmpty();
  }

  @ParameterizedTest
  @FieldSource("ALL")
  void lostAnswerIsNotAskedForAgain(String language) throws Exception {
    connect(language);
    fault(Map.of("operation", "activate-user", "times", 1, "drop", true, "when", "after"));
    URI landing = callback("linked");

    example.land(landing);

    assertThat(example.again(landing)).contains(CONNECTED);
    assertThat(activations()).containsExactly("ann");
  }

  @ParameterizedTest
  @FieldSource("ALL")
  void nobodyIsActivatedUntilTheEventListCanBeRead(String language) throws Exception {
    connect(language);
    fault(Map.of("operation", "event-list", "times", 1, "status", 503));
    URI landing = callback("linked");

    assertThat(example.land(landing)).contains(UNCONFIRMED);
    assertThat(activations()).isEmpty();

    assertThat(example.again(landing)).contains(CONNECTED);
  }

  @ParameterizedTest
  @FieldSource("ALL")
  void activationThatDidNotHappenIsNotReportedAsDone(String language) throws Exception {
    connect(language);
    fault(Map.of("operation", "activate-user", "status", 302));

    assertThat(example.land(callback("linked"))).contains(UNCONFIRMED);
  }

  @ParameterizedTest
  @FieldSource("SERVERS")
  void reloadDoesNotRepeatAnActivationThatMayBeOnItsWay(String language) throws Exception {
    connect(language);
    fault(Map.of("operation", "activate-user", "times", 1, "drop", true));
    URI landing = callback("linked");

    assertThat(example.land(landing)).contains(UNCONFIRMED);
    assertThat(example.again(landing)).contains(UNCONFIRMED);

    assertThat(activations()).containsExactly("ann");
  }

  @ParameterizedTest
  @FieldSource("SERVERS")
  void codeNeedsItsSessionAndAUsableIdAndIsSpentOnTheFirst(String language) throws Exception {
    connect(language);
    URI landing = callback("linked");

    assertThat(Http.get(landing).status()).isEqualTo(403);
    assertThat(example.land(withId(landing, ".."))).contains("not Tredict's answer");
    assertThat(example.land(landing)).contains(CONNECTED);
    assertThat(example.land(withId(landing, "bob"))).isEqualTo(SECOND_ATHLETE);
  }

  @ParameterizedTest
  @FieldSource("SERVERS")
  void gatewaysPageIsNoAnswerAndAReloadRetriesAfterTheSettleTime(String language) throws Exception {
    connect(language);
    for (String operation : List.of("event-list", "activate-user")) {
      fault(Map.of("operation", operation, "times", 1, "status", 200, "body", "\n<h1>Back soon"));
    }
    URI landing = callback("linked");

    assertThat(example.land(landing)).contains(UNCONFIRMED);
    assertThat(activations()).isEmpty();
    assertThat(example.again(landing)).contains(UNCONFIRMED);

    await()
        .pollInterval(Duration.ofMillis(500))
        .between(Duration.ofSeconds(4), Duration.ofSeconds(30))
        .until(() -> example.again(landing).contains(CONNECTED));
    assertThat(activations()).containsExactly("ann", "ann");
  }

  @ParameterizedTest
  @FieldSource("SERVERS")
  void firstOfTwoTabsCanFinishAndASecondAthleteIsRefused(String language) throws Exception {
    connect(language);
    URI secondTab = example.connect();

    assertThat(example.land(callback("linked"))).contains(CONNECTED);
    assertThat(example.land(Http.register(secondTab))).isEqualTo(SECOND_ATHLETE);

    assertThat(activations()).containsExactly("ann");
  }

  @ParameterizedTest
  @FieldSource("SERVERS")
  void connectingAgainKeepsAnActivationInDoubt(String language) throws Exception {
    connect(language);
    fault(Map.of("operation", "activate-user", "times", 1, "drop", true));
    example.land(callback("linked"));

    form = example.connect();

    assertThat(example.land(callback("linked"))).contains(UNCONFIRMED);
    assertThat(activations()).containsExactly("ann");
  }

  @ParameterizedTest
  @FieldSource("SERVERS")
  void anotherCustomersAthleteIsRefused(String language) throws Exception {
    connect(language);
    fault(Map.of("operation", "activate-user", "times", 1, "drop", true));
    example.land(callback("linked"));
    URI landing = Http.register(example.connectAnotherCustomer());

    assertThat(example.land(withId(landing, "ann"))).isEqualTo("409 That athlete is taken.");
    assertThat(activations()).containsExactly("ann");

    assertThat(example.land(landing)).contains("Connected as ");
  }

  @Test
  void nodeSuitePasses() throws Exception {
    Kit.need("bash");
    Kit.need("node");
    String command = DocPage.command(SmallExample.PAGE, "--test");

    Ending end = Program.run(SmallExample.bash(command, mock.url()));

    assertThat(end.exitCode()).as(end.output()).isZero();
    assertThat(end.output()).containsPattern("pass [1-9]");
  }

  private void connect(String language) throws Exception {
    example = SmallExample.start(language, mock.url(), port);
    form = example.connect();
  }

  private URI callback(String outcome) throws Exception {
    String path = "/_mock/handshakes/" + form.getQuery().replace("registerCode=", "") + "/complete";
    var completed = mock.post(path, Map.of("userId", "ann", "outcome", outcome), 200);
    return URI.create(completed.required("redirectUrl").asText());
  }

  private static URI withId(URI landing, String userId) {
    return URI.create(landing.toString().replaceFirst("userId=[^&]*", "userId=" + userId));
  }

  private static void fault(Map<String, Object> fault) throws Exception {
    mock.post(DEMO + "/faults", fault, 201);
  }

  private static List<String> activations() throws Exception {
    return mock.get(DEMO + "/requests?operation=activate-user").findValuesAsText("userId");
  }
}
