package io.tredictkit.mock.launch.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.mock.sandbox.lifecycle.ConfiguredPartner;
import io.tredictkit.mock.sandbox.lifecycle.NewPartner;
import io.tredictkit.mock.sandbox.partner.Assumption;
import io.tredictkit.mock.sandbox.partner.Assumptions;
import io.tredictkit.mock.sandbox.partner.Partner;
import io.tredictkit.mock.sandbox.partner.RateLimit;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigFileTest {
  private static final Path SAMPLE = Path.of("../sample-config.yaml");
  private static final int LARGEST = 16 * 1024 * 1024;

  @TempDir private Path temp;

  @Test
  void sampleMeansWhatItSays() {
    List<ConfiguredPartner> partners = ConfigFile.read(SAMPLE, true);

    assertThat(partners.get(0).setup().partner().name()).isEqualTo("Summit Running");
    assertThat(partners.get(0).setup().users().get(1).since()).isEqualTo("2024-03-15T00:00:00Z");
    var limit = new RateLimit(true, 60, Duration.ofMinutes(1));
    var assumptions =
        Assumptions.where(assumption -> assumption != Assumption.RETRY_AFTER_HEADER)
            .withLag(Duration.ofSeconds(10))
            .withFreeMonths(3);
    assertThat(partners.get(1).setup())
        .isEqualTo(
            new NewPartner(
                new Partner("strict", "strict-secret", "strict", null, limit, assumptions),
                42L,
                Instant.parse("2025-01-31T10:00:00Z"),
                true,
                List.of()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"0123", "no", "true", "1e3", "1.10", "0x1F", "12:30", "2024-01-31", "a#b", "🏃"})
  void unquotedTextStaysAsItWasTyped(String text) throws IOException {
    assertThat(only("clientSecret: " + text).partner().clientSecret()).isEqualTo(text);
  }

  @Test
  void fieldDecidesWhatAValueIs() throws IOException {
    NewPartner setup =
        only(
            "seed: 0123\n  clock: {now: 2024-01-31 10:00, frozen: Yes}\n  rateLimit: {requests: '5'}");

    assertThat(setup.seed()).isEqualTo(123);
    assertThat(setup.clockStart()).isEqualTo("2024-01-31T10:00:00Z");
    assertThat(setup.frozen()).isTrue();
    assertThat(setup.partner().rateLimit().requests()).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({
    "true, must be a whole number",
    "1.5, must be a whole number",
    "-1, must be from 0 to"
  })
  void badNumberOfFreeMonthsIsNamed(String value, String cause) {
    assertThatThrownBy(() -> only("assumptions: {freeMonths: " + value + "}"))
        .hasMessageContaining("assumptions.freeMonths " + cause);
  }

  @Test
  void keyWhoseLinesAreCommentedOutIsEmpty() throws IOException {
    assertThat(only("clock:\n  #  frozen: true\n  users:\n  # - {}").users()).isEmpty();
    assertThat(read("c.yaml", "---\npartners:\n...\n---\n")).isEmpty();
  }

  @Test
  void anchorsAndMergesAreFollowed() throws IOException {
    String yaml =
        """
        partners:
          - &first
            clientId: a
            clientSecret: &secret shared
            rateLimit: &limit {requests: 5, per: 1h}
          - clientId: b
            <<: *first
            name: *secret
            rateLimit: {<<: [*limit], requests: 6}
        """;
    var limit = new RateLimit(true, 6, Duration.ofHours(1));

    assertThat(read("c.yaml", yaml).get(1).setup().partner())
        .isEqualTo(new Partner("b", "shared", "shared", null, limit, Assumptions.DEFAULT));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void byteOrderMarkCrlfAndAnyFileNameAreFine(Charset charset) throws IOException {
    String json = "// Ours\r\n{\r\n\t\"partners\": [{\"name\": \"Zoë\"},]\r\n}";
    for (String text : List.of("partners:\r\n- name: Zoë\r\n", json)) {
      Path file = Files.writeString(temp.resolve("config.txt"), "\ufeff" + text, charset);

      assertThat(ConfigFile.read(file, false).get(0).setup().partner().name()).isEqualTo("Zoë");
    }
  }

  @ParameterizedTest
  @CsvSource({"ISO-8859-1,2", "UTF-16LE,1"})
  void otherEncodingIsRefusedInsteadOfGuessed(Charset charset, int line) throws IOException {
    Path file = Files.writeString(temp.resolve("c.yaml"), "partners:\n- name: Zoë\n", charset);

    assertThatThrownBy(() -> ConfigFile.read(file, false))
        .hasMessageEndingWith("line " + line + ": this is not UTF-8 text; save the file as UTF-8");
  }

  /** A semicolon stands for a line break. The text starts on line 3, in the second partner. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          clientSecrt: hunter2                    | 3: partners[1].clientSecrt is not a field here
          clok:;    # a comment;    now: x        | 3: partners[1].clok is not a field here
          client secret: hunter2                  | 3: partners[1].client secret is not a field
          name: a;  seed: 1;  name: b             | 5: partners[1].name is given twice
          name: a;  clientId: first               | 4: partners[1].clientId first is given twice
          name: a;  clientSecret:;  seed: 1       | 4: partners[1].clientSecret must be 1 to 200
          name: ~                                 | 3: partners[1].name must not be null
          name: [a]                               | 3: partners[1].name must be text
          name: a;  seed: 1.5                     | 4: partners[1].seed must be a whole number
          name: a;  seed:                         | 4: partners[1].seed must
          clock:;    frozen: maybe                | 4: partners[1].clock.frozen must be true or false
          clock:;    frozen: {a: b}               | 4: partners[1].clock.frozen must be true or false
          clock: now                              | 3: partners[1].clock must be an object
          clock:;    now: 31.01.2024              | 4: partners[1].clock.now must be a real date
          rateLimit:;    requests: 1;    per: 60  | 5: partners[1].rateLimit.per must be a duration
          users:;  - {};  - state: activ          | 5: partners[1].users[1].state must be one of
          users:;  - userId: a;  - userId: a      | 5: partners[1].users[1].userId a is taken
          users:;  - {};  - since: 2099-01-01     | 5: partners[1].users[1].since must not be later
          users:;  -;  - {}                       | 4: this item of the list is empty
          name: a;\tseed: 1                       | 4: this is not valid YAML
          name: 'a;  seed: 1                      | in what starts on line 3
          name:\u00a0a;  seed: 1                  | no-break spaces
          name: a\u0007b                          | 3: YAML does not allow the character U+0007
          clientSecret: !hunter2                  | 3: tags are not supported
          clientSecret: *hunter2                  | 3: no anchor before this
          &self {<<: *self}                       | 3: no anchor before this
          <<: {name: a}                           | 3: << needs the alias of an object
          [a]: b                                  | 3: a key must be text
          name: a;---;partners: []                | 5: a second YAML document
          """)
  void yamlMistakeNamesItsLineAndNoSecret(String lines, String message) {
    String yaml = "partners:\n- clientId: first\n- " + lines.replace(';', '\n');

    assertThatThrownBy(() -> read("c.yaml", yaml))
        .isInstanceOf(Mistake.class)
        .hasMessageContaining("c.yaml, line ")
        .hasMessageContaining(message)
        .hasMessageNotContaining("hunter2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'partners': [;{'clientSecrt':;'s'}]}        | line 2: partners[0].clientSecrt is not a field
          {'partners': [;{'name': 'a',;'name': 'b'}]}  | line 3: partners[0].name is given twice
          {'partners': [{},;{'landingUrl': '/x'}]}     | line 2: partners[1].landingUrl must be
          {'partners': [;{'clientSecret': 123}]}       | line 2: partners[0].clientSecret must be text
          {'partners': [;{'name': 'a';'seed': 1}]}     | line 3: the file is not valid JSON
          {'partners': []};{}                          | line 2: the file must be one JSON object
          {'clientId': 'a'}                            | line 1: clientId is not a field here
          {}                                           | has no "partners"
          """)
  void jsonMistakeNamesItsLine(String json, String message) {
    assertThatThrownBy(() -> read("c.json", json.replace('\'', '"').replace(';', '\n')))
        .isInstanceOf(Mistake.class)
        .hasMessageContaining(message);
  }

  @Test
  void storedPartnerNeedsAClientId() throws IOException {
    Path file = Files.writeString(temp.resolve("c.yaml"), "partners:\n- clientId: a\n- name: b");

    assertThat(ConfigFile.read(file, false)).hasSize(2);
    assertThatThrownBy(() -> ConfigFile.read(file, true))
        .hasMessageContaining("line 3: partners[1].clientId is needed");
  }

  @ParameterizedTest
  @CsvSource({"c.yaml,partners: [] #", "c.json,{\"partners\": []} //"})
  void fileMayHave16MiB(String name, String start) throws IOException {
    String largest = start + "x".repeat(LARGEST - start.length());

    assertThat(read(name, largest)).isEmpty();
    assertThatThrownBy(() -> read(name, largest + "x")).hasMessageContaining("limit of 16 MiB");
  }

  @ParameterizedTest
  @CsvSource({"32,must be an object", "33,deeper than the limit of 32", "100000,limit of 32"})
  void yamlMayNest32Deep(int depth, String message) {
    String yaml = "partners: " + "[".repeat(depth - 1) + "]".repeat(depth - 1);

    assertThatThrownBy(() -> read("c.yaml", yaml)).hasMessageContaining(message);
  }

  @Test
  void aliasesCannotBlowTheFileUp() {
    var yaml = new StringBuilder("a0: &a0 [x]\n");
    for (int i = 1; i < 40; i++) {
      yaml.append("a%d: &a%<d [*a%d, *a%<d]\n".formatted(i, i - 1));
    }

    assertThatThrownBy(() -> read("c.yaml", yaml.toString()))
        .hasMessageContaining("aliases expand");
  }

  @Test
  void fileMayHave10000Partners() throws IOException {
    String yaml = "partners:\n" + "- {}\n".repeat(10_000);

    assertThat(read("c.yaml", yaml)).hasSize(10_000);
    assertThatThrownBy(() -> read("c.yaml", yaml + "- {}"))
        .hasMessageContaining("line 10002: the limit of 10,000 partners");
  }

  private NewPartner only(String fields) throws IOException {
    return read("c.yaml", "partners:\n- " + fields).get(0).setup();
  }

  private List<ConfiguredPartner> read(String name, String text) throws IOException {
    return ConfigFile.read(Files.writeString(temp.resolve(name), text), false);
  }
}
