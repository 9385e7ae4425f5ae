package io.tredictkit.dist;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import io.tredictkit.testing.RunningMock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archives as a user gets them: outside the checkout, through links, and with no Java. */
class ArchiveIT {
  private static final String PAGE = "docs/archive.md";
  private static final String KIT = "tredict-kit-" + Kit.VERSION;
  private static final Path TARGET = Kit.ROOT.resolve("dist/target");

  @TempDir private static Path temp;
  private static Path archive;
  private static Path links;

  @BeforeAll
  static void unpackAsThePageSays() throws Exception {
    Kit.need("bash");
    Kit.require(System.getProperty("os.name").equals("Linux"), "this is not Linux");
    try (var files = Files.list(TARGET)) {
      archive =
          assertThat(files.filter(file -> file.toString().contains(KIT + "-linux-")))
              .singleElement()
              .actual();
    }
    // The shell makes and deletes the folder, since this JVM may have no locale for an umlaut.
    bash(
        "mkdir $'my k\\303\\274t #1 100%'; cd my*; ln -s \"$1\" .\n"
            + DocPage.command(PAGE, "tar -xzf"),
        archive.toString());
    links = temp.resolve(".local/bin");
  }

  @AfterAll
  static void nothingWasWrittenIntoTheFolder() throws Exception {
    if (links != null) {
      String newer = bash("find my* -newer .local/bin; rm -r my*").output();
      assertThat(newer).isEmpty();
    }
  }

  @Test
  void archiveIsOneFolderOfAtMostNinetyMegabytesWithTheSpecs() throws Exception {
    assertThat(Files.size(archive)).isLessThanOrEqualTo(90_000_000);
    assertThat(bash("ls my*").output().lines())
        .containsExactlyInAnyOrder(KIT, archive.getFileName().toString());
    bash(
        "for spec in partner control onboarding.arazzo; do cmp my*/*/api/$spec.yaml \"$1/$spec.yaml\"; done",
        Kit.ROOT.resolve("api").toString());
    assertThat(Kit.ROOT.resolve(PAGE)).content().contains(KIT + "-portable.tar.gz");
  }

  @Test
  void mockStoresAthletesAndTheCommandBillsAndRemovesThem() throws Exception {
    try (var mock = new RunningMock(command("tredict-mock", "--port", "0", "--data-dir", "data"))) {
      mock.post(
          "/_mock/partners/demo/event-list",
          Files.readString(Kit.ROOT.resolve("examples/month-end/list.json")),
          201);
      assertThat(
              mock.send(
                      "GET",
                      "/registrieren/?registerCode=" + mock.handshake("demo", "demo-secret"),
                      "")
                  .status())
          .isEqualTo(200);
      assertThat(mock.send("GET", "/_mock/ui/", "").body()).contains("<title>");
      Files.writeString(temp.resolve("leavers.txt"), "k4TbW9sQe");

      Ending bill =
          Program.run(
              mock.asDemoPartner(
                  command(
                      "tredict",
                      "bill",
                      "2025-03",
                      "--zone",
                      "Europe/Berlin",
                      "--html",
                      "bill.html")));
      Ending removal =
          Program.run(
              mock.asDemoPartner(command("tredict", "remove", "--from", "leavers.txt", "--yes")));

      assertThat(bill.output()).as(bill.errors()).contains("6 months for 4 athletes");
      assertThat(temp.resolve("bill.html")).content().contains("6 months for 4 athletes");
      assertThat(removal.output()).as(removal.errors()).contains("1 removed");
    }
    assertThat(temp.resolve("data")).isNotEmptyDirectory();
  }

  @Test
  void runtimeSpeaksHttpsAndTrustsTheUsualAuthorities() throws Exception {
    assertThat(bash("my*/*/runtime/bin/keytool -list -cacerts -storepass changeit").output())
        .contains("trustedCertEntry");
    Kit.need("openssl");
    bash(
        """
        openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem \
          -out cert.pem -subj /CN=mock -addext subjectAltName=IP:127.0.0.1
        my*/*/runtime/bin/keytool -importcert -noprompt -file cert.pem -keystore trust -storepass changeit""");
    try (var mock =
        new RunningMock(
            command(
                "tredict-mock", "--port", "0", "--tls-cert", "cert.pem", "--tls-key", "key.pem"))) {
      var export = mock.asDemoPartner(command("tredict", "export"));
      export
          .environment()
          .put(
              "JDK_JAVA_OPTIONS",
              "-Djavax.net.ssl.trustStore=trust -Djavax.net.ssl.trustStorePassword=changeit");

      Ending end = Program.run(export);

      assertThat(end.errors()).contains("https://");
      assertThat(end.output()).as(end.errors()).startsWith("{").endsWith("}");
    }
  }

  @Test
  void checkPassesTheNodeExample() throws Exception {
    int mockPort = Kit.freePort();
    int port = Kit.freePort();
    var node =
        new ProcessBuilder(
            Kit.needNodeWithSqlite().toString(),
            Kit.ROOT.resolve("examples/node/server.mjs").toString());
    node.environment().keySet().removeIf(name -> name.startsWith("TREDICT_"));
    node.environment()
        .putAll(Map.of("PORT", "" + port, "TREDICT_BASE_URL", "http://127.0.0.1:" + mockPort));
    try (var backend = new Program(node)) {
      backend.readLine();

      Ending end =
          Program.run(
              command(
                  "tredict-check",
                  "--port",
                  "" + mockPort,
                  "--only",
                  "onboarding,wrong-code",
                  "--connect",
                  "/connect",
                  "--landing-url",
                  "http://127.0.0.1:" + port + "/landing",
                  "--html",
                  "check.html"));

      assertThat(end.exitCode()).as(end.output() + end.errors()).isZero();
      assertThat(end.output()).contains("2 passed");
    }
  }

  @Test
  void firstStartOfTheMockLoadsItsSavedClasses() throws Exception {
    var version = command("tredict-mock", "--version");
    version.environment().put("JDK_JAVA_OPTIONS", "-verbose:class");

    assertThat(Program.run(version).output())
        .contains("io.tredictkit.mock.launch.Main source: shared objects file (top)");
  }

  @Test
  void portableArchiveRunsOnTheUsersJavaOrSaysThatThereIsNone() throws Exception {
    bash(
        "mkdir portable; tar -xzf \"$1\" -C portable",
        TARGET.resolve(KIT + "-portable.tar.gz").toString());
    Path bin = temp.resolve("portable").resolve(KIT).resolve("bin");

    for (String name : List.of("tredict-mock", "tredict-check", "tredict")) {
      var version = command(bin.resolve(name).toString(), "--version");
      Program.run(version).assertRefused(2, "install Java 17");
      version.environment().put("JAVA_HOME", System.getProperty("java.home"));
      assertThat(Program.run(version).output()).startsWith("Tredict").endsWith(Kit.VERSION);
    }
  }

  /** With no program but the kit's on the PATH, no locale, and a JAVA_HOME that leads nowhere. */
  private static ProcessBuilder command(String name, String... arguments) {
    var command = new ProcessBuilder(links.resolve(name).toString()).directory(temp.toFile());
    command.command().addAll(List.of(arguments));
    command.environment().clear();
    command.environment().putAll(Map.of("PATH", links.toString(), "JAVA_HOME", temp.toString()));
    return command;
  }

  private static Ending bash(String script, String... arguments) throws Exception {
    var bash = new ProcessBuilder("bash", "-ec", script, "bash").directory(temp.toFile());
    bash.command().addAll(List.of(arguments));
    bash.environment().putAll(Map.of("HOME", temp.toString(), "LC_ALL", "C.UTF-8"));
    Ending end = Program.run(bash);
    assertThat(end.exitCode()).as(end.errors()).isZero();
    return end;
  }
}
