package io.tredictkit.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.parser.OpenAPIV3Parser;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class SpecsTest {
  @Test
  void partnerSpecHasExactlyTheDocumentedStatuses() throws IOException {
    var statuses = new TreeMap<String, String>();
    for (var path : read("partner.yaml").getPaths().entrySet()) {
      for (var operation : path.getValue().readOperationsMap().entrySet()) {
        statuses.put(
            operation.getKey() + " " + path.getKey(),
            String.join(" ", operation.getValue().getResponses().keySet()));
      }
    }

    assertThat(statuses)
        .isEqualTo(
            Map.of(
                "GET /user/partner/init-register-handshake", "200 401 429 500 503",
                "GET /user/partner/activate-user/{userId}", "200 400 401 403 404 429 500 503",
                "DELETE /user/partner/remove-user/{userId}", "200 400 401 404 429 500 503",
                "GET /user/partner/event-list", "200 401 429 500 503",
                "GET /registrieren/", "default"));
  }

  @Test
  void onlyTheFormIsOpenWithoutBasicCredentials() throws IOException {
    OpenAPI spec = read("partner.yaml");

    assertThat(spec.getSecurity()).singleElement().satisfies(s -> assertThat(s).hasSize(1));
    assertThat(spec.getComponents().getSecuritySchemes().values())
        .singleElement()
        .satisfies(scheme -> assertThat(scheme.getScheme()).isEqualTo("basic"));
    assertThat(spec.getPaths().values().stream().flatMap(path -> path.readOperations().stream()))
        .filteredOn(operation -> operation.getSecurity() != null)
        .extracting(Operation::getOperationId)
        .containsExactly("openRegistrationForm");
  }

  @Test
  void partnerSpecPromisesNoneOfTheMocksAssumptions() throws IOException {
    assertThat(text("partner.yaml"))
        .doesNotContain("pattern:", "enum:", "Retry-After", "X-Mock-Reason", "text/plain");
  }

  @Test
  void controlSpecGivesNoDefaultsThatAPatchWouldSend() throws IOException {
    for (Schema<?> schema : read("control.yaml").getComponents().getSchemas().values()) {
      assertThat(schema.getDefault()).isNull();
      if (schema.getProperties() != null) {
        assertThat(schema.getProperties().values()).allMatch(field -> field.getDefault() == null);
      }
    }
  }

  private static OpenAPI read(String name) throws IOException {
    var result = new OpenAPIV3Parser().readContents(text(name));
    assertThat(result.getMessages()).isEmpty();
    assertThat(result.getOpenAPI().getOpenapi()).isEqualTo("3.0.3");
    return result.getOpenAPI();
  }

  private static String text(String name) throws IOException {
    try (var in = SpecsTest.class.getResourceAsStream("/io/tredictkit/api/" + name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
