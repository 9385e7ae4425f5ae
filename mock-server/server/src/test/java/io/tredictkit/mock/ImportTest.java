package io.tredictkit.mock;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.mock.launch.settings.Flags;
import io.tredictkit.mock.launch.settings.Settings;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.budget.Budget;
import io.tredictkit.mock.sandbox.lifecycle.Store;
import io.tredictkit.mock.web.Access;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class ImportTest extends HttpTest {
  /** Not in order, with three months at once, and an assignment before its activation. */
  private static final String LIST =
      """
      {'long':{'activationDates':['2023-12-31T09:00:05.000Z','2023-01-01T00:00:00.000Z'],
               'removalDates':['2023-02-01T00:00:00.000Z'],
               'assignments':[{'months':3,'assignedAt':'2023-12-31T09:00:00.000Z'},
                              {'months':1,'assignedAt':'2023-01-01T00:00:00.000Z'}]},
       'tie':{'activationDates':['2024-01-01T00:00:00.000Z'],'removalDates':['2024-01-01T00:00:00.000Z']},
       'Tie':{},
       'unbilled':{'activationDates':['2023-10-15T00:00:00.000Z']}}""";

  @Test
  void listIsServedAsGivenAndBillingGoesOnFromIt() {
    assertThat(send(partner, LIST).expect(201).text()).isEqualTo("{\"imported\":4}");

    assertThat(partner.eventList().text()).isEqualTo(Reply.json(LIST).toString());
    JsonNode users = partner.read("/users");
    assertThat(users.findValuesAsString("state"))
        .containsExactly("active", "removed", "linked", "active");
    assertThat(users.findValuesAsString("monthsBilled")).containsExactly("4", "0", "0", "0");
    assertThat(users.findValuesAsString("email")).doesNotHaveDuplicates();

    partner.advance("P3M");
    assertThat(partner.assigned("long"))
        .hasSize(4)
        .endsWith("2024-03-31T09:00:00.000Z", "2024-04-30T09:00:00.000Z");
    assertThat(partner.assigned("unbilled")).hasSize(3).startsWith("2024-02-15T00:00:00.000Z");
    partner.activate("Tie").expect(200);
    partner.activate("tie").expect(403);
  }

  @Test
  void knownIdAddsNobody() {
    partner.link("unbilled");

    assertThat(send(partner, LIST).problem(409))
        .startsWith("unbilled is an athlete of this partner");
    assertThat(partner.read("/users").get("users")).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\uFEFF{'a':{'removalDates':['2024-01-02T00:00:00Z']}}",
        "{'a':{'removalDates':['2024-01-02T01:00:00.000000+01:00',],},}",
        "// saved today\r\n{'a':{'activationDates':[],'removalDates':['2024-01-02 00:00']}}"
      })
  void otherSpellingIsTheSameList(String list) {
    send(partner, list).expect(201);

    assertThat(partner.eventList().json())
        .isEqualTo(Reply.json("{'a':{'removalDates':['2024-01-02T00:00:00.000Z']}}"));
  }

  @Test
  void emptyListFromPhpIsAnEmptyObjectAtAnyDepth() {
    assertThat(send(partner, "[]").expect(201).field("imported")).isEqualTo("0");
    send(partner, "{'a':[]}").expect(201);
    partner.control("POST", "/users", "[ ]").expect(201);
    partner.control("PATCH", "", "{'assumptions':[]}").expect(200);

    assertThat(partner.read("/users").findValuesAsString("state"))
        .containsExactly("linked", "registered");
    assertThat(partner.control("POST", "/users", "[{}]").problem(400)).contains("one JSON object");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'b':{'removalDates':['2024-01-31T10:00:00.001Z']}             | b has the date 2024-01-31T10:00:00.001Z, but
          'b':{'removalDates':['2024-01-01','01/02/2024']}              | b.removalDates[1] must be a real date
          'b':{'removalDates':['1999-01-01']}                           | b.removalDates[0] must give a time in
          'b':{'removalDates':['2024-01-01T00:00:00.0001Z']}            | finer than a millisecond
          'b':{'removalDates':[1704067200000]}                          | b.removalDates[0] must be text
          'b':{'removalDates':[null]}                                   | b.removalDates[0] must not be null
          'b':{'removalDate':[]}                                        | b.removalDate is not a field here
          'b':{'assignments':[{'months':1}]}                            | b.assignments[0].assignedAt is missing
          'b':{'assignments':[{'assignedAt':'2024-01-01'}]}             | b.assignments[0].months is missing
          'b':{'assignments':[{'months':0,'assignedAt':'2024-01-01'}]}  | b.assignments[0].months must be from 1
          'b':{'assignments':[{'months':1.5}]}                          | must be a whole number
          'b':null                                                      | b must be an object
          'a':{}                                                        | a is given twice
          'b c':{}                                                      | userId must be 1 to 64
          'b':{}} {                                                     | must be one JSON object
          'b':{                                                         | not valid JSON at line 1
          """)
  void mistakeIsNamedAndAddsNobody(String second, String cause) {
    assertThat(send(partner, "{'a':{}," + second + "}").problem(400)).contains(cause);
    assertThat(partner.eventList().text()).isEqualTo("{}");
  }

  @Test
  void emptyBodyAndWhatIsBeyondALimitAreRefused() throws IOException {
    assertThat(send(partner, " ").problem(400)).isEqualTo("the event list is empty");
    String dates = "'2024-01-01',".repeat(10_000);
    send(partner, "{'a':{'removalDates':[" + dates + "]}}").expect(201);
    assertThat(send(partner, "{'b':{'removalDates':[" + dates + "'2024-01-01']}}").problem(400))
        .isEqualTo("b.removalDates has more than 10,000 entries");
    String head =
        "POST /_mock/partners/%s/event-list HTTP/1.1\r\nHost: localhost\r\nContent-Length: %s";
    assertThat(mock.raw(head.formatted(partner.clientId(), (256 << 20) + 1)))
        .contains("413", "256 MiB");
  }

  @Test
  void listThatDoesNotFitTheBudgetIsRefusedAndGivesItsRoomBack() {
    var sandboxes = new Sandboxes(InstantSource.system(), Store.NONE, new Budget(1_000_000));
    try (var small = new RunningMock(sandboxes, new Access.Local(), null)) {
      TestPartner own = small.partner();

      assertThat(send(own, linked(10_000)).problem(409)).contains("out of memory");
      send(own, linked(1_500)).expect(201);
    }
  }

  @Test
  void importIsStoredAndEndsWithAReset(@TempDir Path directory) throws IOException {
    try (var stored = new StoredMock(directory)) {
      TestPartner own = stored.mock.partner("{'clientId':'p','clientSecret':'s'}");
      send(own, LIST).expect(201);
      own.advance("P3M");
      own.remove("long").expect(200);
      String served = own.eventList().text();

      stored.restart();
      own = stored.partner("p", "s");

      assertThat(own.eventList().text()).isEqualTo(served);
      own.control("POST", "/reset", "").expect(204);
      assertThat(own.eventList().text()).isEqualTo("{}");
    }
  }

  @Test
  void configuredListIsWhatAResetReturnsToAndIsReadOnlyOnce(@TempDir Path folder)
      throws IOException {
    Path list = Files.writeString(folder.resolve("list.json"), LIST.replace('\'', '"'));
    String[] flags = {"--config", config(folder, "2024-01-31").toString()};
    try (var stored = new StoredMock(folder.resolve("data"))) {
      stored.restartWith(flags);
      stored.partner("p", "s").remove("long").expect(200);
      Files.delete(list);

      stored.restartWith(flags);
      TestPartner own = stored.partner("p", "s");

      assertThat(own.state("long")).isEqualTo("removed");
      own.control("POST", "/reset", "").expect(204);
      assertThat(own.eventList().json()).isEqualTo(Reply.json(LIST));
    }
  }

  @Test
  void mistakeInAConfiguredListNamesTheLineAndTheFile(@TempDir Path folder) throws IOException {
    String[] flags = {"--config", config(folder, "2023-12-01").toString()};
    var eventList = Settings.of(Flags.parse(flags, Map.of())).partners().get(0).eventList();

    assertThatThrownBy(eventList::get)
        .hasMessageEndingWith(
            "line 5: partners[0].eventList list.json cannot be read: there is no such file");
    Files.writeString(folder.resolve("list.json"), LIST.replace('\'', '"'));
    assertThatThrownBy(eventList::get)
        .hasMessageContaining("list.json is refused: long has the date 2023-12-31");
  }

  @Test
  void requestCannotNameAFile() {
    assertThat(mock.control("POST", "/partners", "{'eventList':'list.json'}").problem(400))
        .startsWith("eventList is not a field here");
  }

  private static Path config(Path folder, String now) throws IOException {
    return Files.writeString(
        folder.resolve("config.yaml"),
        """
        partners:
          - clientId: p
            clientSecret: s
            clock: {now: %s, frozen: true}
            eventList: list.json
        """
            .formatted(now));
  }

  private static String linked(int athletes) {
    return IntStream.range(0, athletes)
        .mapToObj(i -> "'u" + i + "':{}")
        .collect(joining(",", "{", "}"));
  }

  private static Reply send(TestPartner to, String list) {
    return to.control("POST", "/event-list", list);
  }
}
