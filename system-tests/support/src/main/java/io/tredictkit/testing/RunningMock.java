package io.tredictkit.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Base64;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The packaged mock as a process of its own, on a free loopback port. */
public final class RunningMock implements AutoCloseable {
  private static @Nullable RunningMock shared;

  public final Program program;
  private final URI url;

  public RunningMock(String... flags) throws IOException {
    this(command(flags));
  }

  public RunningMock(ProcessBuilder command) throws IOException {
    program = new Program(command);
    url = program.awaitReady();
  }

  /** The one mock that this JVM's tests share, which spares each a start. Do not close it. */
  public static synchronized RunningMock shared() {
    if (shared == null) {
      try {
        shared = new RunningMock();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      Runtime.getRuntime().addShutdownHook(new Thread(shared::stopAtExit));
    }
    return shared;
  }

  /** The shared mock, with its demo partner as at a start. For one test at a time. */
  public static RunningMock withFreshDemo() throws Exception {
    shared().reset("/_mock/partners/demo");
    return shared();
  }

  /** Flags that start with -X or -D go to the JVM. */
  public static ProcessBuilder command(String... flags) {
    ProcessBuilder command = Kit.mockJar("--port", "0", "--quiet");
    for (String flag : flags) {
      command.command().add(flag.matches("-[XD].*") ? 1 : command.command().size(), flag);
    }
    return command;
  }

  public URI url() {
    return url;
  }

  /** Gives a program the variables that lead the client to this mock. */
  public ProcessBuilder asDemoPartner(ProcessBuilder command) {
    command.environment().put("TREDICT_BASE_URL", url.toString());
    command.environment().put("TREDICT_CLIENT_ID", "demo");
    command.environment().put("TREDICT_CLIENT_SECRET", "demo-secret");
    return command;
  }

  public Reply send(String method, String path, String body, String... headers) throws Exception {
    return Http.send(method, url.resolve(path), body, headers);
  }

  /** Posts JSON, given as text or as a map. */
  public JsonNode post(String path, Object body, int status) throws Exception {
    String json = body instanceof String text ? text : Http.JSON.writeValueAsString(body);
    return Http.post(url.resolve(path), json, status).json();
  }

  public JsonNode get(String path, String... headers) throws Exception {
    Reply answer = send("GET", path, "", headers);
    assertThat(answer.status()).as(answer.body()).isEqualTo(200);
    return answer.json();
  }

  public void reset(String partnerPath) throws Exception {
    assertThat(send("POST", partnerPath + "/reset", "").status()).isEqualTo(204);
  }

  /** Calls the partner API. */
  public Reply call(String clientId, String secret, String method, String operation)
      throws Exception {
    return send(method, "/user/partner/" + operation, "", "Authorization", basic(clientId, secret));
  }

  /** Returns the new registerCode. */
  public String handshake(String clientId, String secret) throws Exception {
    return get("/user/partner/init-register-handshake", "Authorization", basic(clientId, secret))
        .required("registerCode")
        .asText();
  }

  /** From now on, the operation answers this partner with 200 and the given JSON. */
  public void answerWith(String clientId, String operation, String body) throws Exception {
    var fault =
        Map.of(
            "operation", operation, "status", 200, "body", body, "contentType", "application/json");
    post("/_mock/partners/" + clientId + "/faults", fault, 201);
  }

  public static String basic(String clientId, String secret) {
    return "Basic " + Base64.getEncoder().encodeToString((clientId + ":" + secret).getBytes(UTF_8));
  }

  @Override
  public void close() throws IOException {
    program.close();
  }

  private void stopAtExit() {
    try {
      close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
