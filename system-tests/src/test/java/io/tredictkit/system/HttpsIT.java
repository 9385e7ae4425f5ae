package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import io.tredictkit.testing.RunningMock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** HTTPS with the commands of the docs, and with the other kinds of PEM file that people have. */
@OnlyInALongRun
class HttpsIT {
  private static final String PAGE = "docs/running.md";

  @TempDir private Path folder;

  @BeforeEach
  void makeTheCertificateOfTheDocs() throws Exception {
    List.of("bash", "curl", "openssl").forEach(Kit::need);
    shell(DocPage.command(PAGE, "openssl req"));
  }

  @Test
  void curlAndTheHealthCheckTrustTheCertificateAndNoOther() throws Exception {
    try (var mock = new RunningMock(DocPage.mock(DocPage.command(PAGE, "--tls-cert"), folder))) {
      String port = Integer.toString(mock.url().getPort());
      assertThat(mock.url()).hasScheme("https");
      assertThat(shell(DocPage.command(PAGE, "--cacert").replace("8480", port))).contains("ok");

      assertThat(run("--health-check", "--port", port, "--tls-cert", "cert.pem").exitCode())
          .isZero();
      run("--health-check", "--port", port).assertRefused(1, "add --tls-cert");
      shell(DocPage.command(PAGE, "openssl req").replace(".pem", "2.pem"));
      run("--health-check", "--port", port, "--tls-cert", "cert2.pem")
          .assertRefused(1, "not the one in --tls-cert");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "openssl genrsa -traditional -out k 2048",
        "openssl ecparam -genkey -name secp384r1 -out k",
        "openssl genpkey -algorithm ed25519 -out k"
      })
  void chainAndAnyKindOfKeyMayShareOneFileWithCrlf(String makeKey) throws Exception {
    shell(makeKey);
    shell(
        "openssl req -new -key k -subj /CN=leaf -CA cert.pem -CAkey key.pem -out leaf"
            + " -addext subjectAltName=IP:127.0.0.1");
    Files.writeString(folder.resolve("all"), shell("cat k leaf cert.pem").replace("\n", "\r\n"));

    var command = RunningMock.command("--tls-cert", "all", "--tls-key", "all");
    try (var mock = new RunningMock(command.directory(folder.toFile()))) {
      assertThat(shell("curl -sS --cacert cert.pem " + mock.url() + "/_mock/health"))
          .contains("ok");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          openssl ecparam -genkey -name prime256v1 -out key.pem      | is not the key of the first
          openssl genrsa -out key.pem 2048                           | is not the key of the first
          openssl genrsa -aes128 -passout pass:word -out key.pem     | has a password
          cp cert.pem key.pem                                        | holds no private key
          cp key.pem cert.pem                                        | holds no certificate
          cat cert.pem cert.pem > c; mv c cert.pem                   | must list each certificate
          rm key.pem                                                 | no such file
          """)
  void unusableFileIsNamedBeforeTheStart(String damage, String cause) throws Exception {
    shell(damage);

    run("--port", "0", "--tls-cert", "cert.pem", "--tls-key", "key.pem").assertRefused(2, cause);
  }

  private Ending run(String... flags) throws Exception {
    return Program.run(Kit.mockJar(flags).directory(folder.toFile()));
  }

  private String shell(String command) throws Exception {
    Ending end = Program.run(new ProcessBuilder("bash", "-ec", command).directory(folder.toFile()));
    assertThat(end.exitCode()).as(end.errors()).isZero();
    return end.output();
  }
}
