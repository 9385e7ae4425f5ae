package io.tredictkit.mock.web;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.NoHandlerFoundException;

/** Answers what a controller refuses: a page in plain text, and all else as a problem document. */
public record RefusalResolver(GuardedMappings mappings, KnownPaths knownPaths, JsonAnswers json)
    implements HandlerExceptionResolver {
  private record Problem(int status, String title, String detail) {}

  @Override
  public @Nullable ModelAndView resolveException(
      HttpServletRequest request,
      HttpServletResponse response,
      @Nullable Object handler,
      Exception e) {
    HttpRefusal refusal;
    if (e instanceof NoHandlerFoundException) {
      refusal =
          knownPaths.refusal(
              request.getRequestURI(),
              "the mock has nothing at this path",
              "/_mock/openapi/control.yaml lists the paths");
    } else if (e instanceof HttpRequestMethodNotSupportedException wrong) {
      refusal =
          HttpRefusal.wrongMethod(
              wrong.getMethod(), List.of(requireNonNull(wrong.getSupportedMethods())));
      if (wrong.getMethod().equals("OPTIONS") && !mappings.isPage(request)) {
        // Answers a browser's preflight request, without granting anything.
        refusal.headers().forEach(response::setHeader);
        return new ModelAndView();
      }
    } else {
      refusal = HttpRefusal.from(e).orElse(null);
    }
    if (refusal == null) {
      // A bug or a full heap. Tomcat logs it and answers with 500.
      return null;
    }
    // If the connection broke off, Tomcat has answered already or there is nobody to tell.
    if (!response.isCommitted()) {
      write(refusal, request, response);
    }
    return new ModelAndView();
  }

  private void write(
      HttpRefusal refusal, HttpServletRequest request, HttpServletResponse response) {
    // The headers stay, since a page of another site may have been allowed to read this.
    response.resetBuffer();
    refusal.setHead(response);
    try {
      if (mappings.isPage(request)) {
        PlainAnswer.write(response);
      } else {
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        int status = refusal.status().value();
        json.writeTo(
            response.getOutputStream(),
            new Problem(status, PlainAnswer.phrase(status), refusal.reason()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
