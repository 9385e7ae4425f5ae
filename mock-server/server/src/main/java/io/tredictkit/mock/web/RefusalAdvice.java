package io.tredictkit.mock.web;

import static java.util.Objects.requireNonNull;

import io.tredictkit.mock.sandbox.input.Refusal;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.apache.catalina.connector.ClientAbortException;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.servlet.NoHandlerFoundException;

/** Answers what is refused: for a page in plain text, and for all else as a problem document. */
@ControllerAdvice
public record RefusalAdvice(Routes routes, KnownPaths knownPaths, JsonAnswers json) {
  public static final String PARTNER_SERVLET = "partnerServlet";

  private record Problem(int status, String title, String detail) {}

  @ExceptionHandler
  void refused(HttpRefusal refusal, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    // If the connection broke off, Tomcat has answered already or there is nobody to tell.
    if (response.isCommitted()) {
      return;
    }
    response.resetBuffer();
    refusal.setHead(response);
    if (routes.isPage(request)) {
      PlainAnswer.write(response);
    } else {
      response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
      int status = refusal.status().value();
      json.writeTo(
          response.getOutputStream(),
          new Problem(status, PlainAnswer.phrase(status), refusal.reason()));
    }
  }

  @ExceptionHandler
  void refusedByARule(Refusal refusal, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    refused(HttpRefusal.of(refusal), request, response);
  }

  @ExceptionHandler(NoHandlerFoundException.class)
  void notFound(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    if (!Routes.isUnderMock(request)) {
      // Most likely a mistyped call to the partner API, which belongs in its journal.
      request.getServletContext().getNamedDispatcher(PARTNER_SERVLET).forward(request, response);
      return;
    }
    HttpRefusal refusal =
        Routes.hasSemicolon(request)
            ? new HttpRefusal(HttpStatus.NOT_FOUND, "the path has a semicolon, which no id has")
            : knownPaths.refusal(
                request.getRequestURI(),
                "the mock has nothing at this path",
                "/_mock/openapi/control.yaml lists the paths");
    refused(refusal, request, response);
  }

  @ExceptionHandler
  void wrongMethod(
      HttpRequestMethodNotSupportedException wrong,
      HttpServletRequest request,
      HttpServletResponse response)
      throws IOException {
    HttpRefusal refusal =
        HttpRefusal.wrongMethod(
            wrong.getMethod(), List.of(requireNonNull(wrong.getSupportedMethods())));
    if (wrong.getMethod().equals("OPTIONS") && !routes.isPage(request)) {
      // Answers a browser's preflight request, without granting anything.
      refusal.headers().forEach(response::setHeader);
    } else {
      refused(refusal, request, response);
    }
  }

  /** Tomcat's own message is not passed on, because it may quote a password. */
  @ExceptionHandler
  void badParameters(
      InvalidParameterException bad, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    HttpRefusal refusal =
        bad.getErrorCode() == HttpStatus.CONTENT_TOO_LARGE.value()
            ? new HttpRefusal(HttpStatus.CONTENT_TOO_LARGE, "the body is larger than 64 KiB")
            : new HttpRefusal(
                HttpStatus.BAD_REQUEST, "the parameters cannot be read; URL-encode them as UTF-8");
    refused(refusal, request, response);
  }

  @ExceptionHandler(ClientAbortException.class)
  void brokenOff(HttpServletRequest request, HttpServletResponse response) throws IOException {
    refused(HttpRefusal.brokenOff(), request, response);
  }
}
