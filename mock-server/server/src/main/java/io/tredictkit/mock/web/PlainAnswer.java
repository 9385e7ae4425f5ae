package io.tredictkit.mock.web;

import static java.nio.charset.StandardCharsets.US_ASCII;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpStatus;

/** An answer whose body is the reason phrase of its status, such as {@code Forbidden}. */
public final class PlainAnswer {
  private PlainAnswer() {}

  public static void write(HttpServletResponse response) throws IOException {
    String phrase = HttpStatus.valueOf(response.getStatus()).getReasonPhrase();
    response.setContentType("text/plain");
    response.getOutputStream().write(phrase.getBytes(US_ASCII));
  }
}
