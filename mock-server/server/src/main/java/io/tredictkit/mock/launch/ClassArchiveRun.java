package io.tredictkit.mock.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tredictkit.mock.launch.server.HttpCall;
import io.tredictkit.mock.launch.settings.DemoPartner;
import io.tredictkit.mock.launch.settings.Flags;
import io.tredictkit.mock.launch.settings.Settings;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import org.springframework.http.HttpHeaders;
import tools.jackson.databind.json.JsonMapper;

/**
 * Starts a mock on a free loopback port, onboards an athlete and exits. {@code mock-server/run} has
 * the JVM archive the classes that this loads, and later starts read them from that archive.
 */
final class ClassArchiveRun {
  private static final HttpCall AS_DEMO =
      new HttpCall(
          Duration.ofSeconds(30),
          Map.of(
              HttpHeaders.AUTHORIZATION,
              "Basic " + HttpHeaders.encodeBasicAuth("demo", DemoPartner.SECRET, UTF_8)),
          null);

  private ClassArchiveRun() {}

  public static void main(String[] args) throws IOException {
    // Without the environment, whose variables are meant for the real start.
    URI mock = Main.start(Settings.of(Flags.parse(new String[] {"--port", "0"}, Map.of())));
    send("POST", mock + "/_mock/partners", "{\"clientId\":\"sample\"}");
    String code =
        field(send("GET", mock + "/user/partner/init-register-handshake", ""), "registerCode");
    send("GET", mock + "/register/?registerCode=" + code, "");
    String userId =
        field(send("POST", mock + "/_mock/handshakes/" + code + "/complete", ""), "userId");
    send("GET", mock + "/user/partner/activate-user/" + userId, "");
    send("GET", mock + "/user/partner/event-list", "");
    System.exit(0);
  }

  private static String send(String method, String url, String body) throws IOException {
    HttpCall.Answer answer = AS_DEMO.send(method, URI.create(url), body);
    if (answer.status() / 100 != 2) {
      throw new IOException(method + " " + url + " was refused: " + answer);
    }
    return answer.body();
  }

  private static String field(String json, String name) {
    return JsonMapper.shared().readTree(json).required(name).asString();
  }
}
