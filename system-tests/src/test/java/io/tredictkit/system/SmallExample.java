package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import io.tredictkit.testing.Reply;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.util.FileSystemUtils;

/** One of the one-file examples, started with the commands of its README, for one customer. */
abstract class SmallExample implements AutoCloseable {
  static final String PAGE = "examples/README.md";

  /** Begins an onboarding, and returns the address of the form. */
  abstract URI connect() throws Exception;

  /** Like {@link #connect}, but for a new customer, who is the one from now on. */
  URI connectAnotherCustomer() throws Exception {
    return connect();
  }

  /** Returns what the customer reads after coming back from the form. */
  abstract String land(URI landing) throws Exception;

  /** Reloads the landing page, or does what stands for that. */
  abstract String again(URI landing) throws Exception;

  @Override
  public abstract void close() throws IOException;

  static SmallExample start(String language, URI mock, String port) throws Exception {
    Kit.need("bash");
    Kit.need("curl");
    Kit.need(language.equals("curl") ? "jq" : language);
    if (language.equals("php")) {
      String modules = Program.run(new ProcessBuilder("php", "-m")).output();
      Kit.require(modules.lines().anyMatch("curl"::equals), "PHP has no curl extension");
    }
    return language.equals("curl") ? new Script(mock) : new Server(language, mock, port);
  }

  /** In the checkout, for the given mock, and with none of the developer's own credentials. */
  static ProcessBuilder bash(String command, URI mock) {
    var bash =
        new ProcessBuilder(
            "bash", "-c", command.replace(DocPage.MOCK_URL, mock.toString()).strip());
    bash.environment().keySet().removeIf(name -> name.startsWith("TREDICT_"));
    bash.environment().put("TREDICT_BASE_URL", mock + "/");
    return bash.directory(Kit.ROOT.toFile());
  }

  private static final class Server extends SmallExample {
    private static final String NO_SESSION = "other=1";

    private final URI url;
    private final Program program;
    private final Path temp = Files.createTempDirectory("small-example");
    private String cookie = NO_SESSION;

    Server(String language, URI mock, String port) throws Exception {
      url = URI.create("http://127.0.0.1:" + port);
      String file = language.equals("node") ? "server.mjs" : "index.php";
      ProcessBuilder server = bash(DocPage.command(PAGE, file).replace("3000", port), mock);
      // The athletes that PHP claims there would outlast the test.
      server.environment().put("TMPDIR", temp.toString());
      program = new Program(server);
    }

    @Override
    URI connect() throws Exception {
      await().ignoreExceptions().until(() -> Http.get(url.resolve("/")).status() == 404);
      Reply answer = Http.send("GET", url.resolve("/connect"), "", "Cookie", cookie);
      assertThat(answer.status()).as(answer.body()).isEqualTo(303);
      if (cookie.equals(NO_SESSION)) {
        cookie = answer.header("Set-Cookie").split(";", -1)[0];
      }
      return URI.create(answer.header("Location"));
    }

    @Override
    URI connectAnotherCustomer() throws Exception {
      cookie = NO_SESSION;
      return connect();
    }

    @Override
    String land(URI landing) throws Exception {
      Reply answer = Http.send("GET", landing, "", "Cookie", cookie);
      assertThat(answer.header("Content-Type")).startsWith("text/plain");
      return answer.status() + " " + answer.body();
    }

    @Override
    String again(URI landing) throws Exception {
      return land(landing);
    }

    @Override
    public void close() throws IOException {
      program.close();
      FileSystemUtils.deleteRecursively(temp);
    }
  }

  private static final class Script extends SmallExample {
    private final String command = DocPage.command(PAGE, "curl/onboard").strip();
    private final URI mock;
    private final Program program;

    Script(URI mock) throws IOException {
      this.mock = mock;
      program = new Program(bash(command, mock));
    }

    @Override
    URI connect() throws IOException {
      return URI.create(program.readLine().replace("Register at ", ""));
    }

    @Override
    String land(URI landing) throws Exception {
      program.type(landing.toString());
      return printed(program.awaitEnd());
    }

    @Override
    String again(URI landing) throws Exception {
      String userId = landing.getQuery().replaceFirst(".*userId=", "");
      return printed(Program.run(bash(command + " " + userId, mock)));
    }

    @Override
    public void close() throws IOException {
      program.close();
    }

    private static String printed(Ending end) {
      assertThat(end.exitCode() == 0).isEqualTo(end.output().contains("Connected"));
      return end.output() + end.errors();
    }
  }
}
