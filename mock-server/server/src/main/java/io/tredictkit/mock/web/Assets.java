package io.tredictkit.mock.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;

/** The files that anyone may fetch: what all pages load, and the two specs. */
public final class Assets implements Entrance {
  private static final String PICO =
      "/META-INF/resources/webjars/picocss__pico/" + Build.PICO_VERSION + "/css/pico.min.css";

  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html",
          "css", "text/css",
          "js", "text/javascript",
          "svg", "image/svg+xml",
          "yaml", "application/yaml");

  private static final Map<String, String> BY_PATH =
      Map.of(
          "/_mock/assets/pico.css", PICO,
          "/_mock/assets/mock.css", "mock.css",
          "/_mock/assets/icon.svg", "icon.svg",
          "/_mock/openapi/partner.yaml", "/io/tredictkit/api/partner.yaml",
          "/_mock/openapi/control.yaml", "/io/tredictkit/api/control.yaml");

  @Override
  public boolean owns(String rawPath) {
    return BY_PATH.containsKey(rawPath);
  }

  @Override
  public void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
    send(request, response, Assets.class, requireNonNull(BY_PATH.get(request.getRequestURI())));
  }

  /** Serves a text file of the jar as it is. {@code resource} is relative to {@code owner}. */
  public static void send(
      HttpServletRequest request, HttpServletResponse response, Class<?> owner, String resource)
      throws IOException {
    HttpRefusal.requireMethod(request, "GET", "HEAD");
    String type = requireNonNull(TYPES.get(resource.substring(resource.lastIndexOf('.') + 1)));
    response.setContentType(type + ";charset=UTF-8");
    response.getOutputStream().write(Resources.text(owner, resource).getBytes(UTF_8));
  }
}
