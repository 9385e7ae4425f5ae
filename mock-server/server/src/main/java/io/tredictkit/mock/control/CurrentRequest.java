package io.tredictkit.mock.control;

import jakarta.servlet.http.HttpServletRequest;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** The request under way, which the generated interfaces do not pass on. */
final class CurrentRequest {
  private CurrentRequest() {}

  static HttpServletRequest get() {
    return ((ServletRequestAttributes) RequestContextHolder.currentRequestAttributes())
        .getRequest();
  }
}
