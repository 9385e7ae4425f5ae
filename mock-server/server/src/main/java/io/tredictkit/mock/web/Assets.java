package io.tredictkit.mock.web;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.springframework.core.io.ClassPathResource;
import org.springframework.stereotype.Controller;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;

/** The files that anyone may fetch: what all pages load, and the two specs. */
@Controller
@OpenToAll
@RequestMapping(
    path = "/_mock",
    method = {RequestMethod.GET, RequestMethod.HEAD})
public final class Assets {
  private static final String PICO =
      "/META-INF/resources/webjars/picocss__pico/" + Build.PICO_VERSION + "/css/pico.min.css";
  private static final Map<String, String> TYPES =
      Map.of("js", "text/javascript", "svg", "image/svg+xml", "yaml", "application/yaml");

  @RequestMapping("/assets/{name:pico[.]css|mock[.]css|icon[.]svg|page[.]js}")
  void asset(@PathVariable String name, HttpServletResponse response) throws IOException {
    send(response, Assets.class, name.equals("pico.css") ? PICO : name);
  }

  @RequestMapping("/openapi/{name:partner[.]yaml|control[.]yaml}")
  void spec(@PathVariable String name, HttpServletResponse response) throws IOException {
    send(response, Assets.class, "/io/tredictkit/api/" + name);
  }

  /** Serves a text file of the jar as it is. {@code resource} is relative to {@code owner}. */
  public static void send(HttpServletResponse response, Class<?> owner, String resource)
      throws IOException {
    String ending = StringUtils.getFilenameExtension(resource);
    response.setContentType(TYPES.getOrDefault(ending, "text/" + ending) + ";charset=UTF-8");
    try (InputStream file = new ClassPathResource(resource, owner).getInputStream()) {
      file.transferTo(response.getOutputStream());
    }
  }
}
