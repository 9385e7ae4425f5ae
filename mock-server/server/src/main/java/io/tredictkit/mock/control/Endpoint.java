package io.tredictkit.mock.control;

import static java.util.Objects.requireNonNull;

import io.tredictkit.mock.sandbox.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.PathContainer;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/**
 * One operation of the control spec. Its method, path, parameters and status are read from the
 * generated interface, so that none of them is written a second time.
 */
final class Endpoint {
  private final Method operation;
  private final Function<HttpServletRequest, ?> controller;
  private final String method;
  private final PathPattern path;
  private final HttpStatus status;
  private final List<Parameter> parameters;
  private final List<String> filters;

  private Endpoint(Method operation, Function<HttpServletRequest, ?> controller) {
    this.operation = operation;
    this.controller = controller;
    RequestMapping mapping = requireNonNull(operation.getAnnotation(RequestMapping.class));
    method = mapping.method()[0].name();
    path = PathPatternParser.defaultInstance.parse(mapping.value()[0]);
    status = requireNonNull(operation.getAnnotation(ResponseStatus.class)).value();
    parameters = List.of(operation.getParameters());
    filters =
        parameters.stream()
            .map(parameter -> parameter.getAnnotation(RequestParam.class))
            .filter(Objects::nonNull)
            .map(RequestParam::value)
            .toList();
  }

  /** The operations of a generated interface, each served by the controller for its request. */
  static <T> List<Endpoint> of(Class<T> api, Function<HttpServletRequest, T> controller) {
    return Stream.of(api.getMethods()).map(method -> new Endpoint(method, controller)).toList();
  }

  String method() {
    return method;
  }

  PathPattern path() {
    return path;
  }

  HttpStatus status() {
    return status;
  }

  /** Runs the operation for a request to its path. Returns the answer's body, if it has one. */
  @Nullable Object call(HttpServletRequest request, PathContainer requested, ControlBodies bodies)
      throws IOException {
    Map<String, String> ids = requireNonNull(path.matchAndExtract(requested)).getUriVariables();
    if (!filters.isEmpty()) {
      checkFilters(request);
    }
    List<@Nullable Object> arguments = new ArrayList<>();
    for (Parameter parameter : parameters) {
      PathVariable id = parameter.getAnnotation(PathVariable.class);
      RequestParam filter = parameter.getAnnotation(RequestParam.class);
      if (id != null) {
        arguments.add(ids.get(id.value()));
      } else if (filter != null) {
        arguments.add(request.getParameter(filter.value()));
      } else {
        arguments.add(bodies.read(request, parameter.getType()));
      }
    }
    return ReflectionUtils.invokeMethod(operation, controller.apply(request), arguments.toArray());
  }

  /** A mistyped filter is refused, since a test would pass on a list that it did not ask for. */
  private void checkFilters(HttpServletRequest request) {
    request
        .getParameterMap()
        .forEach(
            (name, values) -> {
              if (!filters.contains(name)) {
                throw Refusal.badInput(
                    name + " is not a filter; there are " + String.join(", ", filters));
              }
              if (values.length > 1) {
                throw Refusal.badInput(name + " is given twice");
              }
            });
  }
}
