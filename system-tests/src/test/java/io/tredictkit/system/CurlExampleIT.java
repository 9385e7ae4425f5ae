package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import io.tredictkit.testing.RunningMock;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The curl example, with the command of its README. */
@OnlyInALongRun
class CurlExampleIT {
  private static final String DEMO = "/_mock/partners/demo";
  private static final String CONNECTED = "Connected as ann.";
  private static final String UNCONFIRMED = "has not confirmed";

  private final RunningMock mock = RunningMock.shared();
  private final String command = DocPage.command(ExampleSite.PAGE, "curl/onboard").strip();
  @AutoClose private Program script;
  private URI form;

  @BeforeEach
  void connect() throws Exception {
    Stream.of("bash", "curl", "jq").forEach(Kit::need);
    mock.reset(DEMO);
    // Another athlete's activation must not pass for this one's.
    mock.post(DEMO + "/users", Map.of("userId", "bob", "state", "active"), 201);
    script = new Program(ExampleSite.bash(command, mock.url()));
    form = URI.create(script.readLine().replace("Register at ", ""));
  }

  @Test
  void athleteIsActivatedOnceHoweverOftenThePageLoads() throws Exception {
    URI landing = Http.register(form);

    assertThat(land(landing)).contains("Connected as ");
    assertThat(again(landing)).contains("Connected as ");

    assertThat(activations()).hasSize(1);
    assertThat(mock.get(DEMO + "/findings").required("findings")).isEmpty();
  }

  @Test
  void athleteWhoWasRemovedIsActivatedAgain() throws Exception {
    mock.post(DEMO + "/users", Map.of("userId", "ann", "state", "removed"), 201);

    assertThat(land(callback("linked"))).contains(CONNECTED);

    assertThat(activations()).containsExactly("ann");
  }

  @Test
  void forgedCallbackActivatesNobody() throws Exception {

    assertThat(land(callback("forged"))).contains("not Tredict's answer");

    assertThat(activations()).isEmpty();
  }

  @Test
  void errorRedirectActivatesNobody() throws Exception {

    assertThat(land(callback("error"))).contains("could not link");

    assertThat(activations()).isEmpty();
  }

  @Test
  void lostAnswerIsNotAskedForAgain() throws Exception {
    fault(Map.of("operation", "activate-user", "times", 1, "drop", true, "when", "after"));
    URI landing = callback("linked");

    land(landing);

    assertThat(again(landing)).contains(CONNECTED);
    assertThat(activations()).containsExactly("ann");
  }

  @Test
  void nobodyIsActivatedUntilTheEventListCanBeRead() throws Exception {
    fault(Map.of("operation", "event-list", "times", 1, "status", 503));
    URI landing = callback("linked");

    assertThat(land(landing)).contains(UNCONFIRMED);
    assertThat(activations()).isEmpty();

    assertThat(again(landing)).contains(CONNECTED);
  }

  @Test
  void activationThatDidNotHappenIsNotReportedAsDone() throws Exception {
    fault(Map.of("operation", "activate-user", "status", 302));

    assertThat(land(callback("linked"))).contains(UNCONFIRMED);
  }

  private String land(URI landing) throws Exception {
    script.type(landing.toString());
    return printed(script.awaitEnd());
  }

  /** What stands for a reload of the landing page. */
  private String again(URI landing) throws Exception {
    String userId = landing.getQuery().replaceFirst(".*userId=", "");
    return printed(Program.run(ExampleSite.bash(command + " " + userId, mock.url())));
  }

  private static String printed(Ending end) {
    assertThat(end.exitCode() == 0).isEqualTo(end.output().contains("Connected"));
    return end.output() + end.errors();
  }

  private URI callback(String outcome) throws Exception {
    String path = "/_mock/handshakes/" + form.getQuery().replace("registerCode=", "") + "/complete";
    var completed = mock.post(path, Map.of("userId", "ann", "outcome", outcome), 200);
    return URI.create(completed.required("redirectUrl").asText());
  }

  private void fault(Map<String, Object> fault) throws Exception {
    mock.post(DEMO + "/faults", fault, 201);
  }

  private List<String> activations() throws Exception {
    return mock.get(DEMO + "/requests?operation=activate-user").findValuesAsText("userId");
  }
}
