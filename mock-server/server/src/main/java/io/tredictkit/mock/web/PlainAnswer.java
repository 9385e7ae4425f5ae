package io.tredictkit.mock.web;

import static java.nio.charset.StandardCharsets.US_ASCII;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpStatus;

/** An answer whose body is the reason phrase of its status, such as {@code Forbidden}. */
public final class PlainAnswer {
  private PlainAnswer() {}

  public static void write(HttpServletResponse response) throws IOException {
    response.setContentType("text/plain");
    response.getOutputStream().write(phrase(response.getStatus()).getBytes(US_ASCII));
  }

  /** A status that has no phrase stands for itself. */
  public static String phrase(int status) {
    HttpStatus known = HttpStatus.resolve(status);
    return known == null ? Integer.toString(status) : known.getReasonPhrase();
  }
}
