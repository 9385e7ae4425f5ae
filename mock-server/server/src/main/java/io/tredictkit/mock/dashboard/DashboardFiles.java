package io.tredictkit.mock.dashboard;

import static java.util.Objects.requireNonNull;

import io.tredictkit.mock.web.Assets;
import io.tredictkit.mock.web.Build;
import io.tredictkit.mock.web.Entrance;
import io.tredictkit.mock.web.HttpRefusal;
import io.tredictkit.mock.web.Page;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpHeaders;

/** The two pages, their scripts and styles, and the addresses that lead to them. Open to all. */
public final class DashboardFiles implements Entrance {
  static final String HOME = "/_mock/ui/";

  private static final String DOCS = "/_mock/docs";
  private static final String SWAGGER_UI =
      "/META-INF/resources/webjars/swagger-ui/" + Build.SWAGGER_UI_VERSION + "/";

  /** Nothing from or to another host, no inline script, and no other site's frame around it. */
  private static final String POLICY =
      "default-src 'self'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'self'";

  private static final Map<String, String> REDIRECTS =
      Map.of("/", HOME, "/_mock", HOME, "/_mock/", HOME, "/_mock/ui", HOME, DOCS + "/", DOCS);

  private final Map<String, String> resources = new HashMap<>();

  public DashboardFiles() {
    resources.put(HOME, "dashboard.html");
    resources.put(DOCS, "docs.html");
    for (String name :
        List.of(
            "actions.js",
            "api.js",
            "dashboard.css",
            "dashboard.js",
            "docs.css",
            "docs.js",
            "dom.js",
            "views.js")) {
      resources.put(HOME + name, name);
    }
    for (String name : List.of("swagger-ui-bundle.js", "swagger-ui.css")) {
      resources.put(HOME + name, SWAGGER_UI + name);
    }
  }

  @Override
  public boolean owns(String rawPath) {
    return resources.containsKey(rawPath) || REDIRECTS.containsKey(rawPath);
  }

  @Override
  public void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
    String target = REDIRECTS.get(request.getRequestURI());
    if (target != null) {
      HttpRefusal.requireMethod(request, "GET", "HEAD");
      response.setStatus(HttpServletResponse.SC_FOUND);
      response.setHeader(HttpHeaders.LOCATION, Page.link(request, target));
      return;
    }
    response.setHeader("Content-Security-Policy", POLICY);
    String resource = requireNonNull(resources.get(request.getRequestURI()));
    Assets.send(request, response, DashboardFiles.class, resource);
  }
}
