package io.tredictkit.mock.junit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the kit brings into a user's JVM, and what it leaves behind. */
class PackagingIT {
  @TempDir private Path temp;

  @Test
  void kitPutsOnlyItsOwnClassesOnTheClassPath() throws Exception {
    Path jar = home(TredictMock.class);
    assertThat(jar.resolveSibling("runtime-dependencies.txt")).isEmptyFile();

    try (var entries = new JarFile(jar.toFile())) {
      assertThat(entries.stream().filter(entry -> !entry.isDirectory()).map(JarEntry::getName))
          .allMatch(
              name ->
                  name.matches(
                      "io/tredictkit/mock/junit/([^/]+\\.class|server\\.jar)"
                          + "|META-INF/(MANIFEST\\.MF|maven/io\\.tredictkit/.*)"));
    }
  }

  @Test
  void serverInsideHasItsPagesAndNoSqlite() throws Exception {
    List<String> names = new ArrayList<>();
    try (var jar = new ZipInputStream(TredictMock.class.getResourceAsStream("server.jar"))) {
      for (var entry = jar.getNextEntry(); entry != null; entry = jar.getNextEntry()) {
        names.add(entry.getName());
      }
    }
    assertThat(names).anyMatch(name -> name.endsWith("swagger-ui-bundle.js"));
    assertThat(names).filteredOn(name -> name.contains("sqlite")).isEmpty();
  }

  /** Each server has served a request, and still has a delayed one when it is closed. */
  static final class ManyStarts {
    public static void main(String[] args) throws Exception {
      var threads = new HashSet<>(Thread.getAllStackTraces().keySet());
      File temp = new File(System.getProperty("java.io.tmpdir"));
      for (int i = 0; i < Integer.getInteger("starts"); i++) {
        TredictMock mock = TredictMock.start();
        MockPartner partner = mock.newPartner();
        partner.onAnyOperation().delayedBy(Duration.ofMinutes(5)).respondNormally();
        byte[] credentials =
            (partner.clientId() + ":" + partner.clientSecret()).getBytes(StandardCharsets.UTF_8);
        String request =
            "GET /user/partner/event-list HTTP/1.0\r\nAuthorization: Basic %s\r\n\r\n"
                .formatted(Base64.getEncoder().encodeToString(credentials));
        try (var socket = new Socket(InetAddress.getLoopbackAddress(), mock.baseUrl().getPort())) {
          socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
          while (partner.requests().isEmpty()) {
            Thread.onSpinWait();
          }
          mock.close();
        }
        Thread.getAllStackTraces().keySet().stream()
            .filter(threads::add)
            .forEach(System.out::println);
        List.of(temp.list()).forEach(System.out::println);
      }
      System.out.print("done");
    }

    private ManyStarts() {}
  }

  @Test
  void manyStartsAndClosesPrintNothingAndLeaveNoThreadOrFile() throws Exception {
    String starts = "-Dstarts=" + (Boolean.getBoolean("long") ? 20 : 3);

    assertThat(runAlone(ManyStarts.class, starts)).isEqualTo("done");
  }

  static final class NeverClosed {
    public static void main(String[] args) {
      TredictMock.shared().newPartner(p -> p.clientId("shop")).reset();
    }

    private NeverClosed() {}
  }

  @Test
  void sharedMockLogsWhenAskedAndEndsWithTheJvm() throws Exception {
    assertThat(runAlone(NeverClosed.class, "-Dtredict.mock.log=true").lines())
        .containsExactlyInAnyOrder(
            "Tredict mock: 201 POST /_mock/partners",
            "Tredict mock: 204 POST /_mock/partners/shop/reset");
    assertThat(temp).isEmptyDirectory();
  }

  static final class ConnectsByName {
    public static void main(String[] args) {
      try (TredictMock started = TredictMock.start();
          TredictMock mock =
              TredictMock.connect(URI.create("http://localhost:" + started.baseUrl().getPort()))) {
        System.out.print(mock.newPartner(p -> p.clientId("reached")).clientId());
      }
    }

    private ConnectsByName() {}
  }

  @Test
  void connectTriesEachAddressOfAName(@TempDir Path folder) throws Exception {
    // The mock listens on neither of the first two.
    Path hosts =
        Files.writeString(
            folder.resolve("hosts"), "::1 localhost\n127.0.0.2 localhost\n127.0.0.1 localhost\n");

    assertThat(runAlone(ConnectsByName.class, "-Djdk.net.hosts.file=" + hosts))
        .isEqualTo("reached");
  }

  static final class ClosedAtOnce {
    public static void main(String[] args) {
      TredictMock.start().close();
      System.out.print("done");
    }

    private ClosedAtOnce() {}
  }

  @Test
  void mockThatIsClosedBeforeItsFirstRequestPrintsNothing() throws Exception {
    assertThat(runAlone(ClosedAtOnce.class, "-Dtredict.mock.log=true")).isEqualTo("done");
  }

  /** Runs a program with the kit's jar and no library at all, not even JUnit. */
  private String runAlone(Class<?> main, String flag) throws Exception {
    String classPath = home(TredictMock.class) + File.pathSeparator + home(main);
    return Jdk.run(
        "java", "-Xmx128m", flag, "-Djava.io.tmpdir=" + temp, "-cp", classPath, main.getName());
  }

  private static Path home(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
