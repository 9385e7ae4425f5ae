package io.tredictkit.mock.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A Mustache template inside the frame that all pages share. Values are escaped as HTML. */
public final class Page {
  /** Where athletes land when their partner has no landing URL. */
  public static final String BUILT_IN_LANDING = "/_mock/landing";

  /**
   * What the frame shows around a page.
   *
   * @param notice the sentence that says that this is a mock
   */
  public record Frame(
      String lang, String title, String notice, @Nullable Translation translation) {}

  /** A link to the same page in another language. */
  public record Translation(String lang, String label, String href) {}

  private static final Template LAYOUT = compile(Page.class, "layout");

  private final Template content;

  /** Loads {@code name.mustache}, and any partials, from the package of {@code owner}. */
  public Page(Class<?> owner, String name) {
    content = compile(owner, name);
  }

  /**
   * Turns a path of the mock into a link from the requested page. Relative links survive a proxy's
   * prefix, and a browser that knows the mock by another host name.
   */
  public static String link(HttpServletRequest request, String path) {
    long depth = request.getRequestURI().chars().filter(c -> c == '/').count() - 1;
    return (depth == 0 ? "./" : "../".repeat((int) depth)) + path.substring(1);
  }

  public void send(
      HttpServletRequest request, HttpServletResponse response, Frame frame, Map<String, ?> model)
      throws IOException {
    Map<String, Object> page = new HashMap<>();
    page.put("frame", frame);
    page.put("assets", link(request, "/_mock/assets"));
    page.put("content", content.execute(model));
    response.setContentType("text/html;charset=UTF-8");
    response.setHeader(
        "Content-Security-Policy",
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:");
    response.getOutputStream().write(LAYOUT.execute(page).getBytes(UTF_8));
  }

  private static Template compile(Class<?> owner, String name) {
    return Mustache.compiler()
        .emptyStringIsFalse(true)
        .withLoader(partial -> new StringReader(Resources.text(owner, partial + ".mustache")))
        .compile(Resources.text(owner, name + ".mustache"));
  }
}
