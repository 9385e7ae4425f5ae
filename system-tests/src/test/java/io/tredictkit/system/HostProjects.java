package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.Kit;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lets Maven pick the libraries of other people's projects, from the POMs that users get. */
final class HostProjects {
  private static final List<String> INSTALLED =
      List.of(
          "client/core",
          "client/links",
          "client/spring-boot-starter",
          "mock-server/junit",
          "mock-server/spring-boot-test");

  private HostProjects() {}

  /** In one reactor with those POMs, so that nothing has to be installed. */
  static void resolve(Path parent, Map<Path, String> pomsByFolder) throws Exception {
    StringBuilder modules = new StringBuilder();
    for (String module : INSTALLED) {
      String pom = Files.readString(Kit.ROOT.resolve(module + "/target/installed.pom"));
      Path folder = Files.createDirectories(parent.resolve(module));
      Files.writeString(folder.resolve("pom.xml"), withoutTheKitsJars(pom));
      modules.append("<module>").append(module).append("</module>");
    }
    for (var host : pomsByFolder.entrySet()) {
      writePom(host.getKey(), withoutTheKitsJars(host.getValue()));
      modules.append("<module>").append(host.getKey().getFileName()).append("</module>");
    }
    writePom(parent, "<packaging>pom</packaging><modules>" + modules + "</modules>");

    var maven =
        new ProcessBuilder(
            Kit.need("mvn").toString(),
            "--batch-mode",
            "--quiet",
            "-Dmaven.repo.local=" + System.getProperty("kit.repository"),
            "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath",
            "-DincludeScope=runtime",
            "-DincludeTypes=jar",
            "-Dmdep.outputFile=class-path");
    Ending end = Program.run(maven.directory(parent.toFile()));
    assertThat(end.exitCode()).as(end.output() + end.errors()).isZero();
  }

  /** A class path of the kit's own jars, and then what Maven has picked. */
  static String libraries(Path folder, Path... kitsJars) throws IOException {
    return Stream.concat(
            Stream.of(kitsJars).map(Path::toString),
            Stream.of(Files.readString(folder.resolve("class-path"))))
        .collect(Collectors.joining(File.pathSeparator));
  }

  static String bootParent(String version) {
    return "<parent>"
        + coordinates("org.springframework.boot:spring-boot-starter-parent:" + version)
        + "<relativePath/></parent>";
  }

  /** With no version, the parent's applies. */
  static String dependency(String coordinates) {
    return "<dependency>" + coordinates(coordinates) + "</dependency>";
  }

  private static String withoutTheKitsJars(String pom) {
    return pom.replaceAll("<dependency>\\s*<groupId>io.tredictkit</groupId>", "$0<type>pom</type>");
  }

  private static String coordinates(String text) {
    String[] parts = text.split(":", -1);
    return "<groupId>%s</groupId><artifactId>%s</artifactId>".formatted(parts[0], parts[1])
        + (parts.length > 2 ? "<version>" + parts[2] + "</version>" : "");
  }

  private static void writePom(Path folder, String content) throws IOException {
    Files.writeString(
        Files.createDirectories(folder).resolve("pom.xml"),
        "<project><modelVersion>4.0.0</modelVersion>%s%s</project>"
            .formatted(coordinates("com.example:" + folder.getFileName() + ":1"), content));
  }
}
