package io.tredictkit.mock;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LateEffectsTest extends HttpTest {
  private static final String LATE = "'times':1,'status':504,'when':'late','lateBy':'30s'";

  @Test
  void activationLandsAtItsOwnTimeHoweverFarTheClockJumps() {
    partner.link("u");
    Reply armed = partner.control("POST", "/faults", "{'operation':'activate-user'," + LATE + "}");
    assertThat(List.of(armed.field("when"), armed.field("lateBy")))
        .containsExactly("late", "PT30S");

    assertThat(partner.activate("u").expect(504).reason()).contains("will run 30s later");
    partner.control("DELETE", "/faults", "").expect(204);
    partner.advance("29999ms");
    assertThat(partner.state("u")).isEqualTo("linked");
    partner.advance("30d");

    assertThat(partner.read("/requests?userId=u").get("requests").get(1))
        .isEqualTo(
            Reply.json(
                """
                {'at':'2024-01-31T10:00:30.000Z','operation':'activate-user','method':'GET',
                 'path':'/user/partner/activate-user/u','userId':'u','status':200,'faultId':'f1',
                 'reason':'the late effect of the scripted fault f1 landed','late':true}"""));
    assertThat(partner.assigned("u"))
        .containsExactly("2024-01-31T10:00:30.000Z", "2024-02-29T10:00:30.000Z");
  }

  @Test
  void lateActivationAfterARetryIsASecondOne() {
    partner.link("u");
    partner.fault("{'operation':'activate-user'," + LATE + "}");
    partner.activate("u").expect(504);
    partner.activate("u").expect(200);
    assertThat(partner.read("/findings").get("findings")).isEmpty();

    partner.advance("30s");

    assertThat(partner.read("/findings").findValuesAsString("kind"))
        .containsExactly("activated-twice");
  }

  @Test
  void lateEffectMeetsTheStateOfItsMoment() {
    partner.link("u");
    partner.fault("{'operation':'remove-user'," + LATE + "}");
    partner.fault("{'operation':'activate-user'," + LATE + "}");
    partner.remove("u").expect(504);
    partner.activate("u").expect(504);

    partner.advance("1m");

    assertThat(partner.state("u")).isEqualTo("removed");
    assertThat(partner.journal().findValuesAsString("status")).endsWith("504", "504", "200", "403");
    assertThat(partner.journal().findValuesAsString("reason"))
        .last()
        .asString()
        .contains("landed; userId u was removed");
  }

  @Test
  void resetDiscardsIt() {
    TestPartner own = mock.partner("{'users':[{'userId':'u','state':'linked'}]}");
    own.fault("{'operation':'activate-user'," + LATE + "}");
    own.activate("u").expect(504);

    own.control("POST", "/reset", "").expect(204);
    own.advance("1h");

    assertThat(own.state("u")).isEqualTo("linked");
  }

  @Test
  void onARunningClockItLandsThoughNobodyCalls() {
    TestPartner own = mock.partnerExactly("{'users':[{'userId':'u','state':'linked'}]}");
    own.fault("{'operation':'activate-user','status':504,'when':'late','lateBy':'300ms'}");
    own.activate("u").expect(504);

    own.control("GET", "/users/u?waitFor=active&timeout=60s", "").expect(200);

    List<Instant> times =
        own.journal().findValuesAsString("at").stream().map(Instant::parse).toList();
    assertThat(times).containsExactly(times.get(0), times.get(0).plusMillis(300));
  }

  @Test
  void restartDiscardsOneThatIsPendingAndKeepsOneThatHasLanded(@TempDir Path directory)
      throws IOException {
    try (var stored = new StoredMock(directory)) {
      TestPartner own =
          stored.mock.partner(
              "{'clientId':'p','clientSecret':'s','users':[{'userId':'u','state':'linked'}]}");
      own.fault("{'operation':'activate-user'," + LATE + "}");
      own.fault("{'operation':'remove-user'," + LATE + "}");
      own.activate("u").expect(504);
      own.advance("30s");
      own.remove("u").expect(504);

      stored.restart();
      stored.partner("p", "s").advance("1h");

      assertThat(stored.partner("p", "s").state("u")).isEqualTo("active");
    }
  }

  @Test
  void shortLivedHandshakeSaysSoAndExpires() {
    partner.fault("{'operation':'init-register-handshake','times':1,'expiresIn':'2s'}");
    Reply brief = partner.handshake();
    assertThat(brief.field("expiresAt")).isEqualTo("2024-01-31T10:00:02.000Z");
    assertThat(partner.handshake().field("expiresAt")).isEqualTo("2024-01-31T11:00:00.000Z");

    partner.advance("2s");

    partner.complete(brief.field("registerCode"), "").problem(410);
    assertThat(partner.journal().findValuesAsString("faultId")).containsExactly("f1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'operation':'activate-user','status':504,'when':'late'                   | lateBy is needed
          'operation':'activate-user','status':504,'lateBy':'1s'                   | lateBy needs
          'operation':'activate-user','delay':'1s','when':'late','lateBy':'1s'     | status or drop is needed
          'operation':'event-list','drop':true,'when':'late','lateBy':'1s'         | operation must be activate-user
          'drop':true,'when':'late','lateBy':'1s'                                  | operation must be activate-user
          'operation':'remove-user','drop':true,'when':'late','lateBy':'99999999d' | lateBy must be from 0
          'operation':'link','lateBy':'1s'                                         | lateBy does not go with link
          'expiresIn':'2s'                                                         | operation must be init-register
          'operation':'init-register-handshake','expiresIn':'61m'                  | at most 1 hour
          'operation':'init-register-handshake','expiresIn':'1s','status':500      | expiresIn does not go with
          """)
  void faultThatMakesNoSenseIsRefused(String fields, String cause) {
    assertThat(partner.control("POST", "/faults", "{" + fields + "}").problem(400)).contains(cause);
  }
}
