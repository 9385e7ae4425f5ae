package io.tredictkit.contracts;

import com.atlassian.oai.validator.interaction.ApiOperationResolver;
import com.atlassian.oai.validator.model.Request;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The operations of an OpenAPI file. A "pair" is an operation's id and one of its statuses. */
record Operations(OpenAPI api) {
  static Operations of(Path file) {
    return new Operations(Spec.read(file));
  }

  /** Every pair, those of callbacks included. */
  List<String> pairs() {
    return Stream.concat(api.getPaths().values().stream(), callbacks())
        .flatMap(path -> path.readOperations().stream())
        .flatMap(one -> one.getResponses().keySet().stream().map(status -> pair(one, status)))
        .toList();
  }

  Stream<PathItem> callbacks() {
    return api.getPaths().values().stream()
        .flatMap(path -> path.readOperations().stream())
        .flatMap(operation -> Stream.ofNullable(operation.getCallbacks()))
        .flatMap(byName -> byName.values().stream())
        .flatMap(callback -> callback.values().stream());
  }

  Optional<Operation> find(String method, String path) {
    var match =
        new ApiOperationResolver(api, null, true)
            .findApiOperation(path, Request.Method.valueOf(method));
    return match.isPathFound() && match.isOperationAllowed()
        ? Optional.of(match.getApiOperation().getOperation())
        : Optional.empty();
  }

  /** The pair that a call falls under, whether the spec has it or not. */
  String pair(String method, String path, int status) {
    return find(method, path)
        .map(one -> pair(one, hasOnlyDefault(one) ? "default" : String.valueOf(status)))
        .orElse(method + " " + path + " " + status);
  }

  private static boolean hasOnlyDefault(Operation operation) {
    return operation.getResponses().keySet().equals(Set.of("default"));
  }

  private static String pair(Operation operation, String status) {
    return operation.getOperationId() + " " + status;
  }
}
