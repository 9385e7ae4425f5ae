package io.tredictkit.mock;

import static io.tredictkit.mock.RunningMock.answer;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Answers that a fault holds back. The long delays here never run out. */
@Timeout(120)
class DelaysTest extends HttpTest {
  @Test
  void usualAnswerComesNoSoonerThanItsDelayAndTheConnectionServesOn() {
    partner.fault("{'delay':'200ms','times':1}");

    long start = System.nanoTime();
    Reply late = partner.handshake();

    assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofMillis(200));
    assertThat(late.field("registerCode")).matches(CODE);
    assertThat(late.reason()).isNull();
    assertThat(late.header("Cache-Control")).isEqualTo("no-store");
    assertThat(partner.eventList().text()).isEqualTo("{}");
    assertThat(partner.journal()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{'delay':'5m'}                             | active | (?s)HTTP/1.1 200.*OK",
        "{'delay':'5m','status':503}                | linked | (?s)HTTP/1.1 503.*",
        "{'delay':'5m','status':503,'when':'after'} | active | (?s)HTTP/1.1 503.*",
        "{'delay':'5m','drop':true}                 | linked | \"\"",
        "{'delay':'5m','drop':true,'when':'after'}  | active | \"\""
      })
  void operationRunsOnArrivalAndAResetSendsTheAnswer(String fault, String state, String answer)
      throws IOException {
    TestPartner ready = mock.partner("{'users':[{'userId':'u1','state':'linked'}]}");
    ready.fault(fault);

    Socket waiting = begin(ready, "activate-user/u1", 1).get(0);
    assertThat(ready.state("u1")).isEqualTo(state);
    assertThat(waiting.getInputStream().available()).isZero();
    ready.control("POST", "/reset", "").expect(204);

    assertThat(answer(waiting)).matches(answer);
    assertThat(ready.state("u1")).isEqualTo("linked");
    assertThat(ready.journal()).isEmpty();
  }

  @Test
  void delayedListShowsTheStateOnArrivalAndADeleteSendsIt() throws IOException {
    partner.fault("{'delay':'5m','times':1}");
    Socket waiting = begin(partner, "event-list", 1).get(0);
    partner.link("u1");

    partner.control("DELETE", "", "").expect(204);

    assertThat(answer(waiting)).startsWith("HTTP/1.1 200").endsWith("\r\n\r\n{}");
  }

  @ParameterizedTest
  @CsvSource({"activate-user/nobody,404", "activate-user/..,400", "activate-user/a;%zz,400"})
  void refusalIsDelayedWithItsReason(String path, int status) throws IOException {
    partner.fault("{'delay':'1ms'}");

    assertThat(answer(mock.begin(partner.head("GET", path))))
        .startsWith("HTTP/1.1 " + status)
        .containsOnlyOnce("X-Mock-Reason")
        .contains("userId");
  }

  /** Tomcat has 200 threads, so the last 300 of these could not even arrive if each held one. */
  @Test
  void fiveHundredWaitWithoutAThreadAndTheNextIsAnsweredAtOnce() throws IOException {
    TestPartner other = mock.partner();
    other.fault("{'delay':'5m','operation':'event-list'}");
    partner.fault("{'delay':'5m'}");
    List<Socket> waiting = begin(partner, "event-list", 500);

    other.handshake();
    assertThat(other.eventList().expect(200).reason()).contains("limit of 500");
    assertThat(other.journal().at("/1/reason").asString()).contains("limit of 500");
    other.control("POST", "/reset", "").expect(204);
    for (Socket socket : waiting) {
      assertThat(socket.getInputStream().available()).isZero();
    }
    // A caller who has given up must not keep a place.
    for (Socket impatient : waiting.subList(0, 250)) {
      impatient.close();
    }
    partner.control("POST", "/reset", "").expect(204);

    for (Socket socket : waiting.subList(250, 500)) {
      assertThat(answer(socket)).startsWith("HTTP/1.1 200").doesNotContain("X-Mock-Reason");
    }
    partner.fault("{'delay':'5m'}");
    List<Socket> next = begin(partner, "event-list", 500);
    partner.control("DELETE", "", "").expect(204);
    for (Socket socket : next) {
      assertThat(answer(socket)).startsWith("HTTP/1.1 200").doesNotContain("X-Mock-Reason");
    }
  }

  @Test
  void callersWhoHangUpGiveTheirPlacesToTheNext() throws IOException {
    TestPartner other = mock.partner();
    other.fault("{'delay':'5m'}");
    partner.fault("{'delay':'5m'}");
    List<Socket> waiting = begin(partner, "event-list", 500);
    for (Socket impatient : waiting.subList(1, 500)) {
      // Some leave with a reset, and some in good order.
      impatient.setSoLinger(impatient.getLocalPort() % 2 == 0, 0);
      impatient.close();
    }

    List<Socket> next = begin(other, "event-list", 400);

    assertThat(other.journal().findValues("reason")).isEmpty();
    assertThat(waiting.get(0).getInputStream().available()).isZero();
    other.control("DELETE", "", "").expect(204);
    partner.control("DELETE", "", "").expect(204);
    next.add(waiting.get(0));
    for (Socket socket : next) {
      assertThat(answer(socket)).startsWith("HTTP/1.1 200").endsWith("{}");
    }
  }

  @Test
  void callerWhoClosesOnlyItsSendingHalfIsStillDelayed() throws IOException {
    partner.fault("{'delay':'200ms'}");
    long start = System.nanoTime();

    assertThat(mock.raw(partner.head("GET", "event-list"))).startsWith("HTTP/1.1 200");
    assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofMillis(200));
  }

  @Test
  void resetThatRacesWithArrivalLeavesNobodyWaiting() throws Exception {
    for (int round = 0; round < 50; round++) {
      partner.fault("{'delay':'5m'}");

      var statuses =
          Race.of(
              8,
              i -> (i == 0 ? partner.control("POST", "/reset", "") : partner.eventList()).status());

      assertThat(statuses).containsEntry(200, 7);
    }
  }

  /** Returns once the journal shows that all the calls have arrived. */
  private static List<Socket> begin(TestPartner partner, String path, int calls)
      throws IOException {
    List<Socket> sockets = new ArrayList<>();
    while (sockets.size() < calls) {
      sockets.add(mock.begin(partner.head("GET", path)));
    }
    while (partner.journal().size() < calls) {
      Thread.onSpinWait();
    }
    return sockets;
  }
}
