package io.tredictkit.check.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.check.internal.CannotRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnusedSettingsTest {
  @TempDir private Path temp;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --mock=http://localhost:1 --port=1         | --port          | --mock
          --mock=http://localhost:1 --host=localhost | --host          | --mock
          mock=http://localhost:1 port=1             | line 4: port    | --mock
          mock=http://localhost:1 --host=localhost   | --host          | --mock
          --control-token=t                          | --control-token | --mock
          """)
  void contradictionIsRefusedWithItsCause(String line, String unused, String cause) {
    assertThatThrownBy(() -> read(line))
        .isInstanceOf(CannotRun.class)
        .hasMessageFindingMatch(unused + " .*" + cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --story=connect,finish --only=reload        | --only          | --story
          --story=connect,finish --skip=reload        | --skip          | --story
          --story=connect,finish --seed=2             | --seed          | --story
          --story=connect,finish budget=5s            | line 3: budget  | --story
          --only=reload seed=2                        | line 3: seed    | --only
          --only=reload --seed=2                      | --seed          | --only
          --skip=stories --budget=5s                  | --budget        | --skip
          --budget=0 --seed=2                         | --seed          | --budget
          only=reload --budget=5s                     | --budget        | line 3: only
          skip=stories seed=2                         | line 4: seed    | line 3: skip
          --mock=http://localhost:1 port=1            | line 3: port    | --mock
          --mock=http://localhost:1 --client-secret=s | --client-secret | --mock
          """)
  void settingWithoutEffectGetsANoteWithItsCause(String line, String unused, String cause)
      throws IOException {
    assertThat(read(line).notes()).singleElement().asString().containsSubsequence(unused, cause);
  }

  @ParameterizedTest
  @CsvSource({
    "--mock=http://localhost:1 --control-token=t --client-id=a",
    "--port=1 --host=localhost",
    "--only=stories --skip=reload --seed=2 --budget=5s",
    "--budget=0"
  })
  void settingsThatAllTakeEffectNeedNoNote(String line) throws IOException {
    assertThat(read(line).notes()).isEmpty();
  }

  /** A word without dashes is a line of the config file. */
  private Settings read(String line) throws IOException {
    var choices = new Choices();
    var file = new StringBuilder("connect: /connect\nlandingUrl: http://localhost/landing\n");
    for (String word : line.split(" ", -1)) {
      String[] pair = word.split("=", 2);
      if (word.startsWith("--")) {
        choices.set(Setting.ofKey(pair[0]).orElseThrow(), pair[1]);
      } else {
        file.append(pair[0]).append(": ").append(pair[1]).append('\n');
      }
    }
    choices.readConfig(Files.writeString(temp.resolve("check.yaml"), file).toString());
    return Settings.of(choices);
  }
}
