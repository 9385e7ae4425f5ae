package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.tredictkit.mock.junit.Assumption;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.Kit;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Lists that are written in several places, and that no compiler compares. */
class SameListsIT {
  private static final String DASHBOARD =
      "mock-server/server/src/main/resources/io/tredictkit/mock/dashboard/";

  private final JsonNode control = spec("control.yaml");
  private final List<String> paths =
      names(spec("partner.yaml").required("paths"))
          .filter(path -> path.startsWith("/user/partner/"))
          .toList();

  SameListsIT() throws IOException {}

  @Test
  void bothSpecsTheKitAndTheDashboardHaveTheSameOperations() throws IOException {
    List<String> operations = operations(paths.stream());
    List<String> faults = Stream.concat(operations.stream(), Stream.of("link")).toList();

    assertThat(operations).isNotEmpty();
    assertThat(control.requiredAt("/components/schemas/RecordedCall/properties/operation/enum"))
        .map(JsonNode::asText)
        .hasSameElementsAs(operations);
    assertThat(control.requiredAt("/components/schemas/FaultOperation/enum"))
        .map(JsonNode::asText)
        .hasSameElementsAs(faults);
    assertThat(
            Stream.of(Operation.values())
                .map(one -> one.name().toLowerCase(Locale.ROOT).replace('_', '-')))
        .hasSameElementsAs(operations);
    assertThat(
            found(
                "dashboard.html",
                "(?s)<select name=\"operation\">.*?</select>",
                "(?:<option>|value=\")([a-z-]+)"))
        .hasSameElementsAs(faults);
    assertThat(found("dialogs.js", "userId.disabled = .*", "\"([a-z-]+)\""))
        .hasSameElementsAs(operations(paths.stream().filter(path -> !path.contains("{userId}"))));
  }

  @Test
  void controlSpecMockKitDashboardAndDocsHaveTheSameAssumptions() throws Exception {
    List<String> keys =
        names(control.requiredAt("/components/schemas/AssumptionsInput/properties")).toList();

    try (TredictMock mock = SharedMock.connect()) {
      MockPartner partner = mock.newPartner();
      for (boolean value : List.of(true, false)) {
        Stream.of(Assumption.values()).forEach(assumption -> partner.assume(assumption, value));
        partner.eventListLag(Duration.ofSeconds(value ? 1 : 0));
        partner.freeMonths(value ? 1 : 0);
        JsonNode held =
            Http.get(mock.baseUrl().resolve("/_mock/partners/" + partner.clientId()))
                .json()
                .required("assumptions");
        assertThat(names(held)).isNotEmpty().hasSameElementsAs(keys);
        assertThat(held)
            .allMatch(
                one -> (one.asBoolean() || one.asText().equals("PT1S")) == value,
                "set through the kit");
      }
    }
    assertThat(Files.readString(Kit.ROOT.resolve("docs/assumptions.md"))).contains(keys);
    assertThat(
            found("dashboard.html", "(?s)<form id=\"assumptions-form\".*?</form>", "name=\"(\\w+)"))
        .hasSameElementsAs(keys);
  }

  private static List<String> operations(Stream<String> paths) {
    return paths.map(path -> path.split("/", -1)[3]).toList();
  }

  private static List<String> found(String file, String part, String item) throws IOException {
    Matcher list =
        Pattern.compile(part).matcher(Files.readString(Kit.ROOT.resolve(DASHBOARD + file)));
    assertThat(list.find()).as(part + " in " + file).isTrue();
    return Pattern.compile(item).matcher(list.group()).results().map(one -> one.group(1)).toList();
  }

  private static Stream<String> names(JsonNode object) {
    return object.properties().stream().map(Map.Entry::getKey);
  }

  private static JsonNode spec(String file) throws IOException {
    return new YAMLMapper().readTree(Kit.ROOT.resolve("api").resolve(file).toFile());
  }
}
