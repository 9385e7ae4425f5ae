package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import io.tredictkit.testing.RunningMock;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the Arazzo description against the mock, with the command from the docs. */
class FlowIT {
  private static final String DEMO = "/_mock/partners/demo";

  private final RunningMock mock = RunningMock.shared();

  @BeforeEach
  void reset() throws Exception {
    Kit.need("bash");
    Kit.need("redocly");
    mock.reset(DEMO);
  }

  @Test
  void flowLeavesAnAthleteActiveAndBilledOnce() throws Exception {
    Ending end = runFlow();

    assertThat(end.exitCode()).as(end.output() + end.errors()).isZero();
    JsonNode users = mock.get(DEMO + "/users");
    assertThat(users.findValuesAsText("state")).containsExactly("registered", "active");
    assertThat(users.findValuesAsText("monthsBilled")).containsExactly("0", "1");
    assertThat(mock.get(DEMO + "/findings").required("findings")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"operation": "link"}                         | registerAthlete
          {"operation": "activate-user", "status": 403} | activateAthlete
          {"operation": "activate-user", "status": 200} | readWhatIsBilled
          """)
  void flowStopsAtTheStepThatGoesWrong(String fault, String step) throws Exception {
    // Another athlete's bill must not pass for the new one's.
    mock.post(DEMO + "/users", "{\"state\": \"active\"}", 201);
    mock.post(DEMO + "/faults", fault, 201);

    Ending end = runFlow();

    assertThat(end.exitCode()).isEqualTo(1);
    assertThat(end.output() + end.errors()).containsPattern("stepId - \\S*" + step);
  }

  private Ending runFlow() throws Exception {
    String command =
        DocPage.command("docs/changing-the-api.md", "redocly respect")
            .replace(DocPage.MOCK_URL, mock.url().toString());
    var bash = new ProcessBuilder("bash", "-c", command).directory(Kit.ROOT.toFile());
    bash.environment().put("REDOCLY_TELEMETRY", "off");
    bash.environment().put("REDOCLY_SUPPRESS_UPDATE_NOTICE", "true");
    return Program.run(bash);
  }
}
