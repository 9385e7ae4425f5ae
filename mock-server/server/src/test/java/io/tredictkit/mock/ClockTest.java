package io.tredictkit.mock;

import static io.tredictkit.mock.RunningMock.T0;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class ClockTest extends HttpTest {
  @ParameterizedTest
  @CsvSource({
    "500ms,        2024-01-31T10:00:00.500Z",
    "10s,          2024-01-31T10:00:10.000Z",
    "61m,          2024-01-31T11:01:00.000Z",
    "2 h,          2024-01-31T12:00:00.000Z",
    "30d,          2024-03-01T10:00:00.000Z",
    "pt61m,        2024-01-31T11:01:00.000Z",
    "P1DT2H,       2024-02-01T12:00:00.000Z",
    "P2W,          2024-02-14T10:00:00.000Z",
    "P1M,          2024-02-29T10:00:00.000Z",
    "p1y1m,        2025-02-28T10:00:00.000Z",
    "PT0.0019S,    2024-01-31T10:00:00.001Z",
    "5 seconds,    2024-01-31T10:00:05.000Z",
    "1 second,     2024-01-31T10:00:01.000Z",
    "2 Minutes,    2024-01-31T10:02:00.000Z",
    "90min,        2024-01-31T11:30:00.000Z",
    "2\u00a0hours, 2024-01-31T12:00:00.000Z",
    "2H,           2024-01-31T12:00:00.000Z",
    "hour,         2024-01-31T11:00:00.000Z",
    "2 weeks,      2024-02-14T10:00:00.000Z",
    "1 month,      2024-02-29T10:00:00.000Z",
    "2 years,      2026-01-31T10:00:00.000Z",
    "0s,           2024-01-31T10:00:00.000Z"
  })
  void durationsAreReadAsPeopleTypeThem(String duration, String now) {
    assertThat(partner.advance(duration)).isEqualTo(now);
  }

  @ParameterizedTest
  @CsvSource({
    "2025-03-01,                     2025-03-01T00:00:00.000Z",
    "2025-03-01 08:30,               2025-03-01T08:30:00.000Z",
    "2025-03-01t08:30:05z,           2025-03-01T08:30:05.000Z",
    "2025-03-01T08:30:05.123456789Z, 2025-03-01T08:30:05.123Z",
    "2025-03-01T08:30:00+01:00,      2025-03-01T07:30:00.000Z",
    "2025-03-01T08:30:00-0130,       2025-03-01T10:00:00.000Z",
    "2025-03-01 08:30:00+02,         2025-03-01T06:30:00.000Z",
    "2000-01-01,                     2000-01-01T00:00:00.000Z",
    "2099-12-31T23:59:59.999Z,       2099-12-31T23:59:59.999Z"
  })
  void instantsAreReadAsPeopleTypeThem(String typed, String now) {
    assertThat(change("{'now':'" + typed + "'}").expect(200).field("now")).isEqualTo(now);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "60",
        "1M",
        "1 M",
        "m",
        "ms",
        "5 fortnights",
        "9999999999 months",
        "P",
        "PT",
        "P1H",
        "-1h",
        "PT-1H",
        "1.5h",
        "P76Y",
        "P2000000000Y",
        "9999999999999999d",
        "99999999999999999999s",
        "PT9223372036854775807S"
      })
  void badDurationIsNamedAndChangesNothing(String duration) {
    assertRefused("{'advance':'" + duration + "','frozen':false}", "advance");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "2025-02-30", "01/02/2025", "1999-12-31", "2100-01-01", "1735689600"})
  void badInstantIsNamedAndChangesNothing(String instant) {
    assertRefused("{'now':'" + instant + "','frozen':false}", "now");
  }

  @ParameterizedTest
  @CsvSource({"5 seconds,PT5S", "minute,PT1M", "250 milliseconds,PT0.25S", "2 s,PT2S", "pt3s,PT3S"})
  void everyDurationIsReadAlike(String typed, String iso) {
    String settings = "{'rateLimit':{'per':'?'},'assumptions':{'eventListLag':'?'}}";
    String late = "{'operation':'remove-user','status':504,'when':'late','lateBy':'?','delay':'?'}";
    String brief = "{'operation':'init-register-handshake','expiresIn':'?'}";

    JsonNode changed =
        partner.control("PATCH", "", settings.replace("?", typed)).expect(200).json();
    partner.fault(late.replace("?", typed));
    partner.fault(brief.replace("?", typed));

    JsonNode faults = partner.read("/faults");
    assertThat(
            List.of(
                changed.findValue("per"),
                changed.findValue("eventListLag"),
                faults.findValue("lateBy"),
                faults.findValue("delay"),
                faults.findValue("expiresIn")))
        .extracting(JsonNode::asString)
        .containsOnly(iso);
  }

  @Test
  void nowAndAdvanceExcludeEachOther() {
    assertRefused("{'now':'2025-01-01','advance':'1h'}", "now and advance");
  }

  @Test
  void clockGoesBackOnlyWithoutAHandshakeOrAnAthleteWhoWasEverLinked() {
    partner.control("POST", "/users", "").expect(201);
    change("{'now':'2023-01-01'}").expect(200);
    partner.control("POST", "/users", "{'userId':'u1','state':'linked'}").expect(201);
    partner.control("DELETE", "/users/u1", "").expect(204);
    assertThat(change("{'now':'2022-01-01'}").problem(409)).contains("now");

    partner.control("POST", "/reset", "").expect(204);
    partner.newCode();
    change("{'now':'" + T0 + "'}").expect(200);
    change("{'now':'2022-01-01','frozen':false}").problem(409);
    assertUntouched();
  }

  private void assertRefused(String body, String field) {
    assertThat(change(body).problem(400)).startsWith(field);
    assertUntouched();
  }

  private void assertUntouched() {
    assertThat(partner.read("/clock")).isEqualTo(Reply.json("{'now':'" + T0 + "','frozen':true}"));
  }

  private Reply change(String body) {
    return partner.control("POST", "/clock", body);
  }
}
