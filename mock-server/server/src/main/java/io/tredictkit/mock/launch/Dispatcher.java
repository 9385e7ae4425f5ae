package io.tredictkit.mock.launch;

import io.tredictkit.mock.web.KnownPaths;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;

/** Spring MVC's servlet, for the form and the control API. */
final class Dispatcher extends DispatcherServlet {
  private static final long serialVersionUID = 1L;

  private final transient KnownPaths knownPaths;

  Dispatcher(WebApplicationContext context, KnownPaths knownPaths) {
    super(context);
    this.knownPaths = knownPaths;
    setPublishEvents(false);
  }

  /** Treats all methods alike, so that the servlet API's own answer to TRACE never runs. */
  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws ServletException, IOException {
    processRequest(new JsonRequest(request), response);
  }

  @Override
  protected void noHandlerFound(HttpServletRequest request, HttpServletResponse response) {
    throw knownPaths.refusal(
        request.getRequestURI(),
        "the mock has nothing at this path",
        "/_mock/openapi/control.yaml lists the paths");
  }
}
