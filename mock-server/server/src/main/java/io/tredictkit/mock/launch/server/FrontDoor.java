package io.tredictkit.mock.launch.server;

import io.tredictkit.mock.form.FormController;
import io.tredictkit.mock.partnerapi.Delays;
import io.tredictkit.mock.partnerapi.PartnerServlet;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.web.Access;
import io.tredictkit.mock.web.CrossOrigin;
import io.tredictkit.mock.web.JsonAnswers;
import io.tredictkit.mock.web.KnownPaths;
import jakarta.servlet.ServletConfig;
import jakarta.servlet.ServletConnection;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.apache.commons.logging.LogFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;

/**
 * Sends each request to Spring MVC or to the partner API. It chooses on the path as it was sent,
 * where Tomcat's mappings would decode and normalize it first.
 *
 * <p>Both are built on another thread while Tomcat starts, the partner API first. A request that
 * comes early waits for the one that it needs.
 */
final class FrontDoor extends HttpServlet {
  private static final long serialVersionUID = 1L;

  private final transient Sandboxes sandboxes;
  private final transient Connections connections;
  private final boolean hasToken;
  private final transient CompletableFuture<ServletConfig> config = new CompletableFuture<>();
  private final transient CompletableFuture<PartnerServlet> partnerApi;
  private final transient CompletableFuture<GenericWebApplicationContext> context;
  private final transient CompletableFuture<Dispatcher> mvc;

  FrontDoor(Sandboxes sandboxes, Access access, Delays delays, Connections connections) {
    this.sandboxes = sandboxes;
    this.connections = connections;
    hasToken = access instanceof Access.Token;
    // Now, since a thread that asks while another sets it up gets one that ignores LibraryLog.
    LogFactory.getLog(FrontDoor.class);
    Executor ownThread = task -> new Thread(task, "tredict-mock-context").start();
    KnownPaths paths = new KnownPaths(this::suggestedPaths);
    var json = CompletableFuture.supplyAsync(JsonAnswers::new, ownThread);
    partnerApi = json.thenApply(writer -> new PartnerServlet(sandboxes, delays, writer, paths));
    context =
        partnerApi.thenApplyAsync(
            ready -> WebContext.start(sandboxes, access, json.join(), paths), ownThread);
    mvc = context.thenCombine(config, Dispatcher::new);
  }

  @Override
  public void init() {
    config.complete(getServletConfig());
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    ServletConnection connection = request.getServletConnection();
    try {
      route(request, response);
    } finally {
      connections.answered(connection);
    }
  }

  private void route(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    String path = request.getRequestURI();
    response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
    if (connections.isFull()) {
      response.setHeader(HttpHeaders.CONNECTION, "close");
    }
    if (hasToken
        && path.startsWith("/_mock/")
        && request.getHeader(HttpHeaders.ORIGIN) != null
        && CrossOrigin.allow(request, response)) {
      return;
    }
    sandboxes.makeRoom();
    // A path that is nobody's is most likely a mistyped call to the partner API.
    boolean isMvc =
        path.startsWith("/_mock/")
            || path.equals("/_mock")
            || path.equals("/")
            || path.equals("/favicon.ico")
            || FormController.owns(path);
    (isMvc ? mvc : partnerApi).join().service(request, response);
  }

  /** For a server that is closed at once: the dispatcher's start needs Tomcat and the context. */
  void awaitStart() {
    if (config.isDone()) {
      mvc.handle((started, failure) -> true).join();
    }
  }

  void closeContext() {
    context.thenAccept(GenericWebApplicationContext::close).join();
  }

  private List<String> suggestedPaths() {
    return WebContext.suggestedPaths(context.join());
  }

  private static final class Dispatcher extends DispatcherServlet {
    private static final long serialVersionUID = 1L;

    Dispatcher(GenericWebApplicationContext context, ServletConfig config) {
      super(context);
      setPublishEvents(false);
      try {
        init(config);
      } catch (ServletException e) {
        throw new IllegalStateException(e);
      }
    }

    /** Treats all methods alike, so that the servlet API's own answer to TRACE never runs. */
    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
        throws IOException, ServletException {
      processRequest(request, response);
    }
  }
}
