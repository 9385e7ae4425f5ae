package io.tredictkit.mock.web;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.springframework.http.HttpHeaders;

/**
 * Sends each request to one entrance, and lets that entrance write any refusal that is thrown
 * behind it.
 *
 * <p>Tomcat and Spring MVC each read a path in their own way. Choosing on the raw one, with a last
 * entrance that admits only exact matches, means that no spelling reaches a controller unchecked.
 */
public final class FrontDoor extends HttpFilter {
  private static final long serialVersionUID = 1L;

  private final transient List<Entrance> entrances;

  /** The last of {@code entrances} must own every path. */
  public FrontDoor(List<Entrance> entrances) {
    this.entrances = List.copyOf(entrances);
  }

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain controllers)
      throws IOException, ServletException {
    String path = request.getRequestURI();
    Entrance entrance = entrances.stream().filter(e -> e.owns(path)).findFirst().orElseThrow();
    response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
    try {
      entrance.admit(request, response, controllers);
    } catch (IOException | ServletException | RuntimeException e) {
      // Anything else is a bug, which Tomcat logs and answers with 500.
      HttpRefusal refusal = HttpRefusal.from(e, request).orElseThrow(() -> new ServletException(e));
      // If the connection broke off, Tomcat has answered already or there is nobody to tell.
      if (!response.isCommitted()) {
        response.reset();
        refusal.setHead(response);
        entrance.writeRefusal(refusal, response);
      }
    }
  }
}
