package io.tredictkit.mock.web;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.http.HttpHeaders;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.NoHandlerFoundException;

/**
 * Checks {@link Access} before Spring MVC. An interceptor would run only for a path and method that
 * exist, and so tell a stranger which ones do.
 */
final class AccessFilter extends OncePerRequestFilter {
  /** The servlet API would answer these by itself, and echo a token for TRACE. */
  private static final Set<String> NOT_TAKEN = Set.of("OPTIONS", "TRACE");

  private final Access access;
  private final Routes routes;
  private final ObjectProvider<HandlerExceptionResolver> refusals;

  AccessFilter(Access access, Routes routes, ObjectProvider<HandlerExceptionResolver> refusals) {
    this.access = access;
    this.routes = routes;
    this.refusals = refusals;
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    try {
      check(request);
    } catch (HttpRefusal | ServletException refusal) {
      refusals.getObject().resolveException(request, response, null, refusal);
      return;
    }
    chain.doFilter(request, response);
  }

  private void check(HttpServletRequest request) throws ServletException {
    List<String> methods = routes.methods(request);
    if (methods.isEmpty() ? Routes.isUnderMock(request) : !routes.isOpenToAll(request)) {
      access.check(request);
    }
    if (methods.isEmpty()) {
      throw new NoHandlerFoundException(
          request.getMethod(), request.getRequestURI(), HttpHeaders.EMPTY);
    }
    if (NOT_TAKEN.contains(request.getMethod())) {
      throw new HttpRequestMethodNotSupportedException(request.getMethod(), methods);
    }
  }
}
