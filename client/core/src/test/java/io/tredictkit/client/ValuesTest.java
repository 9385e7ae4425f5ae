package io.tredictkit.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.json.JsonMapper;

/** What users make, store and read back themselves. */
class ValuesTest {
  private static final Instant DATE = Instant.parse("2024-01-31T10:00:00Z");
  private static final Handshake HANDSHAKE = new Handshake("public", "private", DATE);
  private static final String SAVED =
      """
      {"zoe":{"activationDates":["2024-01-31T10:00:00.000Z"],\
      "assignments":[{"months":1,"assignedAt":"2024-01-31T10:00:00.000Z"}]},"abe":{}}""";

  @Test
  void listIsWrittenInTredictsFormat() {
    var users = new LinkedHashMap<String, UserEvents>();
    users.put("zoe", new UserEvents(List.of(DATE), List.of(), List.of(new Assignment(1, DATE))));
    users.put("abe", new UserEvents(List.of(), List.of(), List.of()));

    assertThat(new EventList(users).toJson()).isEqualTo(SAVED);
    assertThat(EventList.parse(SAVED)).isEqualTo(new EventList(users));
  }

  @Test
  void randomListsSurviveEveryLibraryWithTheirOrder() throws Exception {
    var random = new Random(20240131);
    var jackson2 = new ObjectMapper();
    var jackson3 = new JsonMapper();
    var gson = new Gson();
    for (int round = 0; round < 100; round++) {
      EventList list = randomList(random);

      assertThat(
              List.of(
                  EventList.parse(list.toJson()),
                  EventList.parse(jackson2.writeValueAsString(list)),
                  jackson2.readValue(list.toJson(), EventList.class),
                  jackson2.readValue(jackson2.writeValueAsString(list), EventList.class),
                  jackson3.readValue(jackson3.writeValueAsString(list), EventList.class),
                  gson.fromJson(gson.toJson(list), EventList.class)))
          .allSatisfy(copy -> assertThat(copy.users()).containsExactlyEntriesOf(list.users()));
    }
  }

  @Test
  void jacksonWritesEveryDateAndAssignmentOfUsers() throws Exception {
    var jackson = new ObjectMapper();
    Map<String, UserEvents> users = EventList.parse(SAVED).users();
    Assignment assignment = users.get("zoe").assignments().get(0);

    String json = jackson.writeValueAsString(users);

    assertThat(json)
        .startsWith(
            """
            {"zoe":{"activationDates":["2024-01-31T10:00:00.000Z"],"removalDates":[],"assignments":\
            [{"months":1,"assignedAt":"2024-01-31T10:00:00.000Z"}],"active":true}""");
    assertThat(jackson.readValue(json, new TypeReference<Map<String, UserEvents>>() {}))
        .isEqualTo(users);
    assertThat(jackson.readValue(jackson.writeValueAsString(assignment), Assignment.class))
        .isEqualTo(assignment);
  }

  @Test
  void handshakeSurvivesGsonAndJackson() {
    var gson = new Gson();
    var jackson = new JsonMapper();

    assertThat(gson.fromJson(gson.toJson(HANDSHAKE), Handshake.class)).isEqualTo(HANDSHAKE);
    assertThat(jackson.readValue(jackson.writeValueAsString(HANDSHAKE), Handshake.class))
        .isEqualTo(HANDSHAKE);
  }

  @Test
  void gsonKeepsTheUsersOwnFormatForDatesAndAlsoReadsTredicts() {
    JsonSerializer<Instant> write = (date, type, gson) -> new JsonPrimitive(date.toEpochMilli());
    JsonDeserializer<Instant> read = (json, type, gson) -> Instant.ofEpochMilli(json.getAsLong());
    Gson gson =
        new GsonBuilder()
            .registerTypeAdapter(Instant.class, write)
            .registerTypeAdapter(Instant.class, read)
            .create();
    EventList list = EventList.parse(SAVED);

    String json = gson.toJson(list);

    assertThat(json).startsWith("{\"users\":{\"zoe\":{\"activationDates\":[1706695200000]");
    assertThat(gson.fromJson(json, EventList.class)).isEqualTo(list);
    assertThat(gson.fromJson(json.replace("1706695200000", "'" + DATE + "'"), EventList.class))
        .isEqualTo(list);
  }

  @Test
  void byteOrderMarkLineBreaksAndUnknownFieldsChangeNothing() {
    String edited = SAVED.replace("\"abe\":{", "\r\n\t\"abe\": {\"note\": {\"a\": [1]}");

    assertThat(EventList.parse("\uFEFF" + edited + "\r\n")).isEqualTo(EventList.parse(SAVED));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                                  | not one JSON object
          []                                                  | not one JSON object
          {"a": {}, "a": {}}                                  | repeats the id a
          {"a": {"activationDates": ["31.01.2024"]}}          | $.a.activationDates[0] must be a date with a zone
          {"a": {"removalDates": ["2024-01-31T23:30:00"]}}    | $.a.removalDates[0] must be a date with a zone
          {"a": {"assignments": [{"months": "1"}]}}           | $.a.assignments[0].months must be a whole number
          {"a": {"assignments": [{"months": 1.5}]}}           | $.a.assignments[0].months must be a whole number
          {"a": {"assignments": [],}}                         | broken or has a wrong type near $.a.assignments
          {"a": {"assignments": [{"months": 1}]}}             | assignedAt is missing or empty for athlete a
          {"a": {"activation_dates": []}}                     | $.a.activation_dates must be spelled
          {"a": {"Assignments": []}}                          | $.a.Assignments must be spelled
          {"users": {"a": {"activationDates": []}}}           | $.users.a lies too deep
          {"a\\nb": null}                                     | for athlete a?b
          """)
  void textThatIsNoEventListIsRefusedWithItsPlace(String json, String cause) {
    assertThatThrownBy(() -> EventList.parse(json))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void dateMayHaveASpaceBeforeItsTime() {
    var list = EventList.parse("{\"a\": {\"removalDates\": [\"2024-02-01 00:30:00+01:00\"]}}");

    assertThat(list.users().get("a").removalDates())
        .containsExactly(Instant.parse("2024-01-31T23:30:00Z"));
  }

  @Test
  void valuesKeepCopiesAndRefuseNulls() {
    var dates = new ArrayList<>(List.of(DATE));
    var users = new LinkedHashMap<>(Map.of("a", new UserEvents(dates, List.of(), List.of())));
    var list = new EventList(users);

    dates.clear();
    users.put("b", null);

    assertThat(list.users()).hasSize(1).isUnmodifiable();
    assertThat(list.users().get("a").activationDates()).containsExactly(DATE).isUnmodifiable();
    assertThatThrownBy(() -> new EventList(users)).hasMessage("users holds a null");
  }

  @Test
  void exceptionsCanBeMadeAndMatchTheirStatus() {
    assertThat(new RateLimitException("slow down", Duration.ofSeconds(3)).retryAfter())
        .contains(Duration.ofSeconds(3));
    assertThat(StatusException.of(403, "no")).isInstanceOf(NoHandshakeException.class);
    assertThat(StatusException.of(502, "no")).isInstanceOf(ServerException.class).hasMessage("no");
    assertThatThrownBy(() -> StatusException.of(200, "fine")).hasMessageContaining("200");
    assertThatThrownBy(() -> new ServerException(404, "no")).hasMessageContaining("500 or more");
  }

  private static EventList randomList(Random random) {
    var users = new LinkedHashMap<String, UserEvents>();
    List<String> odd = List.of("users", "<a&b>", "\"\\", "ü😀\n", "activationDates", "7");
    for (int left = random.nextInt(5); left > 0; left--) {
      users.put(
          random.nextBoolean() ? odd.get(random.nextInt(odd.size())) : "u" + random.nextInt(),
          new UserEvents(
              dates(random).toList(),
              dates(random).toList(),
              dates(random).map(date -> new Assignment(random.nextInt(), date)).toList()));
    }
    return new EventList(users);
  }

  private static Stream<Instant> dates(Random random) {
    return Stream.generate(
            () ->
                random.nextBoolean()
                    ? Instant.ofEpochMilli(random.nextLong(4_000_000_000_000L))
                    : Instant.ofEpochSecond(random.nextInt(), random.nextInt(1_000_000_000)))
        .limit(random.nextInt(3));
  }
}
