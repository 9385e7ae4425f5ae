package io.tredictkit.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResponsesTest {
  static final String HANDSHAKE =
      """
      {"registerCode": "public", "authorizationCode": "privateCode",
       "expiresAt": "2024-01-31T12:00:00.500+01:00", "addedLater": {"a": [1]}}""";

  @AutoClose private final ScriptedServer server = new ScriptedServer();
  @AutoClose private final TredictClient client = server.builder().build();

  @Test
  void handshakeIsReadAndNewFieldsAreIgnored() {
    server.answer(200, HANDSHAKE);

    assertThat(client.initRegisterHandshake())
        .isEqualTo(new Handshake("public", "privateCode", Instant.parse("2024-01-31T11:00:00.5Z")));
  }

  @Test
  void eventListKeepsTheServersOrderAndHasNoNullLists() {
    server.answer(
        200,
        """
        {"zoe": {"activationDates": ["2024-01-03T10:00:00.000Z"], "removalDates": null, "new": 1,
                 "assignments": [{"months": 3, "assignedAt": "2024-01-02T10:00:00.000Z"}]},
         "abe": {}}""");

    EventList events = client.eventList();

    assertThat(events.users().keySet()).containsExactly("zoe", "abe");
    assertThat(events.user("zoe"))
        .contains(
            new UserEvents(
                List.of(Instant.parse("2024-01-03T10:00:00Z")),
                List.of(),
                List.of(new Assignment(3, Instant.parse("2024-01-02T10:00:00Z")))));
    assertThat(events.user("abe")).contains(new UserEvents(List.of(), List.of(), List.of()));
    assertThat(events.user("nobody")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "'','',false",
    "1,'',true",
    "'',1,false",
    "1,2,false",
    "1,1,false",
    "3 1,2,true",
    "3,4 2,false"
  })
  void athleteIsActiveWhenTheLatestActivationFollowsTheLatestRemoval(
      String activations, String removals, boolean active) {
    assertThat(new UserEvents(seconds(activations), seconds(removals), List.of()).isActive())
        .isEqualTo(active);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "null", "[]", "<html>Log in</html>", "\"ok\"", "{} {}", "{", "{a:{}}"})
  void bodyThatIsNotOneObjectIsInvalid(String body) {
    server.answer(200, body);

    assertThatThrownBy(client::eventList).isInstanceOf(InvalidResponseException.class);
    assertThatThrownBy(client::initRegisterHandshake).isInstanceOf(InvalidResponseException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          null                                                                      | entry
          []                                                                        | $.u1
          {"removalDates": "2024-01-03T10:00:00Z"}                                  | removalDates
          {"removalDates": [null]}                                                  | removalDates
          {"activationDates": ["yesterday"]}                                        | activationDates
          {"assignments": [{"months": 1}]}                                          | assignedAt
          {"assignments": [{"assignedAt": "2024-01-03T10:00:00Z"}]}                 | months
          {"assignments": [{"months": "1", "assignedAt": "2024-01-03T10:00:00Z"}]}  | months
          {"assignments": [{"months": 1.5, "assignedAt": "2024-01-03T10:00:00Z"}]}  | months
          """)
  void wrongEventIsInvalidAndNamed(String events, String named) {
    server.answer(200, "{\"u1\": " + events + "}");

    assertThatThrownBy(client::eventList)
        .isInstanceOf(InvalidResponseException.class)
        .hasMessageContaining(named);
  }

  @ParameterizedTest
  @CsvSource({
    "registerCode,renamed",
    "\"public\",true",
    "privateCode,''",
    "2024-01-31T12:00:00.500+01:00,privateCode"
  })
  void invalidHandshakeLeaksNoSecretIntoTheStackTrace(String good, String bad) {
    server.answer(200, HANDSHAKE.replace(good, bad));

    Throwable failure = catchThrowable(client::initRegisterHandshake);

    assertThat(failure).isInstanceOf(InvalidResponseException.class);
    var trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    assertThat(trace.toString()).doesNotContain("privateCode", ScriptedServer.SECRET);
  }

  @Test
  void bodyCutShortIsALostAnswerAndNotAnInvalidOne() {
    server.hangUpAfter("HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\n{\"u1\": {");

    assertThatThrownBy(client::eventList).isInstanceOf(TransportException.class);
  }

  @Test
  void bodyMayBeAsLargeAsTheLimitAndNoLarger() {
    var limited = server.builder().maxResponseBytes(10_000).build();
    server.first(Reply.of(200, "{}" + " ".repeat(9_998)), Reply.of(200, "{}" + " ".repeat(9_999)));

    assertThat(limited.eventList().users()).isEmpty();
    assertThatThrownBy(limited::eventList)
        .isInstanceOf(ResponseTooLargeException.class)
        .hasMessageContainingAll("maxResponseBytes", "10000");
    assertThat(server.requests).hasSize(2);
  }

  @Test
  void limitCountsTheUnzippedBody() throws IOException {
    var zipped = new ByteArrayOutputStream();
    try (var zip = new GZIPOutputStream(zipped)) {
      zip.write(("{}" + " ".repeat(1_000_000)).getBytes(StandardCharsets.UTF_8));
    }
    Reply bomb = Reply.of(200, zipped.toByteArray(), "Content-Encoding: gzip");
    server.first(bomb, bomb);

    assertThat(zipped.size()).isLessThan(10_000);
    assertThat(client.eventList().users()).isEmpty();
    assertThatThrownBy(server.builder().maxResponseBytes(10_000).build()::eventList)
        .hasMessageContaining("maxResponseBytes");
  }

  @ParameterizedTest
  @CsvSource({
    "400,BadParameterException",
    "401,InvalidCredentialsException",
    "403,NoHandshakeException",
    "404,UserNotFoundException",
    "429,RateLimitException",
    "500,ServerException",
    "503,ServerException",
    "204,StatusException",
    "301,StatusException",
    "418,StatusException"
  })
  void eachStatusHasItsExceptionWithTheMocksReason(int status, String exception) {
    server.first(Reply.of(status, "", "X-Mock-Reason: because of this"));
    server.answer(200, "{}");
    var once = server.builder().maxRetries(0).build();

    var failure = catchThrowableOfType(StatusException.class, () -> once.removeUser("u1"));

    assertThat(failure.getClass().getSimpleName()).isEqualTo(exception);
    assertThat(failure.status()).isEqualTo(status);
    assertThat(failure)
        .hasMessageContainingAll("remove-user/u1", "because of this")
        .hasMessageNotContaining(ScriptedServer.SECRET);
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 403, 404})
  void adviceForAReadNamesNoAthlete(int status) {
    server.answer(status, "");

    assertThat(
            List.of(
                catchThrowable(client::eventList), catchThrowable(client::initRegisterHandshake)))
        .allSatisfy(
            failure ->
                assertThat(failure)
                    .hasMessageContaining("Check the baseUrl")
                    .hasMessageNotContainingAny("userId", "athlete"));
  }

  @ParameterizedTest
  @CsvSource({
    "'<!DOCTYPE html>',text/html,InDoubt",
    "'\r\n <html>',application/json,InDoubt",
    "'\uFEFF<html>',text/plain,InDoubt",
    "OK,text/html,Done",
    "'',text/html,Done",
    "'{}',application/json,Done",
    "'1 < 2',image/png,Done"
  })
  void onlyABodyThatStartsWithATagCastsDoubtOnA200(String body, String type, String outcome) {
    server.answer(200, body, "Content-Type: " + type);

    assertThat(client.activateOnce("u1").getClass().getSimpleName()).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource({
    "7,PT7S",
    "99999999999999999999,PT999999999S",
    "'Wed, 21 Oct 2015 07:28:00 GMT',PT0S",
    "soon,",
    "-5,"
  })
  void retryAfterIsReadOrLeftOut(String header, Duration expected) {
    assertThat(retryAfter(header)).isEqualTo(Optional.ofNullable(expected));
  }

  @Test
  void retryAfterMayBeAFutureDate() {
    var tomorrow = Instant.now().plus(Duration.ofDays(1)).atOffset(ZoneOffset.UTC);

    assertThat(retryAfter(DateTimeFormatter.RFC_1123_DATE_TIME.format(tomorrow)).orElseThrow())
        .isBetween(Duration.ofHours(23), Duration.ofDays(1));
  }

  private Optional<Duration> retryAfter(String header) {
    server.answer(429, "", "Retry-After: " + header);
    return catchThrowableOfType(RateLimitException.class, client::eventList).retryAfter();
  }

  private static List<Instant> seconds(String digits) {
    return digits.chars().filter(Character::isDigit).mapToObj(Instant::ofEpochSecond).toList();
  }
}
