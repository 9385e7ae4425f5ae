package io.tredictkit.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PublicApiTest {
  private static final Path SOURCES = Path.of("src/main/java/io/tredictkit/client");

  /** A public declaration whose line before neither ends a comment nor overrides. */
  private static final Pattern BARE =
      Pattern.compile("(?<!\\*/|@Override|\\*/\\n@FunctionalInterface)\\R *public .*");

  static List<String> publicTypes() throws Exception {
    try (var files = Files.list(SOURCES)) {
      return files
          .filter(file -> Files.isRegularFile(file) && contentOf(file).contains("\npublic "))
          .map(file -> file.getFileName().toString().replace(".java", ""))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("publicTypes")
  void typeAndItsMembersHaveJavadoc(String type) {
    assertThat(contentOf(SOURCES.resolve(type + ".java"))).doesNotContainPattern(BARE);
  }

  @ParameterizedTest
  @MethodSource("publicTypes")
  void noSignatureShowsAnInternalType(String name) throws Exception {
    Class<?> type = Class.forName("io.tredictkit.client." + name);

    assertThat(Stream.concat(Stream.of(type), Stream.of(type.getClasses())))
        .flatMap(each -> List.of(each.getMethods()))
        .map(Method::toGenericString)
        .noneMatch(signature -> signature.contains(".internal."));
  }

  private static String contentOf(Path file) {
    return Assertions.contentOf(file.toFile(), "UTF-8");
  }
}
