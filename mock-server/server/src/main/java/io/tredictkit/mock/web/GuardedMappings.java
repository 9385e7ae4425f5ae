package io.tredictkit.mock.web;

import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Spring's request mappings behind the {@link Access} check. An interceptor would run only for a
 * path and method that exist, and so tell a stranger which ones do.
 */
public final class GuardedMappings extends RequestMappingHandlerMapping {
  private final Access access;

  public GuardedMappings(Access access) {
    this.access = access;
  }

  /** Whether the request is for a page or a file, rather than for JSON. */
  boolean isPage(HttpServletRequest request) {
    return matching(request)
        .anyMatch(m -> !m.getValue().getBeanType().isAnnotationPresent(RestController.class));
  }

  /** A body is JSON whatever its content type says, and so is every answer. */
  @Override
  protected void registerHandlerMethod(Object handler, Method method, RequestMappingInfo mapping) {
    super.registerHandlerMethod(handler, method, mapping.mutate().consumes().produces().build());
  }

  @Override
  protected @Nullable HandlerMethod getHandlerInternal(HttpServletRequest request)
      throws Exception {
    var mappings = matching(request).toList();
    if (mappings.stream()
        .noneMatch(m -> m.getValue().getBeanType().isAnnotationPresent(OpenToAll.class))) {
      access.check(request);
    }
    if (hasSemicolon(request)) {
      throw new HttpRefusal(HttpStatus.NOT_FOUND, "the path has a semicolon, which no id has");
    }
    if (request.getMethod().equals("OPTIONS") && !mappings.isEmpty()) {
      // Spring's own answer would name more methods than the spec has.
      throw new HttpRequestMethodNotSupportedException(
          "OPTIONS",
          mappings.stream()
              .flatMap(m -> m.getKey().getMethodsCondition().getMethods().stream())
              .map(Enum::name)
              .toList());
    }
    return super.getHandlerInternal(request);
  }

  /** The mappings of the request's path, with any method. */
  private Stream<Map.Entry<RequestMappingInfo, HandlerMethod>> matching(
      HttpServletRequest request) {
    return hasSemicolon(request)
        ? Stream.empty()
        : getHandlerMethods().entrySet().stream()
            .filter(
                m -> m.getKey().getActivePatternsCondition().getMatchingCondition(request) != null);
  }

  /** A path pattern would drop the rest of the segment, and act on the partner "a" for "a;b". */
  private static boolean hasSemicolon(HttpServletRequest request) {
    return request.getRequestURI().contains(";");
  }
}
