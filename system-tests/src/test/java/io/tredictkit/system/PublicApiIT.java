package io.tredictkit.system;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.Kit;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever is public stays so, so the lists show each addition to a reviewer. */
class PublicApiIT {
  @ParameterizedTest
  @CsvSource({
    "client/core,tredict-client",
    "client/links,tredict-links",
    "client/spring-boot-starter,tredict-spring-boot-starter",
    "mock-server/junit,tredict-mock-junit",
    "mock-server/backend-check,tredict-backend-check"
  })
  void jarOffersExactlyWhatItsListSays(String module, String artifact) throws Exception {
    Path folder = Kit.ROOT.resolve(module);
    List<String> offered =
        offered(folder.resolve("target/" + artifact + "-" + Kit.VERSION + ".jar"));
    Path current = Files.write(folder.resolve("target/public-api.txt"), offered);

    assertThat(offered)
        .as("what is public; after an addition, copy %s to %s", current, folder)
        .containsExactlyInAnyOrderElementsOf(Files.readAllLines(folder.resolve("public-api.txt")));
  }

  /** One line for each public type, and for each member that a user can reach through it. */
  private static List<String> offered(Path jar) throws Exception {
    var lines = new ArrayList<String>();
    try (var classes = new JarFile(jar.toFile())) {
      for (String entry : classes.stream().map(JarEntry::getName).sorted().toList()) {
        if (entry.matches("io/.*\\.class") && !entry.contains("/internal/")) {
          Class<?> type = Class.forName(entry.replace(".class", "").replace('/', '.'));
          if (isReachable(type)) {
            lines.addAll(declarations(type));
          }
        }
      }
    }
    return lines.stream()
        .map(line -> line.replaceAll("io\\.tredictkit[a-z.]*|java\\.lang\\.|synchronized ", ""))
        .toList();
  }

  /** A type inside an interface is always marked public, even if nobody can name the interface. */
  private static boolean isReachable(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isReachable(type.getEnclosingClass()));
  }

  private static List<String> declarations(Class<?> type) {
    Stream<String> members =
        Stream.of(
                Stream.of(type.getFields()).map(Field::toGenericString),
                Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                Stream.of(type.getDeclaredMethods())
                    .filter(method -> Modifier.isPublic(method.getModifiers()))
                    .map(Method::toGenericString))
            .flatMap(each -> each)
            .sorted();
    String supertypes =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
            .map(Class::getName)
            .collect(joining(", ", " : ", ""));
    String head = Modifier.toString(type.getModifiers()) + " " + type.getName() + supertypes;
    return Stream.concat(Stream.of(head), members.map(member -> "  " + member)).toList();
  }
}
