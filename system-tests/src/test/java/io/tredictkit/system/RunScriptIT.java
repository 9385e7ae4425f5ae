package io.tredictkit.system;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * When the script builds and archives. A stand-in for Maven copies the real jar, which keeps this
 * quick.
 */
@OnlyInALongRun
class RunScriptIT {
  private static final String BUILT = "maven was here";

  @TempDir private Path temp;
  private Path checkout;
  private Path jar;

  @BeforeEach
  void layOutACheckout() throws IOException {
    Kit.need("sh");
    checkout = temp.resolve("my checkout");
    jar = checkout.resolve(Kit.ROOT.relativize(Kit.JAR));
    Files.createDirectories(checkout.resolve("mock-server/server/src/main"));
    Files.createDirectories(checkout.resolve("api"));
    for (String file :
        List.of(
            "mock-server/run",
            "mock-server/build.sh",
            "pom.xml",
            "mock-server/server/pom.xml",
            "api/pom.xml",
            "api/partner.yaml",
            "api/control.yaml")) {
      Files.copy(Kit.ROOT.resolve(file), checkout.resolve(file), COPY_ATTRIBUTES);
    }
    Files.createSymbolicLink(temp.resolve("link"), Path.of("my checkout/mock-server/run"));
    installMaven("mkdir -p \"$(dirname \"$TO\")\" && cp \"$FROM\" \"$TO\"");
  }

  @Test
  void buildsOnlyWhenTheJarIsMissingOrStaleAndKeepsStandardOutputClean() throws Exception {
    Ending first = run();
    assertThat(first.output()).isEqualTo("Tredict mock " + Kit.VERSION);
    assertThat(first.errors()).contains(BUILT);

    assertThat(run().errors()).isEmpty();

    Files.setLastModifiedTime(
        checkout.resolve("api/partner.yaml"), FileTime.from(Instant.now().plusSeconds(60)));
    assertThat(run().errors()).contains(BUILT);
  }

  @Test
  void failedBuildDoesNotStartAnOldJar() throws Exception {
    run();
    Files.setLastModifiedTime(jar, FileTime.from(Instant.EPOCH));
    installMaven("exit 1");

    Ending end = run();

    assertThat(end.exitCode()).isEqualTo(1);
    assertThat(end.output()).isEmpty();
    assertThat(end.errors()).contains("the build failed");
  }

  @Test
  void classesComeFromAnArchiveThatFollowsTheJar() throws Exception {
    run();
    Path archive = archive();
    Files.setLastModifiedTime(archive, FileTime.from(Instant.EPOCH));

    String loaded =
        run("JDK_JAVA_OPTIONS", "-verbose:class", "TREDICT_MOCK_CONFIG", "none").output();

    // A class that the JDK's own archive lacks. With a space in the path, JDK 17 saves none of
    // ours.
    assertThat(loaded).contains("java.sql.Time source: shared objects file");
    assertThat(Files.getLastModifiedTime(archive)).isGreaterThan(Files.getLastModifiedTime(jar));
  }

  @Test
  void archiveThatDoesNotFitIsPassedOverInSilence() throws Exception {
    run();
    Path archive = archive();
    Files.delete(archive);
    Files.writeString(archive, "from another JVM".repeat(1_000));

    assertThat(run()).isEqualTo(new Ending(0, "Tredict mock " + Kit.VERSION, ""));
  }

  private Path archive() throws IOException {
    try (var files = Files.list(jar.getParent())) {
      return assertThat(files.filter(file -> file.toString().contains(".jsa")))
          .singleElement()
          .actual();
    }
  }

  private void installMaven(String command) throws IOException {
    Path mvn = Files.writeString(temp.resolve("mvn"), "#!/bin/sh\necho " + BUILT + "\n" + command);
    assertThat(mvn.toFile().setExecutable(true)).isTrue();
  }

  private Ending run(String... variables) throws Exception {
    var command = new ProcessBuilder(temp.resolve("link").toString(), "--version");
    command.environment().put("PATH", temp + File.pathSeparator + System.getenv("PATH"));
    command.environment().put("FROM", Kit.JAR.toString());
    command.environment().put("TO", jar.toString());
    for (int i = 0; i < variables.length; i += 2) {
      command.environment().put(variables[i], variables[i + 1]);
    }
    return Program.run(command);
  }
}
