package io.tredictkit.mock.control;

import io.tredictkit.mock.control.generated.ClockApi;
import io.tredictkit.mock.control.generated.FaultsApi;
import io.tredictkit.mock.control.generated.HandshakesApi;
import io.tredictkit.mock.control.generated.HealthApi;
import io.tredictkit.mock.control.generated.JournalApi;
import io.tredictkit.mock.control.generated.PartnersApi;
import io.tredictkit.mock.control.generated.ProblemJson;
import io.tredictkit.mock.control.generated.UsersApi;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.web.Access;
import io.tredictkit.mock.web.Entrance;
import io.tredictkit.mock.web.HttpRefusal;
import io.tredictkit.mock.web.JsonAnswers;
import io.tredictkit.mock.web.KnownPaths;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.server.PathContainer;

/** Guards and routes everything under {@code /_mock}, and refuses with problem documents. */
public final class ControlEntrance implements Entrance {
  private final List<Endpoint> endpoints;
  private final ControlBodies bodies = new ControlBodies();
  private final Access access;
  private final JsonAnswers json;
  private final KnownPaths knownPaths;

  public ControlEntrance(
      Sandboxes sandboxes, Access access, JsonAnswers json, KnownPaths knownPaths) {
    this.access = access;
    this.json = json;
    this.knownPaths = knownPaths;
    endpoints =
        Stream.of(
                Endpoint.of(HealthApi.class, request -> new HealthController()),
                Endpoint.of(PartnersApi.class, request -> new PartnersController(sandboxes)),
                Endpoint.of(ClockApi.class, request -> new ClockController(sandboxes)),
                Endpoint.of(UsersApi.class, request -> new UsersController(sandboxes)),
                Endpoint.of(
                    HandshakesApi.class, request -> new HandshakesController(sandboxes, request)),
                Endpoint.of(FaultsApi.class, request -> new FaultsController(sandboxes)),
                Endpoint.of(JournalApi.class, request -> new JournalController(sandboxes)))
            .flatMap(List::stream)
            .toList();
  }

  @Override
  public List<String> paths() {
    return endpoints.stream().map(endpoint -> endpoint.path().getPatternString()).toList();
  }

  @Override
  public boolean owns(String rawPath) {
    return rawPath.equals("/_mock") || rawPath.startsWith("/_mock/");
  }

  @Override
  public void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
    String rawPath = request.getRequestURI();
    if (!rawPath.equals(HealthApi.PATH_GET_HEALTH)) {
      access.check(request);
    }
    // A path pattern would drop the rest of the segment, and act on the partner "a" for "a;b".
    if (rawPath.contains(";")) {
      throw new HttpRefusal(HttpStatus.NOT_FOUND, "the path has a semicolon, which no id has");
    }
    PathContainer path = PathContainer.parsePath(rawPath);
    List<Endpoint> here = endpoints.stream().filter(e -> e.path().matches(path)).toList();
    if (here.isEmpty()) {
      throw knownPaths.refusal(
          rawPath,
          "the mock has nothing at this path",
          "/_mock/openapi/control.yaml lists the paths");
    }
    List<String> methods = here.stream().map(Endpoint::method).sorted().toList();
    if (request.getMethod().equals("OPTIONS")) {
      // Answers a browser's preflight request, without granting anything.
      response.setHeader(HttpHeaders.ALLOW, String.join(", ", methods));
      return;
    }
    // No GET of this API changes anything, so a HEAD may run it.
    String method = request.getMethod().equals("HEAD") ? "GET" : request.getMethod();
    Endpoint endpoint =
        here.stream()
            .filter(e -> e.method().equals(method))
            .findFirst()
            .orElseThrow(() -> HttpRefusal.wrongMethod(request.getMethod(), methods));
    Object answer = endpoint.call(request, path, bodies);
    response.setStatus(endpoint.status().value());
    if (answer != null) {
      json.send(response, answer);
    }
  }

  @Override
  public void writeRefusal(HttpRefusal refusal, HttpServletResponse response) throws IOException {
    response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
    json.writeTo(
        response.getOutputStream(),
        new ProblemJson()
            .status(refusal.status().value())
            .title(refusal.status().getReasonPhrase())
            .detail(refusal.reason()));
  }
}
