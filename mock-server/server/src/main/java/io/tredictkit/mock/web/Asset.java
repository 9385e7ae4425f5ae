package io.tredictkit.mock.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;

/** A text file in the jar, served as it is. {@code resource} is relative to {@code owner}. */
public record Asset(Class<?> owner, String resource) {
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html",
          "css", "text/css",
          "js", "text/javascript",
          "svg", "image/svg+xml",
          "yaml", "application/yaml");

  public void send(HttpServletRequest request, HttpServletResponse response) throws IOException {
    HttpRefusal.requireMethod(request, "GET", "HEAD");
    String type = requireNonNull(TYPES.get(resource.substring(resource.lastIndexOf('.') + 1)));
    response.setContentType(type + ";charset=UTF-8");
    response.getOutputStream().write(Resources.text(owner, resource).getBytes(UTF_8));
  }
}
