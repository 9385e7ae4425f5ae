package io.tredictkit.mock.dashboard;

import io.tredictkit.mock.web.Assets;
import io.tredictkit.mock.web.Build;
import io.tredictkit.mock.web.OpenToAll;
import io.tredictkit.mock.web.Page;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;

/** The two pages, their scripts and styles, and the addresses that lead to them. */
@Controller
@OpenToAll
@RequestMapping(method = {RequestMethod.GET, RequestMethod.HEAD})
public final class DashboardFiles {
  static final String HOME = "/_mock/ui/";

  private static final String DOCS = "/_mock/docs";
  private static final String SWAGGER_UI =
      "/META-INF/resources/webjars/swagger-ui/" + Build.SWAGGER_UI_VERSION + "/";

  /** Nothing from or to another host, no inline script, and no other site's frame around it. */
  private static final String POLICY =
      "default-src 'self'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'self'";

  @RequestMapping(HOME)
  void dashboard(HttpServletResponse response) throws IOException {
    send(response, "dashboard.html");
  }

  @RequestMapping(DOCS)
  void docs(HttpServletResponse response) throws IOException {
    send(response, "docs.html");
  }

  @RequestMapping({
    HOME + "{name:(?:actions|api|dashboard|dialogs|docs|dom|views)[.]js}",
    HOME + "{name:(?:dashboard|docs)[.]css}"
  })
  void ownFile(@PathVariable String name, HttpServletResponse response) throws IOException {
    send(response, name);
  }

  @RequestMapping(HOME + "{name:swagger-ui-bundle[.]js|swagger-ui[.]css}")
  void swaggerUi(@PathVariable String name, HttpServletResponse response) throws IOException {
    send(response, SWAGGER_UI + name);
  }

  @RequestMapping({"/", "/_mock", "/_mock/", "/_mock/ui"})
  void toDashboard(HttpServletRequest request, HttpServletResponse response) {
    redirect(request, response, HOME);
  }

  /** A browser asks for this beside any JSON, and it is no mistyped call of a backend. */
  @RequestMapping("/favicon.ico")
  void icon(HttpServletResponse response) throws IOException {
    Assets.send(response, Assets.class, "icon.svg");
  }

  @RequestMapping(DOCS + "/")
  void toDocs(HttpServletRequest request, HttpServletResponse response) {
    redirect(request, response, DOCS);
  }

  private static void send(HttpServletResponse response, String resource) throws IOException {
    response.setHeader("Content-Security-Policy", POLICY);
    Assets.send(response, DashboardFiles.class, resource);
  }

  /** Not sendRedirect, which makes the link absolute for HTTP/1.0 and so drops a proxy's prefix. */
  private static void redirect(
      HttpServletRequest request, HttpServletResponse response, String path) {
    response.setStatus(HttpServletResponse.SC_FOUND);
    String query = request.getQueryString() == null ? "" : "?" + request.getQueryString();
    response.setHeader(HttpHeaders.LOCATION, Page.link(request, path) + query);
  }
}
