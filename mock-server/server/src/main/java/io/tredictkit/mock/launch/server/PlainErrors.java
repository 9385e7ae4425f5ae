package io.tredictkit.mock.launch.server;

import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.journal.Call;
import io.tredictkit.mock.sandbox.journal.Journal;
import io.tredictkit.mock.web.HttpRefusal;
import io.tredictkit.mock.web.PlainAnswer;
import io.tredictkit.mock.web.Printable;
import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;

/** Replaces Tomcat's HTML pages for the requests that it refuses before any filter runs. */
final class PlainErrors extends ErrorReportValve {
  private final Sandboxes sandboxes;

  PlainErrors(Sandboxes sandboxes) {
    this.sandboxes = sandboxes;
  }

  @Override
  protected void report(Request request, Response response, @Nullable Throwable cause) {
    HttpStatus status = HttpStatus.resolve(response.getStatus());
    if (status == null || !status.isError() || !response.setErrorReported()) {
      return;
    }
    String reason = reason(status, request, cause);
    // Any other error arose in a servlet.
    if (request.getContext() == null || status == HttpStatus.NOT_FOUND) {
      sandboxes.recordUnmatched(
          new Call(null, shown(request.getMethod()), shown(request.getRequestURI()), null),
          new Journal.Result(status.value(), reason, null));
    }
    try {
      response.resetBuffer(true);
      new HttpRefusal(status, reason).setHead(response);
      PlainAnswer.write(response);
      response.finishResponse();
    } catch (IOException | IllegalStateException e) {
      container.getLogger().debug("The client was gone before its refusal", e);
    }
  }

  /** A part of the request line, which Tomcat may not have been able to read. */
  static String shown(@Nullable String part) {
    return part == null ? "-" : Printable.line(part);
  }

  // Tomcat's own message is not passed on, because it may quote the Authorization header.
  private static String reason(HttpStatus status, Request request, @Nullable Throwable cause) {
    if (cause != null
        && NestedExceptionUtils.getMostSpecificCause(cause) instanceof OutOfMemoryError) {
      return "the mock is out of memory; start it with a larger -Xmx";
    }
    String host = request.getHeader(HttpHeaders.HOST);
    if (status == HttpStatus.BAD_REQUEST && host != null && host.contains("_")) {
      return "the Host header has an underscore; give the mock a host name without one";
    }
    return switch (status) {
      case BAD_REQUEST ->
          "the request is not valid HTTP; check that the path is URL-encoded as UTF-8,"
              + " the headers are well-formed and under 64 KiB, and the body is complete";
      case NOT_FOUND -> "the mock has nothing at this path";
      case INTERNAL_SERVER_ERROR -> "this is a bug in the mock; see its standard error";
      default -> "the web server could not handle this request; send plain HTTP/1.1";
    };
  }
}
