package io.tredictkit.mock.launch.server;

import io.tredictkit.mock.dashboard.DashboardData;
import io.tredictkit.mock.partnerapi.Hangup;
import io.tredictkit.mock.web.HttpRefusal;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.function.Consumer;
import org.apache.catalina.AccessLog;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.springframework.http.HttpHeaders;

/** One line for each request. The query is left out, since it may hold an authorizationCode. */
final class RequestLog extends ValveBase implements AccessLog {
  private final Consumer<String> out;

  RequestLog(Consumer<String> out) {
    super(true);
    this.out = out;
  }

  @Override
  public void invoke(Request request, Response response) throws IOException, ServletException {
    getNext().invoke(request, response);
  }

  @Override
  public void log(Request request, Response response, long time) {
    if (response.getStatus() == 200 && isPoll(request)) {
      return;
    }
    String method = PlainErrors.shown(request.getMethod());
    String path = PlainErrors.shown(request.getRequestURI());
    String reason = response.getHeader(HttpRefusal.REASON_HEADER);
    String status = Hangup.wasAskedFor(request) ? "---" : Integer.toString(response.getStatus());
    String line = status + " " + method + " " + path;
    out.accept(reason == null ? line : line + " - " + reason);
  }

  @Override
  public void setRequestAttributesEnabled(boolean enabled) {}

  @Override
  public boolean getRequestAttributesEnabled() {
    return false;
  }

  /** An open dashboard or a container's health check would drown everything else. */
  private static boolean isPoll(Request request) {
    return DashboardData.OVERVIEW.equals(request.getRequestURI())
        || MockServer.HEALTH_CHECK_AGENT.equals(request.getHeader(HttpHeaders.USER_AGENT));
  }
}
