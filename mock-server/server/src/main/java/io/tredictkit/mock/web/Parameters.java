package io.tredictkit.mock.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.springframework.http.HttpStatus;

/** Reads a request's query and URL-encoded body, and refuses what Tomcat cannot parse. */
public final class Parameters {
  public static final int LARGEST_BODY = 64 * 1024;

  private Parameters() {}

  public static Map<String, String[]> of(HttpServletRequest request) {
    try {
      return request.getParameterMap();
    } catch (InvalidParameterException e) {
      // Tomcat's own message is not passed on, because it may quote a password.
      throw e.getErrorCode() == HttpStatus.CONTENT_TOO_LARGE.value()
          ? new HttpRefusal(HttpStatus.CONTENT_TOO_LARGE, "the body is larger than 64 KiB")
          : new HttpRefusal(
              HttpStatus.BAD_REQUEST, "the parameters cannot be read; URL-encode them as UTF-8");
    }
  }
}
