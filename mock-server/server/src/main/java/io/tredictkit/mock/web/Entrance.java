package io.tredictkit.mock.web;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** An adapter's checks before Spring MVC, and the form that its refusals take. */
public interface Entrance {
  /** Decides on the path as it was sent: not decoded, not normalized, with any {@code ;}. */
  boolean owns(String rawPath);

  /** Throws a refusal, or hands the request to {@code controllers}. */
  void admit(HttpServletRequest request, HttpServletResponse response, FilterChain controllers)
      throws IOException, ServletException;

  /** Writes the body of a refusal whose status and headers are set. */
  default void writeRefusal(HttpRefusal refusal, HttpServletResponse response) throws IOException {
    PlainAnswer.write(response);
  }
}
