package io.tredictkit.mock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tredictkit.mock.launch.settings.Flags;
import io.tredictkit.mock.launch.settings.Mistake;
import io.tredictkit.mock.launch.settings.Settings;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.web.Access;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;

/** Whatever comes in, the answer is no 500, nothing is printed, and the log gets one line. */
class FuzzTest {
  /** -Dfuzz.seed and -Dfuzz.rounds make a longer run. */
  private static final int ROUNDS =
      Integer.getInteger("fuzz.rounds", Boolean.getBoolean("long") ? 1_500 : 300);

  private final Mutator mutator = new Mutator(Long.getLong("fuzz.seed", 20240131));
  private final List<String> log = Collections.synchronizedList(new ArrayList<>());
  private final RunningMock mock =
      new RunningMock(new Sandboxes(InstantSource.system()), new Access.Local(), log::add);
  private final TestPartner partner = mock.partner("{'rateLimit':{'enabled':false}}");
  private final String own = "/_mock/partners/" + partner.clientId();

  private final PrintStream usualErrors = System.err;
  private final ByteArrayOutputStream errors = new ByteArrayOutputStream();
  private final Set<Integer> statuses = new TreeSet<>();

  @BeforeEach
  void watchErrors() {
    System.setErr(new PrintStream(errors, true, UTF_8));
  }

  @AfterEach
  void nothingWasPrintedAndNoLogLineForged() {
    mock.close();
    System.setErr(usualErrors);
    assertThat(errors.toString(UTF_8)).isEmpty();
    assertThat(log).allMatch(line -> line.matches("[0-9]{3} [ -~]*"));
  }

  @Test
  void durationsAndInstants() {
    var durations =
        List.of("P1Y2M3W4DT5H6M7.5S", "pt61m", "500ms", "30d", "PT9223372036854775807S");
    var instants = List.of("2024-01-31T10:00:00.123+01:00", "2099-12-31 23:59", "2024-02-29");
    for (int i = 0; i < ROUNDS; i++) {
      String duration =
          JsonMapper.shared().writeValueAsString(mutator.text(mutator.pick(durations)));
      String instant = JsonMapper.shared().writeValueAsString(mutator.text(mutator.pick(instants)));
      switch (i % 5) {
        case 0 -> post("POST", own + "/clock", "{\"advance\":" + duration + "}");
        case 1 -> post("PATCH", own, "{\"rateLimit\":{\"per\":" + duration + "}}");
        case 2 -> post("POST", own + "/faults", "{\"delay\":" + duration + "}");
        case 3 -> post("POST", own + "/clock", "{\"now\":" + instant + "}");
        default -> post("POST", own + "/users", "{\"state\":\"active\",\"since\":" + instant + "}");
      }
    }
    assertThat(statuses).contains(200, 201, 400);
  }

  @Test
  void controlBodies() {
    var requests =
        List.of(
            List.of(
                "/_mock/partners",
                """
                {"clientSecret":"s","name":"Zoë","landingUrl":"http://a:1/?b#c","seed":42,
                "clock":{"now":"2024-01-31","frozen":true},"rateLimit":{"requests":5,"per":"1m"},
                "assumptions":{"codesReusable":true},"users":[{"state":"active"},{"email":"a@b.c"}]}"""),
            List.of(
                own + "/users", "{\"password\":\"p\",\"firstName\":\"F\",\"state\":\"linked\"}"),
            List.of(
                own + "/faults", "{\"status\":503,\"probability\":0.5,\"times\":2,\"body\":\"b\"}"),
            List.of(
                "/_mock/handshakes/" + partner.newCode() + "/complete",
                "{\"outcome\":\"forged\",\"userId\":\"u1\"}"));
    for (int i = 0; i < 2 * ROUNDS; i++) {
      List<String> request = mutator.pick(requests);
      send("POST", request.get(0), mutator.bytes(request.get(1)));
    }
    assertThat(statuses).contains(200, 201, 400);
  }

  @Test
  void formPosts() {
    partner.control("PATCH", "", "{'assumptions':{'codesReusable':true}}").expect(200);
    String form = "/register/?registerCode=" + partner.newCode();
    for (int i = 0; i < ROUNDS; i++) {
      String fields =
          "action=%s&firstName=Zo%%C3%%AB&lastName=M&email=a%d%%40b.c&password=long-enough"
                  .formatted(mutator.pick(List.of("register", "login", "accept")), i)
              + "&gender=male&birthYear=1990&terms=on";
      send("POST", form, mutator.bytes(fields));
    }
    assertThat(statuses).contains(303, 400, 422);
  }

  @Test
  void basicHeadersAndPaths() throws IOException {
    var paths =
        List.of(
            "/user/partner/activate-user/u1",
            own + "/requests?userId=a",
            "/_mock/ui/overview?page=1&search=a");
    for (int i = 0; i < ROUNDS; i++) {
      String path = "/user/partner/event-list";
      String header = partner.authorization();
      switch (i % 3) {
        case 0 -> header = mutator.text(header);
        case 1 ->
            header =
                "Basic "
                    + Base64.getEncoder()
                        .encodeToString(mutator.bytes(partner.clientId() + ":" + partner.secret()));
        default -> path = mutator.text(mutator.pick(paths));
      }
      String head = "GET " + path + " HTTP/1.1\r\nHost: localhost\r\nAuthorization: " + header;
      String answer = mock.raw(head);
      // A line break after the path makes it HTTP/0.9, whose answers have no status.
      if (answer.startsWith("HTTP/")) {
        note(Integer.parseInt(answer.substring(9, 12)), head);
      }
    }
    assertThat(statuses).contains(200, 400, 401, 404);
  }

  @Test
  void configFiles(@TempDir Path temp) throws IOException {
    String yaml = Files.readString(Path.of("../sample-config.yaml")).replaceAll(" *#.*", "");
    String anchors =
        "partners:\n- &a {name: \"x\", rateLimit: {per: 1m}}\n- <<: *a\n  name: |\n   y";
    String json = "{\"partners\": [{\"seed\": 1, \"users\": [{\"since\": \"2024-01-31\"}]}]}";
    Path file = temp.resolve("config");
    String[] flags = {"--config", file.toString()};
    int accepted = 0;
    for (int i = 0; i < ROUNDS; i++) {
      byte[] text = mutator.bytes(mutator.pick(List.of(yaml, anchors, json)));
      Files.write(file, text);
      Throwable thrown = catchThrowable(() -> Settings.of(Flags.parse(flags, Map.of())));
      if (thrown == null) {
        accepted++;
      } else {
        assertThat(thrown)
            .as("%s", new String(text, UTF_8))
            .isInstanceOf(Mistake.class)
            .hasMessageFindingMatch(", line [1-9][0-9]*: |has no \"partners\"");
      }
    }
    assertThat(accepted).isBetween(1, ROUNDS / 2);
  }

  @Test
  void namesAndPathsCannotForgeALogLine() throws IOException {
    String forged = "x\\r\\n200 GET /forged\\u001b[2J\\u2028<b>";
    partner.control("PATCH", "", "{'name':'%s','%<s':1}".formatted(forged)).expect(400);
    String user = "{'firstName':'%s','email':'%<s@b.c'}".formatted(forged);
    partner.control("POST", "/users", user).expect(400);
    partner.activate("%0D%0A200%20GET%20forged%1B").expect(400);
    mock.get("/_mock/partners/%0A200%20GET%20forged").expect(404);
    mock.raw("GET /\u001b[2J\u0085200 HTTP/1.1\r\nHost: localhost");

    mock.close();
    assertThat(log).as("one for each request, the partner's creation included").hasSize(6);
  }

  private void post(String method, String path, String body) {
    send(method, path, body.getBytes(UTF_8));
  }

  private void send(String method, String path, byte[] body) {
    var request = mock.request(path).header("Content-Type", Browser.URL_ENCODED);
    Reply reply = mock.send(request.method(method, BodyPublishers.ofByteArray(body)));
    note(reply.status(), path + " " + new String(body, UTF_8));
  }

  /** 505 is the right answer to a request line with an unknown HTTP version. */
  private void note(int status, String input) {
    assertThat(status < 500 || status == 505).as("%d for %s%n%s", status, input, errors).isTrue();
    statuses.add(status);
  }
}
