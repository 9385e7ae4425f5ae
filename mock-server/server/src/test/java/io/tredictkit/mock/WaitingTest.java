package io.tredictkit.mock;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.budget.Budget;
import io.tredictkit.mock.sandbox.lifecycle.Store;
import io.tredictkit.mock.web.Access;
import java.io.IOException;
import java.net.Socket;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaitingTest extends HttpTest {
  @Test
  void athleteWhoHasTheStateIsShownAtOnce() {
    partner.link("u");

    assertThat(partner.read("/users/u?waitFor=linked&timeout=0s"))
        .isEqualTo(partner.read("/users/u"));
  }

  @Test
  void whenTheTimeIsUpItSaysWhatHappenedInstead() {
    partner.link("u");
    partner.fault("{'status':503}");
    partner.activate("u").expect(503);

    assertThat(partner.control("GET", "/users/u?waitFor=active&timeout=20ms", "").problem(409))
        .startsWith("userId u is linked, and did not become active within 20ms")
        .contains("GET /user/partner/activate-user/u -> 503 (the scripted fault f1");
  }

  @Test
  void waitingRequestsHoldNoThreadAndSeeAStateThatPasses() throws IOException {
    partner.link("u");
    List<Socket> waiting = fillEveryPlace(mock, partner);
    assertThat(
            Thread.getAllStackTraces().values().stream()
                .filter(stack -> Arrays.toString(stack).contains("DispatcherServlet"))
                .count())
        .isLessThan(250);

    partner.activate("u").expect(200);
    partner.remove("u").expect(200);

    List<String> answers = answers(waiting);
    assertThat(answers).filteredOn(answer -> answer.contains("\"state\":\"active\"")).hasSize(500);
    assertThat(partner.control("GET", "/users/u?waitFor=active&timeout=0s", "").problem(409))
        .contains("is removed");
  }

  @ParameterizedTest
  @CsvSource({"POST,/reset,was reset", "DELETE,'',was deleted", "STOP,'',is stopping"})
  void waitEndsWithThePartnerOrTheMock(String method, String path, String cause)
      throws IOException {
    // With room for one waiting request, so that a refusal shows that the other one waits.
    var sandboxes = new Sandboxes(InstantSource.system(), Store.NONE, new Budget(300_000));
    try (var small = new RunningMock(sandboxes, new Access.Local(), null)) {
      TestPartner own = small.partner("{'users':[{'userId':'u'}]}");
      List<Socket> waiting = List.of(begin(small, own), begin(small, own));
      awaitAnAnswer(waiting);

      if (method.equals("STOP")) {
        sandboxes.alarms().close();
      } else {
        own.control(method, path, "").expect(204);
      }

      assertThat(answers(waiting))
          .anyMatch(one -> one.contains(cause))
          .anyMatch(one -> one.contains("out of memory"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "u?waitFor=activ, 400, waitFor must be one of active",
    "u?waitFor=, 400, waitFor must be one of active",
    "u?waitfor=active, 400, waitfor does nothing by itself",
    "u?timeout=1s, 400, timeout does nothing by itself",
    "u?waitFor=active&timeout=61s, 400, at most 60s",
    "u?waitFor=active&timeout=5, 400, timeout must be a duration",
    "nobody?waitFor=active, 404, no athlete with the userId nobody"
  })
  void mistakeIsRefused(String target, int status, String cause) {
    partner.link("u");

    assertThat(partner.control("GET", "/users/" + target, "").problem(status)).contains(cause);
  }

  @Test
  void exhaustedWindowRefusesUntilItsEnd() {
    partner.advance("150s");
    partner.control("POST", "/rate-limit/exhaust", "").expect(204);

    assertThat(partner.eventList().expect(429).reason())
        .contains("600 per minute", "advance it by 30s");
    partner.advance("30s");
    partner.eventList().expect(200);

    partner.control("PATCH", "", "{'rateLimit':{'enabled':false}}").expect(200);
    assertThat(partner.control("POST", "/rate-limit/exhaust", "").problem(409))
        .contains("turned off");
  }

  /** One more than there are places. Its refusal shows that all the others wait. */
  private static List<Socket> fillEveryPlace(RunningMock mock, TestPartner partner)
      throws IOException {
    List<Socket> waiting = new ArrayList<>();
    for (int i = 0; i < 501; i++) {
      waiting.add(begin(mock, partner));
    }
    awaitAnAnswer(waiting);
    return waiting;
  }

  private static Socket begin(RunningMock mock, TestPartner partner) throws IOException {
    return mock.begin(
        "GET /_mock/partners/%s/users/u?waitFor=active&timeout=60s HTTP/1.1\r\nHost: localhost"
            .formatted(partner.clientId()));
  }

  private static void awaitAnAnswer(List<Socket> waiting) throws IOException {
    // The timeout gives an answer at the latest.
    for (int i = 0; waiting.get(i % waiting.size()).getInputStream().available() == 0; i++) {
      LockSupport.parkNanos(100_000);
    }
  }

  private static List<String> answers(List<Socket> waiting) throws IOException {
    List<String> answers = new ArrayList<>();
    for (Socket socket : waiting) {
      answers.add(RunningMock.answer(socket));
    }
    return answers;
  }
}
