package io.tredictkit.mock.control;

import io.tredictkit.mock.control.generated.HealthApi;
import io.tredictkit.mock.control.generated.ProblemJson;
import io.tredictkit.mock.web.Access;
import io.tredictkit.mock.web.Entrance;
import io.tredictkit.mock.web.HttpRefusal;
import io.tredictkit.mock.web.JsonAnswers;
import io.tredictkit.mock.web.Page;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Set;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/** Guards everything under {@code /_mock}, and refuses with problem documents. */
public final class ControlEntrance implements Entrance {
  private static final Set<String> OPEN_TO_ALL =
      Set.of(HealthApi.PATH_GET_HEALTH, Page.BUILT_IN_LANDING);

  private final Access access;
  private final JsonAnswers json;

  public ControlEntrance(Access access, JsonAnswers json) {
    this.access = access;
    this.json = json;
  }

  @Override
  public boolean owns(String rawPath) {
    return rawPath.equals("/_mock") || rawPath.startsWith("/_mock/");
  }

  @Override
  public void admit(
      HttpServletRequest request, HttpServletResponse response, FilterChain controllers)
      throws IOException, ServletException {
    String path = request.getRequestURI();
    if (!OPEN_TO_ALL.contains(path)) {
      access.check(request);
    }
    // Spring MVC would drop the rest of the segment, and act on the partner "a" for "a;b".
    if (path.contains(";")) {
      throw new HttpRefusal(HttpStatus.NOT_FOUND, "the path has a semicolon, which no id has");
    }
    // Here, because Spring MVC waits for the body's first byte before it asks a converter.
    if (request.getContentLengthLong() > StrictReader.LARGEST) {
      throw ControlBodies.tooLarge();
    }
    controllers.doFilter(request, response);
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
