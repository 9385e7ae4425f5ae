package io.tredictkit.mock.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;

/** An adapter's way in: the paths that it answers, and the form that its refusals take. */
public interface Entrance {
  /** Decides on the path as it was sent: not decoded, not normalized, with any {@code ;}. */
  boolean owns(String rawPath);

  /** What a mistyped path may have been meant to be. See {@link KnownPaths}. */
  default List<String> paths() {
    return List.of();
  }

  /** Answers, or throws a refusal. */
  void serve(HttpServletRequest request, HttpServletResponse response) throws IOException;

  /** Writes the body of a refusal whose status and headers are set. */
  default void writeRefusal(HttpRefusal refusal, HttpServletResponse response) throws IOException {
    PlainAnswer.write(response);
  }
}
