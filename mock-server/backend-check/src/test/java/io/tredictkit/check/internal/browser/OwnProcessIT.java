package io.tredictkit.check.internal.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What takes a JVM of its own. */
@OnlyInALongRun
class OwnProcessIT {
  @TempDir private Path temp;

  @Test
  @EnabledOnOs(OS.LINUX)
  void browserAndItsProfileEndWithTheCheck() throws Exception {
    Path chromium = Kit.need("chromium");
    try (var site = new Pages()) {
      site.page("/", "Hello.");
      Process check =
          start("-Djava.io.tmpdir=" + temp, site.url("/").toString(), chromium.toString());
      try {
        assertThat(check.inputReader(UTF_8).readLine()).isEqualTo("0");
        List<ProcessHandle> browser = check.descendants().toList();
        Path socket =
            Files.readSymbolicLink(
                temp.toFile().listFiles()[0].toPath().resolve("SingletonSocket"));

        check.toHandle().destroy();
        check.waitFor();

        assertThat(temp).isEmptyDirectory();
        assertThat(socket.getParent()).doesNotExist();
        // One that has ended has no command, even before it is reaped.
        assertThat(browser).isNotEmpty().allMatch(process -> process.info().command().isEmpty());
      } finally {
        check.destroy();
      }
    }
  }

  @Test
  void selfSignedCertificateOfAnotherNameIsExplained() throws Exception {
    Path hosts = Files.writeString(temp.resolve("hosts"), "127.0.0.1 shop.test\n");
    try (Pages site = SelfSigned.pages()) {
      String url = "https://shop.test:" + site.port();
      Process check = start("-Djdk.net.hosts.file=" + hosts, url + "/");
      try {
        assertThat(check.inputReader(UTF_8).readLine())
            .contains("the certificate of " + url + " is not trusted", "trust store");
        assertThat(site.requests).isEmpty();
      } finally {
        check.destroy();
      }
    }
  }

  @Test
  void programThatIsNoBrowserIsExplained() {
    Path program = Kit.need("false");
    Site site = Sites.at(URI.create("http://localhost:3000/"), stop -> {});

    assertThatThrownBy(() -> new Browsers(site, Sites.PATIENCE, Optional.of(program)))
        .isInstanceOf(CannotRun.class)
        .hasMessageContainingAll(
            "cannot start the browser " + program, "it ended at once", "--browser");
  }

  private static Process start(String property, String... arguments) throws IOException {
    ProcessBuilder command = Kit.java(property, "-cp", Kit.CLASS_PATH, OneVisit.class.getName());
    command.command().addAll(List.of(arguments));
    return command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
  }
}
