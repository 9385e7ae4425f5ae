package io.tredictkit.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.tredictkit.client.internal.input.Environment;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvironmentTest {
  @AutoClose private final ScriptedServer server = new ScriptedServer();

  private final Map<String, String> variables =
      new HashMap<>(
          Map.of(
              "TREDICT_BASE_URL", server.url(),
              "TREDICT_CLIENT_ID", "id",
              "TREDICT_CLIENT_SECRET", "ö"));

  @Test
  void allFourAreReadWithoutTheirLineEnds() {
    variables.put("TREDICT_FORM_URL", "http://localhost:1/t");
    variables.replaceAll((name, value) -> value + "\r\n");
    server.answer(200, "{}");
    var client = from(TredictClient.builder().credentials("a", "default")).build();

    client.eventList();

    assertThat(server.requests.get(0)).contains("Authorization: Basic aWQ6w7Y=");
    assertThat(client.registrationUrl(new Handshake("a", "b", Instant.EPOCH)))
        .hasToString("http://localhost:1/t/registrieren/?registerCode=a");
  }

  @Test
  void everyMissingVariableIsNamed() {
    variables.remove("TREDICT_BASE_URL");
    variables.put("TREDICT_CLIENT_SECRET", "");

    assertThatIllegalStateException()
        .isThrownBy(() -> from(TredictClient.builder()))
        .withMessageEndingWith(": TREDICT_BASE_URL, TREDICT_CLIENT_SECRET");
  }

  @Test
  void earlierSettingsAreDefaultsButCredentialsComeAsAPair() {
    server.answer(200, "{}");
    variables.clear();
    assertThat(from(server.builder()).build().eventList().users()).isEmpty();

    variables.put("TREDICT_CLIENT_SECRET", "another");
    assertThatIllegalStateException()
        .isThrownBy(() -> from(server.builder()))
        .withMessageEndingWith(": TREDICT_CLIENT_ID");
  }

  @ParameterizedTest
  @CsvSource({
    "TREDICT_BASE_URL,http://a:hunter2@x",
    "TREDICT_FORM_URL,hunter2",
    "TREDICT_CLIENT_ID,a:hunter2",
    "TREDICT_CLIENT_SECRET,hunter2\uFFFD"
  })
  void unusableVariableIsNamedAndNotQuoted(String name, String value) {
    variables.put(name, value);

    assertThatIllegalStateException()
        .isThrownBy(() -> from(TredictClient.builder()))
        .withMessageStartingWith(name)
        .withMessageNotContaining("hunter2");
  }

  private TredictClient.Builder from(TredictClient.Builder builder) {
    return builder.from(new Environment(variables));
  }
}
