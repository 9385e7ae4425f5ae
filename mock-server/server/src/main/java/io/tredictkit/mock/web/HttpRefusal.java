package io.tredictkit.mock.web;

import io.tredictkit.mock.sandbox.input.Refusal;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;

/** A refusal in HTTP's terms. This is the one place where a {@link Refusal} gets its status. */
public final class HttpRefusal extends RuntimeException {
  public static final String REASON_HEADER = "X-Mock-Reason";
  public static final String CHALLENGE = "Basic realm=\"Tredict mock\", charset=\"UTF-8\"";

  private static final long serialVersionUID = 1L;

  private final HttpStatus status;
  private final String reason;
  private final transient Map<String, String> headers;

  public HttpRefusal(HttpStatus status, String reason) {
    this(status, reason, Map.of());
  }

  private HttpRefusal(HttpStatus status, String reason, Map<String, String> headers) {
    super(reason, null, false, false);
    this.status = status;
    this.reason = reason;
    this.headers = headers;
  }

  public static HttpRefusal of(Refusal refusal) {
    HttpStatus status =
        switch (refusal.kind()) {
          case BAD_INPUT, UNKNOWN_FIELD -> HttpStatus.BAD_REQUEST;
          case BAD_CREDENTIALS -> HttpStatus.UNAUTHORIZED;
          case NO_HANDSHAKE -> HttpStatus.FORBIDDEN;
          case NOT_FOUND -> HttpStatus.NOT_FOUND;
          case CONFLICT, OUT_OF_MEMORY -> HttpStatus.CONFLICT;
          case CODE_EXPIRED, CODE_USED -> HttpStatus.GONE;
          case RATE_LIMITED -> HttpStatus.TOO_MANY_REQUESTS;
          case NOT_STORED -> HttpStatus.INTERNAL_SERVER_ERROR;
        };
    Duration wait = refusal.retryAfter();
    Map<String, String> headers = Map.of();
    if (wait != null) {
      headers = Map.of(HttpHeaders.RETRY_AFTER, Long.toString(wait.plusMillis(999).toSeconds()));
    } else if (status == HttpStatus.UNAUTHORIZED) {
      headers = Map.of(HttpHeaders.WWW_AUTHENTICATE, CHALLENGE);
    }
    return new HttpRefusal(status, String.valueOf(refusal.getMessage()), headers);
  }

  static HttpRefusal noToken(String cause) {
    return new HttpRefusal(
        HttpStatus.UNAUTHORIZED,
        cause
            + "; send \"Authorization: Bearer \" and the value of --control-token,"
            + " or the token that the mock printed when it started",
        Map.of(HttpHeaders.WWW_AUTHENTICATE, "Bearer realm=\"Tredict mock\""));
  }

  public static HttpRefusal wrongMethod(String method, List<String> allowed) {
    String allow = String.join(", ", new TreeSet<>(allowed));
    return new HttpRefusal(
        HttpStatus.METHOD_NOT_ALLOWED,
        "this path does not take " + method + "; use " + allow,
        Map.of(HttpHeaders.ALLOW, allow));
  }

  public static HttpRefusal brokenOff() {
    return new HttpRefusal(HttpStatus.BAD_REQUEST, "the connection broke off");
  }

  public HttpStatus status() {
    return status;
  }

  public String reason() {
    return reason;
  }

  /** The headers that go with the status, such as {@code Allow}. */
  public Map<String, String> headers() {
    return headers;
  }

  /** Sets the status and the headers, and leaves the body to the caller. */
  public void setHead(HttpServletResponse response) {
    response.setStatus(status.value());
    response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
    response.setHeader(REASON_HEADER, Printable.line(reason));
    headers.forEach(response::setHeader);
  }
}
