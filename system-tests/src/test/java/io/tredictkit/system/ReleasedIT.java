package io.tredictkit.system;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import io.tredictkit.testing.RunningMock;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Routes, flags and a program against the folder "released". japicmp compares the Java APIs. */
class ReleasedIT {
  static final Path FOLDER = Kit.ROOT.resolve("released");

  private static final Set<String> PROSE =
      Set.of("info", "tags", "summary", "description", "example", "examples");

  @ParameterizedTest
  @CsvSource({
    "flags.txt,ab5c07ae6f9ccacd113a90d5af341b5493d3474dbde7eb5b840d0858d00c8138",
    "tredict-api.jar,06ec825b481a941e2a67f852681b51b06040e20460dc62fab537c7f48fef1ee8",
    "tredict-client.jar,a9fc30f0113e99c220643d3f23b5310be36e9fb603a74eaeedffe61c127e33fc",
    "tredict-mock-junit.jar,ad4314b9babe2009b753f208780fa2cd2ac6e293750849b98efd4b261b9772d3"
  })
  void fileIsStillThatOfTheRelease(String file, String sha256) throws Exception {
    byte[] content = Files.readAllBytes(FOLDER.resolve(file));

    assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content)))
        .isEqualTo(sha256);
  }

  @ParameterizedTest
  @ValueSource(strings = {"partner.yaml", "control.yaml"})
  void specStillStatesAllThatTheReleasedOneDid(String spec) throws Exception {
    var yaml = new YAMLMapper();
    try (var jar = new JarFile(FOLDER.resolve("tredict-api.jar").toFile())) {
      JsonNode released =
          yaml.readTree(jar.getInputStream(jar.getEntry("io/tredictkit/api/" + spec)));
      JsonNode current = yaml.readTree(Kit.ROOT.resolve("api").resolve(spec).toFile());

      assertThat(facts("", current)).containsAll(facts("", released).toList());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"mock-server/run", "contract-tests/check-service"})
  void commandStillHasItsFlags(String command) throws Exception {
    Kit.need("sh");
    List<String> flags =
        Files.readAllLines(FOLDER.resolve("flags.txt")).stream()
            .filter(line -> line.startsWith(command + " "))
            .map(line -> line.substring(command.length() + 1))
            .toList();

    String help =
        Program.run(new ProcessBuilder(Kit.ROOT.resolve(command).toString(), "--help")).output();

    assertThat(Pattern.compile("(?<= )--?[a-zA-Z-]+=?").matcher(help).results())
        .map(flag -> flag.group())
        .containsAll(assertThat(flags).isNotEmpty().actual());
  }

  @Test
  void programCompiledAgainstTheReleasedClientRunsOnThisOne(@TempDir Path temp) throws Exception {
    String libraries =
        Stream.of(Kit.CLASS_PATH.split(File.pathSeparator))
            .filter(
                entry ->
                    entry.matches(
                        ".*(okhttp|okio|kotlin-stdlib|gson|error_prone_annotations)[^/]*\\.jar"))
            .collect(joining(File.pathSeparator, File.pathSeparator, File.pathSeparator + temp));
    String released = FOLDER.resolve("tredict-client.jar") + libraries;
    Guest.compile(temp, List.of("-cp", released), "ReleasedCalls");

    try (var mock = new RunningMock()) {
      // Each run reads the JSON that the one before has saved.
      for (String classPath : List.of(released, Kit.CLIENT_JAR + libraries)) {
        mock.reset("/_mock/partners/demo");
        Ending end =
            Guest.onboard(
                mock,
                "-cp",
                classPath,
                "-Dsaved=" + temp.resolve("saved"),
                Guest.named("ReleasedCalls"));

        assertThat(end.output())
            .as(end.errors())
            .isEqualTo("true false 1 true false 404 read back");
      }
    }
  }

  /** One line for each value that is not prose, with its path. A list's order does not count. */
  private static Stream<String> facts(String path, JsonNode node) {
    if (node.isArray()) {
      return node.valueStream()
          .flatMap(entry -> facts(path + "[" + entry.path("name").asText() + "]", entry));
    }
    if (node.isObject()) {
      return node.propertyStream()
          .filter(field -> path.endsWith("/properties") || !PROSE.contains(field.getKey()))
          .flatMap(
              field -> {
                String below = path + "/" + field.getKey();
                return Stream.concat(Stream.of(below), facts(below, field.getValue()));
              });
    }
    return Stream.of(path + " = " + node);
  }
}
