package io.tredictkit.check.internal.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.check.internal.CannotRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SettingsTest {
  private static final String CLEAN =
      """
      landingUrl: http://localhost:3000/landing
      connect: POST /connect
      signIn:
        - fill: {name: Zoë, pin: 0123}
      patience: 90s
      only: [reload, wrong-code]
      harsh: true
      html: out/report.html
      """;

  private static final String JSON =
      """
      {
        "landingUrl": "http:\\/\\/localhost:3000\\/landing", "connect": [{"post": "/connect"}],
        "signIn": [{"fill": {"name": "Zo\\u00eb", "pin": "0123"}}],
        "patience": "PT1M30S", "only": "reload,wrong-code", "harsh": true, "html": "out/report.html"
      }""";

  @TempDir private Path temp;

  @Test
  void valuesAreTheTextThatWasTypedAndPathsStartAtTheFile() throws Exception {
    Settings settings = read(CLEAN.getBytes(UTF_8));

    assertThat(settings.backend().connect())
        .containsExactly(new Step.Request("POST", "/connect", ""));
    assertThat(settings.backend().signIn())
        .containsExactly(new Step.Fill(Map.of("name", "Zoë", "pin", "0123")));
    assertThat(settings.waits())
        .isEqualTo(
            new Settings.Waits(
                Duration.ofSeconds(90), Duration.ofSeconds(150), Duration.ofSeconds(3)));
    assertThat(settings.selection())
        .isEqualTo(
            new Settings.Selection(
                Set.of("reload", "wrong-code"),
                Set.of(),
                Optional.empty(),
                1,
                Duration.ofSeconds(2),
                true));
    assertThat(settings.reports()).isEqualTo(Map.of(Setting.HTML, temp.resolve("out/report.html")));
  }

  static Stream<byte[]> variants() {
    Stream<String> texts =
        Stream.of(
            "\uFEFF" + CLEAN.replace("\n", "\r\n"),
            "# My shop\n---\n\n" + CLEAN.replace("\n", "  \n\n") + "---\n",
            CLEAN.replace("landingUrl", "landing-url").replace("signIn", "SIGN_IN"),
            CLEAN.replace("POST", "post").replace("fill", "Fill").replace("true", "Yes"),
            CLEAN.replace("90s", "1.5 min").replace("[reload, wrong-code]", "Reload; WRONG_CODE"),
            JSON,
            JSON.replace("  ", "\t"));
    return Stream.concat(
        texts.map(text -> text.getBytes(UTF_8)), Stream.of(CLEAN.getBytes(UTF_16)));
  }

  @ParameterizedTest
  @MethodSource("variants")
  void fileAsUsersSaveItGivesTheSameSettings(byte[] variant) throws Exception {
    assertThat(read(variant)).isEqualTo(read(CLEAN.getBytes(UTF_8)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          pateince: 3s                          | "pateince" is no setting; there are connect,
          landing-url: http://localhost/x       | landing-url is given twice
          recovery: 10                          | recovery must be a duration with its unit
          recovery: 1M                          | recovery must be a duration with its unit
          recovery: 2h                          | recovery must be from 100ms to 1h
          port: 70000                           | port must be a number from 1 to 65535
          seed: 1.5                             | seed must be a whole number
          skip: relaod                          | skip has "relaod", which is no scenario
          controlToken: hunter22                | controlToken goes with --mock
          clientSecret: &hunter22               | put text that starts with !, # or & in quotes
          clientSecret: #hunter22               | put text that starts with !, # or & in quotes
          clientSecret: !hunter22               | put text that starts with !, # or & in quotes
          clientSecret: &hunter22 x             | no alias uses this anchor
          clientSecret: !hunter22!x             | found undefined tag handle;
          clientSecret: ! 'hunter22'            | tags are not supported
          clientSecret: "\\Uhunter22"            | expected escape sequence of 8 hexadecimal numbers;
          clientSecret: !hunter22 x             | tags are not supported
          clientSecret: ! hunter22              | tags are not supported
          clientSecret: *hunter22               | found undefined alias;
          cancel: localhost:3000/cancel         | cancel must be like http://localhost:3000/path
          cancel: http://me:hunter22@localhost/ | with no user
          cancel: GET /cancel a=hunter22        | only POST, PUT and PATCH take a body
          cancel: [click: Cancel]               | "click" is no step
          cancel: [{open: /a, press: b}]        | a step has exactly one of
          cancel: [run: ./token.sh me]          | run must be a list
          cancel: [fill: {a: 1, a: 2}]          | a is given twice
          cancel: [fill: {a: {customer}@b.c}]   | text with {customer} or another special character
          cancel: &a [*a]                       | a step must be one of
          """)
  void mistakeIsNamedWithItsLineAndWithoutItsValue(String line, String complaint) {
    assertThatThrownBy(() -> read((CLEAN + line).getBytes(UTF_8)))
        .isInstanceOf(CannotRun.class)
        .hasMessageContainingAll("check.yaml, line 9: ", complaint)
        .hasMessageNotContaining("hunter22");
  }

  @Test
  void aliasesBareCustomerAndQuotedPasswordsAreRead() throws Exception {
    String fill = "name: {customer}, pin: &pin 0123, again: *pin, a: '! b', c: '&d e'";

    Settings settings = read(CLEAN.replace("name: Zoë, pin: 0123", fill).getBytes(UTF_8));

    assertThat(settings.backend().signIn())
        .containsExactly(
            new Step.Fill(
                Map.of(
                    "name",
                    "{customer}",
                    "pin",
                    "0123",
                    "again",
                    "0123",
                    "a",
                    "! b",
                    "c",
                    "&d e")));
  }

  @Test
  void tagIsRefusedWhereverTheLibrarysBufferEnds() {
    for (int padding = 800; padding < 1_100; padding++) {
      byte[] file = (CLEAN + "#".repeat(padding) + "\nclientSecret: ! x").getBytes(UTF_8);

      assertThatThrownBy(() -> read(file)).hasMessageContaining("line 10: tags are not supported");
    }
  }

  @Test
  void fileThatIsNoConfigIsRefused() {
    Map.of(
            "is empty",
            "# nothing\n".getBytes(UTF_8),
            "must have keys such as",
            "some words".getBytes(UTF_8),
            "not plain UTF-8 text",
            CLEAN.getBytes(ISO_8859_1),
            "no-break spaces",
            CLEAN.replace("landingUrl: ", "landingUrl:\u00a0").getBytes(UTF_8),
            "start a comment with #",
            ("// My shop\n" + JSON).getBytes(UTF_8),
            "several documents",
            (CLEAN + "---\n" + CLEAN).getBytes(UTF_8),
            "nested too deeply",
            "- ".repeat(100_000).getBytes(UTF_8),
            "limit of 100 items",
            ("skip: [" + "reload,".repeat(101) + "]").getBytes(UTF_8),
            "limit of 1 MiB",
            new byte[1024 * 1024 + 1])
        .forEach(
            (complaint, bytes) ->
                assertThatThrownBy(() -> read(bytes))
                    .isInstanceOf(CannotRun.class)
                    .hasMessageContaining(complaint));
  }

  @Test
  void flagWinsOverTheFile() throws Exception {
    var choices = new Choices();
    choices.set(Setting.CONNECT, "http://localhost/go name={customer}");
    choices.set(Setting.PATIENCE, "500ms");
    choices.readConfig(Files.writeString(temp.resolve("check.yaml"), CLEAN).toString());

    Settings settings = Settings.of(choices);

    assertThat(settings.backend().connect())
        .isEqualTo(List.of(new Step.Request("POST", "http://localhost/go", "name={customer}")));
    assertThat(settings.waits().patience()).hasMillis(500);
  }

  private Settings read(byte[] file) throws IOException {
    var choices = new Choices();
    choices.readConfig(Files.write(temp.resolve("check.yaml"), file).toString());
    return Settings.of(choices);
  }
}
