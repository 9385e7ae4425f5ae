package io.tredictkit.mock.dashboard;

import static java.util.Objects.requireNonNullElse;

import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.web.Access;
import io.tredictkit.mock.web.Entrance;
import io.tredictkit.mock.web.HttpRefusal;
import io.tredictkit.mock.web.JsonAnswers;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;

/** What the dashboard needs beyond the control API. It is no API: only that page may rely on it. */
public final class DashboardData implements Entrance {
  /** The page asks for this every second. */
  public static final String OVERVIEW = DashboardFiles.HOME + "overview";

  /** Unlike the partner's own call, this uses up no fault and no part of the rate limit. */
  private static final String HANDSHAKE = DashboardFiles.HOME + "handshake";

  private final Sandboxes sandboxes;
  private final Access access;
  private final JsonAnswers json;

  public DashboardData(Sandboxes sandboxes, Access access, JsonAnswers json) {
    this.sandboxes = sandboxes;
    this.access = access;
    this.json = json;
  }

  @Override
  public boolean owns(String rawPath) {
    return rawPath.equals(OVERVIEW) || rawPath.equals(HANDSHAKE);
  }

  @Override
  public void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
    access.check(request);
    String clientId = parameter(request, "partner");
    Object answer;
    if (request.getRequestURI().equals(OVERVIEW)) {
      HttpRefusal.requireMethod(request, "GET");
      answer = Overview.of(sandboxes, clientId, filter(request));
    } else {
      HttpRefusal.requireMethod(request, "POST");
      answer = Map.of("registerCode", sandboxes.get(clientId).initHandshake().registerCode());
    }
    json.send(response, answer);
  }

  private static AthletePage.Filter filter(HttpServletRequest request) {
    String page = parameter(request, "page");
    return new AthletePage.Filter(
        parameter(request, "search").strip(),
        parameter(request, "state"),
        page.matches("[0-9]{1,9}") ? Integer.parseInt(page) : 0);
  }

  private static String parameter(HttpServletRequest request, String name) {
    return requireNonNullElse(request.getParameter(name), "");
  }
}
