package io.tredictkit.mock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.athletes.AthleteState;
import io.tredictkit.mock.sandbox.athletes.NewAthlete;
import io.tredictkit.mock.sandbox.lifecycle.ConfiguredPartner;
import io.tredictkit.mock.sandbox.lifecycle.NewPartner;
import io.tredictkit.mock.sandbox.partner.Partner;
import io.tredictkit.mock.web.Access;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The limits of a whole server. Those of one feature are tested with that feature. */
class LimitsTest {
  private final Sandboxes sandboxes = new Sandboxes(InstantSource.system());
  private final RunningMock mock = new RunningMock(sandboxes, new Access.Local(), null);

  @AfterEach
  void stop() {
    mock.close();
  }

  @Test
  void serverHasAtMost10000Partners() {
    for (int i = 1; i < 10_000; i++) {
      sandboxes.create(new NewPartner(Partner.withDefaults("p" + i), 1L, null, true, List.of()));
    }
    mock.control("POST", "/partners", "{'clientId':'p1'}").problem(409);
    TestPartner last = mock.partner();

    assertThat(mock.control("POST", "/partners", "{'clientId':'next'}").problem(409))
        .contains("limit of 10,000 partners");
    mock.get("/_mock/partners/next").problem(404);

    last.control("DELETE", "", "").expect(204);
    mock.partner("{'clientId':'next'}");
  }

  @Test
  void serverHasAtMost200000AthletesHoweverTheyCome() {
    TestPartner big = mock.partner(withUsers(199_998));
    TestPartner other = mock.partner("{'users':[{'userId':'old'}]}");
    mock.control("POST", "/partners", withUsers(2)).problem(409);
    other.control("POST", "/users", "{}").expect(201);
    String code = other.newCode();

    for (Reply refused :
        List.of(
            big.control("POST", "/users", "{}"),
            other.complete(code, "{}"),
            other.complete(code, "{'outcome':'error'}"),
            mock.control("POST", "/partners", withUsers(1)))) {
      assertThat(refused.problem(409)).contains("limit of 200,000 athletes");
    }
    assertThat(new Browser(mock, code).register().expect(409).page().text()).contains("200,000");
    assertThat(other.read("/users").get("users")).hasSize(2);
    other.complete(code, "{'userId':'old'}").expect(200);

    other.control("POST", "/reset", "").expect(204);
    big.control("POST", "/users", "{}").expect(201);
    big.control("POST", "/users", "{}").problem(409);

    big.control("DELETE", "", "").expect(204);
    other.control("DELETE", "", "").expect(204);
    assertThat(mock.control("POST", "/partners", withUsers(200_001)).problem(409))
        .contains("limit of 200,000 athletes");
    mock.partner(withUsers(200_000));
  }

  @Test
  void startGoesPastTheLimitsWhichThenHoldAgain() {
    List<ConfiguredPartner> partners = new ArrayList<>();
    var athletes =
        nCopies(20, new NewAthlete(null, null, null, null, null, AthleteState.LINKED, null));
    while (partners.size() <= 10_000) {
      var setup =
          new NewPartner(Partner.withDefaults("p" + partners.size()), 1L, null, true, athletes);
      partners.add(new ConfiguredPartner(setup, partner -> partner, false));
    }

    sandboxes.start(List.of(), partners);

    assertThat(mock.get("/_mock/partners/p10000/users").json().get("users")).hasSize(20);
    assertThat(mock.control("POST", "/partners", "{}").problem(409)).contains("10,000 partners");
    assertThat(mock.control("POST", "/partners/p1/users", "{}").problem(409)).contains("200,000");
  }

  @Test
  void requestsHeadMayHave64KiB() throws IOException {
    String start = "GET /_mock/health HTTP/1.1\r\nHost: localhost\r\nX-Padding: ";
    int room = 64 * 1024 - start.length() - "\r\nConnection: close\r\n\r\n".length();

    assertThat(mock.raw(start + "x".repeat(room))).startsWith("HTTP/1.1 200");
    try (Socket socket = mock.begin(start + "x".repeat(room + 1))) {
      // Only the start, since the byte that the server has left unread resets the connection.
      assertThat(socket.getInputStream().readNBytes(200))
          .asString(UTF_8)
          .startsWith("HTTP/1.1 400")
          .contains("64 KiB");
    }
  }

  @Test
  void formMayHave64KiBAlsoIfItsLengthIsNotAnnounced() {
    String form = "/register/?registerCode=" + mock.partner().newCode();
    for (int size : List.of(65_536, 65_537)) {
      byte[] body = ("x=" + "y".repeat(size - 2)).getBytes(UTF_8);
      mock.send(
              mock.request(form)
                  .header("Content-Type", Browser.URL_ENCODED)
                  .POST(BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body))))
          .expect(size == 65_536 ? 422 : 413);
    }
  }

  /** No field takes a list of lists, so the reader stops at the first and never gets deep. */
  @ParameterizedTest
  @ValueSource(ints = {32, 33, 1_000_000})
  void nestedBodyIsRefusedAtAnyDepth(int depth) {
    String body = "{'users':" + "[".repeat(depth - 1) + "]".repeat(depth - 1) + "}";

    assertThat(mock.control("POST", "/partners", body).problem(400))
        .isEqualTo("users[0] must be an object");
  }

  @Test
  void onlyAScriptedBodyMayBeHuge() {
    TestPartner partner = mock.partner();
    String huge = "x".repeat(16 * 1024 * 1024 - "{'status':500,'body':''}".length());

    assertThat(partner.control("PATCH", "", "{'name':'" + huge + "'}").problem(400))
        .isEqualTo("name is too large");
    partner.fault("{'status':500,'body':'" + huge + "'}");
    assertThat(partner.eventList().expect(500).text().length()).isEqualTo(huge.length());
  }

  private static String withUsers(int count) {
    return "{'users':" + nCopies(count, "{}") + "}";
  }
}
