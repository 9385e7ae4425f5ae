package io.tredictkit.mock.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.servlet.FilterChain;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;

/** The files that anyone may fetch: what the pages load, and the two specs. */
public final class Assets implements Entrance {
  private record Asset(String contentType, String resource) {}

  private static final String PICO =
      "/META-INF/resources/webjars/picocss__pico/" + Build.PICO_VERSION + "/css/pico.min.css";
  private static final Map<String, Asset> BY_PATH =
      Map.of(
          "/_mock/assets/pico.css", new Asset("text/css", PICO),
          "/_mock/assets/mock.css", new Asset("text/css", "mock.css"),
          "/_mock/assets/icon.svg", new Asset("image/svg+xml", "icon.svg"),
          "/_mock/openapi/partner.yaml", spec("partner.yaml"),
          "/_mock/openapi/control.yaml", spec("control.yaml"));

  @Override
  public boolean owns(String rawPath) {
    return BY_PATH.containsKey(rawPath);
  }

  @Override
  public void admit(
      HttpServletRequest request, HttpServletResponse response, FilterChain controllers)
      throws IOException {
    HttpRefusal.requireMethod(request, "GET", "HEAD");
    Asset asset = requireNonNull(BY_PATH.get(request.getRequestURI()));
    response.setContentType(asset.contentType() + ";charset=UTF-8");
    response
        .getOutputStream()
        .write(Resources.text(Assets.class, asset.resource()).getBytes(UTF_8));
  }

  private static Asset spec(String name) {
    return new Asset("application/yaml", "/io/tredictkit/api/" + name);
  }
}
