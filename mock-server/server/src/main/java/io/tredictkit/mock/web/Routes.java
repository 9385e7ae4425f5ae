package io.tredictkit.mock.web;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.http.server.PathContainer;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Tells what the controllers have at a request's path, whatever the request's method. */
@Component
public final class Routes {
  private final ObjectProvider<RequestMappingHandlerMapping> mapping;

  Routes(ObjectProvider<RequestMappingHandlerMapping> mapping) {
    this.mapping = mapping;
  }

  /** Whether the path is the mock's own, and none that Tredict could have. */
  static boolean isUnderMock(HttpServletRequest request) {
    return request.getRequestURI().startsWith("/_mock/");
  }

  /** A path pattern would drop the rest of the segment, and act on the partner "a" for "a;b". */
  static boolean hasSemicolon(HttpServletRequest request) {
    return request.getRequestURI().contains(";");
  }

  /** The path patterns of the controllers in one package. */
  public List<String> pathsIn(Package controllers) {
    return all()
        .filter(route -> route.getValue().getBeanType().getPackage().equals(controllers))
        .flatMap(route -> route.getKey().getPatternValues().stream())
        .toList();
  }

  /** Empty if there is nothing at the path. */
  List<String> methods(HttpServletRequest request) {
    return at(request)
        .flatMap(route -> route.getKey().getMethodsCondition().getMethods().stream())
        .map(Enum::name)
        .toList();
  }

  boolean isOpenToAll(HttpServletRequest request) {
    return controllers(request).anyMatch(type -> type.isAnnotationPresent(OpenToAll.class));
  }

  /** Whether the request is for a page or a file, rather than for JSON. */
  boolean isPage(HttpServletRequest request) {
    return controllers(request).anyMatch(type -> !type.isAnnotationPresent(RestController.class));
  }

  private Stream<Class<?>> controllers(HttpServletRequest request) {
    return at(request).map(route -> route.getValue().getBeanType());
  }

  private Stream<Map.Entry<RequestMappingInfo, HandlerMethod>> at(HttpServletRequest request) {
    // Only ids are ever escaped, and only paths under /_mock have them.
    if (hasSemicolon(request) || (request.getRequestURI().contains("%") && !isUnderMock(request))) {
      return Stream.empty();
    }
    PathContainer path = PathContainer.parsePath(request.getRequestURI());
    return all()
        .filter(
            route ->
                requireNonNull(route.getKey().getPathPatternsCondition()).getPatterns().stream()
                    .anyMatch(pattern -> pattern.matches(path)));
  }

  private Stream<Map.Entry<RequestMappingInfo, HandlerMethod>> all() {
    return mapping.getObject().getHandlerMethods().entrySet().stream();
  }
}
