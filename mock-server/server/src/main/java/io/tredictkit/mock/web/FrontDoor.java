package io.tredictkit.mock.web;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.springframework.http.HttpHeaders;

/**
 * The only servlet. It sends each request to one entrance, and lets that entrance write any refusal
 * that is thrown behind it. It chooses on the raw path, so that no other spelling of a path gets
 * past an entrance's checks.
 */
public final class FrontDoor extends HttpServlet {
  private static final long serialVersionUID = 1L;

  private final transient List<Entrance> entrances;

  /** The last of {@code entrances} must own every path. */
  public FrontDoor(List<Entrance> entrances) {
    this.entrances = List.copyOf(entrances);
  }

  /** Treats all methods alike, so that the servlet API's own answer to TRACE never runs. */
  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    Entrance entrance = ownerOf(request.getRequestURI());
    response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
    try {
      entrance.serve(request, response);
    } catch (IOException | RuntimeException | VirtualMachineError e) {
      // Anything else is a bug or a full heap. Wrapped, Tomcat logs it and answers with 500.
      HttpRefusal refusal = HttpRefusal.from(e).orElseThrow(() -> new ServletException(e));
      // If the connection broke off, Tomcat has answered already or there is nobody to tell.
      if (!response.isCommitted()) {
        response.reset();
        refusal.setHead(response);
        entrance.writeRefusal(refusal, response);
      }
    }
  }

  private Entrance ownerOf(String rawPath) {
    for (Entrance entrance : entrances) {
      if (entrance.owns(rawPath)) {
        return entrance;
      }
    }
    throw new IllegalStateException("No entrance owns " + Printable.line(rawPath));
  }
}
