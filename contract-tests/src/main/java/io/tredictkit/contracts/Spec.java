package io.tredictkit.contracts;

import com.atlassian.oai.validator.OpenApiInteractionValidator;
import com.atlassian.oai.validator.model.Request;
import com.atlassian.oai.validator.model.SimpleRequest;
import com.atlassian.oai.validator.model.SimpleResponse;
import com.atlassian.oai.validator.report.LevelResolver;
import com.atlassian.oai.validator.report.ValidationReport;
import com.atlassian.oai.validator.report.ValidationReport.Level;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.ParseOptions;
import java.nio.file.Path;
import java.util.List;

/** Says where a request or an answer breaks an OpenAPI file. */
final class Spec {
  /** Where the partner spec shows no body, Tredict documents none, and any is allowed. */
  static final String UNDESCRIBED_BODY = "validation.response.body.unexpected";

  /** A field of an answer that the spec lacks. */
  static final String UNDESCRIBED_FIELD = "validation.response.body.schema.additionalProperties";

  private final OpenApiInteractionValidator validator;

  Spec(Path file, String... tolerated) {
    this(read(file), tolerated);
  }

  Spec(OpenAPI api, String... tolerated) {
    var levels = LevelResolver.create();
    List.of(tolerated).forEach(key -> levels.withLevel(key, Level.IGNORE));
    validator =
        OpenApiInteractionValidator.createFor(api)
            .withStrictOperationPathMatching()
            .withLevelResolver(levels.build())
            .build();
  }

  /** The file with its references resolved, and its objects closed to further fields. */
  static OpenAPI read(Path file) {
    var options = new ParseOptions();
    options.setResolve(true);
    options.setResolveFully(true);
    OpenAPI api = new OpenAPIV3Parser().read(file.toString(), null, options);
    if (api == null) {
      throw new CheckFailure(file + " is not a readable OpenAPI file");
    }
    // The validator closes objects too, but not those inside a map such as the event list.
    for (Schema<?> schema : api.getComponents().getSchemas().values()) {
      if (schema.getProperties() != null && schema.getAdditionalProperties() == null) {
        schema.setAdditionalProperties(false);
      }
    }
    return api;
  }

  List<String> violations(Contract.Request request) {
    var sent = new SimpleRequest.Builder(request.method(), request.urlPath());
    request.queryParameters().forEach(sent::withQueryParam);
    request.headers().forEach(sent::withHeader);
    return messages(validator.validateRequest(sent.withBody(request.body()).build()));
  }

  List<String> violations(String method, String path, Answer answer) {
    var received = SimpleResponse.Builder.status(answer.status()).withBody(answer.body());
    answer.headers().forEach(received::withHeader);
    return messages(
        validator.validateResponse(path, Request.Method.valueOf(method), received.build()));
  }

  private static List<String> messages(ValidationReport report) {
    return report.getMessages().stream()
        .filter(message -> message.getLevel() == Level.ERROR)
        .map(ValidationReport.Message::getMessage)
        .toList();
  }
}
