package io.tredictkit.mock.launch.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.mock.sandbox.lifecycle.ConfiguredPartner;
import io.tredictkit.mock.web.Access;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  @Test
  void withoutSettingsItIsTheDemoPartnerOnLoopbackInMemory() {
    Settings settings = read("");

    assertThat(settings.address()).hasToString("127.0.0.1:8480");
    assertThat(settings.access()).isEqualTo(new Access.Local());
    assertThat(settings.partners()).extracting(ConfiguredPartner::clientId).containsExactly("demo");
    assertThat(settings.dataDir()).isNull();
    assertThat(settings.tls()).isNull();
    assertThat(settings.quiet()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "--host, TREDICT_MOCK_HOST",
    "--port, TREDICT_MOCK_PORT",
    "--client-id, TREDICT_MOCK_CLIENT_ID",
    "--client-secret, TREDICT_MOCK_CLIENT_SECRET",
    "--landing-url, TREDICT_MOCK_LANDING_URL",
    "--config, TREDICT_MOCK_CONFIG",
    "--data-dir, TREDICT_MOCK_DATA_DIR",
    "--control-token, TREDICT_MOCK_CONTROL_TOKEN",
    "--open-control, TREDICT_MOCK_OPEN_CONTROL",
    "--tls-cert, TREDICT_MOCK_TLS_CERT",
    "--tls-key, TREDICT_MOCK_TLS_KEY",
    "--quiet, TREDICT_MOCK_QUIET"
  })
  void flagWinsOverItsVariableAndAnEmptyVariableIsNone(String flag, String variable) {
    assertThat(value(flag, Map.of(variable, "true\r\n"))).isEqualTo("true");
    assertThat(value(flag, Map.of(variable, ""))).isEqualTo(value(flag, Map.of()));
    assertThat(value(flag, Map.of(variable, "true"), flag + "=false")).isEqualTo("false");
  }

  @ParameterizedTest
  @ValueSource(strings = {"true", "yes", "off", "maybe"})
  void switchIsOnWhateverItsVariableSays(String value) {
    assertThat(read("--quiet TREDICT_MOCK_QUIET=" + value).quiet()).isTrue();
  }

  @Test
  void helpNeedsNoSoundVariablesAndTheHealthCheckHasNone() {
    var variables = Map.of("TREDICT_MOCK_QUIET", "maybe");
    assertThat(Flags.parse(new String[] {"--version"}, variables).printHelp()).isTrue();
    assertThat(value("--health-check", Map.of("TREDICT_MOCK_HEALTH_CHECK", "true")))
        .isEqualTo("false");
  }

  @ParameterizedTest
  @ValueSource(strings = {"${sys:user.home}", "@file", "\"a b\"", " ö:%s ", "a=b,c"})
  void secretIsTakenAsItIs(String secret) {
    String[] flag = {"--client-secret", secret};
    for (Flags flags :
        List.of(
            Flags.parse(flag, Map.of()),
            Flags.parse(new String[0], Map.of("TREDICT_MOCK_CLIENT_SECRET", secret)))) {
      assertThat(Settings.of(flags).partners().get(0).setup().partner().clientSecret())
          .isEqualTo(secret);
    }
  }

  @Test
  void tildeIsTheHomeDirectory() {
    assertThat(read("--data-dir=~/mock").dataDir())
        .isEqualTo(Path.of(System.getProperty("user.home"), "mock"));
  }

  /** Nothing listens here, so no test opens a port beyond loopback. */
  @ParameterizedTest
  @CsvSource({
    "--host localhost,Local,localhost:8480",
    "--host 127.0.0.2,Local,127.0.0.2:8480",
    "--host [::1],Local,[::1]:8480",
    "--host 0.0.0.0,generated,127.0.0.1:8480",
    "--host ::,generated,127.0.0.1:8480",
    "--host 192.0.2.1,generated,192.0.2.1:8480",
    "--host 0.0.0.0 --open-control,Open,127.0.0.1:8480",
    "--host 0.0.0.0 TREDICT_MOCK_OPEN_CONTROL=off,generated,127.0.0.1:8480",
    "--host 0.0.0.0 --control-token own,own,127.0.0.1:8480",
    "--control-token own --port 65535,own,127.0.0.1:65535"
  })
  void hostAndFlagsDecideWhoHasAccess(String line, String access, String reachable) {
    Settings settings = read(line);

    assertThat(settings.address().reachable()).hasToString(reachable);
    if (settings.access() instanceof Access.Token token) {
      assertThat(token.generated() ? "generated" : token.token()).isEqualTo(access);
      assertThat(token.equals(read(line).access())).isEqualTo(!token.generated());
    } else {
      assertThat(settings.access().getClass().getSimpleName()).isEqualTo(access);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --datadir x                               | try --data-dir
          --port 65536                              | --port must be a number from 0 to 65535
          TREDICT_MOCK_PORT=tcp://10.0.0.1:8480     | TREDICT_MOCK_PORT must be a number
          --host http://localhost                   | --host must be an address
          --host localhost:8480                     | --host must be an address
          --host=                                   | --host must be an address
          --client-id a:b                           | --client-id must be 1 to 64
          --client-secret=                          | --client-secret must be 1 to 200
          TREDICT_MOCK_LANDING_URL=/landing         | TREDICT_MOCK_LANDING_URL must be an absolute
          TREDICT_MOCK_QUIET=maybe                  | TREDICT_MOCK_QUIET must be true or false
          --client-secret \ufffd                    | this locale lacks
          --config a --client-id b                  | --client-id is for the default partner
          --config a --landing-url b                | --landing-url is for the default partner
          --config a TREDICT_MOCK_CLIENT_SECRET=b   | TREDICT_MOCK_CLIENT_SECRET is for the default
          --config missing.yaml                     | cannot read missing.yaml: there is no such file
          --data-dir=                               | --data-dir is empty
          --control-token=                          | --control-token must be 1 to 1,000
          --control-token ö                         | printable ASCII
          --open-control --control-token t          | --open-control and --control-token exclude
          --tls-cert a.pem                          | --tls-cert needs --tls-key
          TREDICT_MOCK_TLS_KEY=a.pem                | TREDICT_MOCK_TLS_KEY needs --tls-cert
          """)
  void mistakeNamesTheFlagOrTheVariable(String line, String message) {
    assertThatThrownBy(() -> read(line)).isInstanceOf(Mistake.class).hasMessageContaining(message);
  }

  private static String value(String flag, Map<String, String> environment, String... args) {
    Object value = Flags.parse(args, environment).value(flag);
    return String.valueOf(value);
  }

  /** Words that start with TREDICT are variables. */
  private static Settings read(String line) {
    List<String> args = new ArrayList<>();
    Map<String, String> environment = new HashMap<>();
    for (String word : line.split(" ", -1)) {
      if (word.startsWith("TREDICT")) {
        environment.put(word.split("=", 2)[0], word.split("=", 2)[1]);
      } else if (!word.isEmpty()) {
        args.add(word);
      }
    }
    return Settings.of(Flags.parse(args.toArray(String[]::new), environment));
  }
}
