package io.tredictkit.mock.launch;

import static java.util.Objects.requireNonNullElse;

import io.tredictkit.mock.web.HttpRefusal;
import io.tredictkit.mock.web.Printable;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.function.Consumer;
import org.apache.catalina.AccessLog;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;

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
    String method = requireNonNullElse(request.getMethod(), "-");
    String path = requireNonNullElse(request.getRequestURI(), "-");
    String reason = response.getHeader(HttpRefusal.REASON_HEADER);
    String line = response.getStatus() + " " + Printable.line(method + " " + path);
    out.accept(reason == null ? line : line + " - " + reason);
  }

  @Override
  public void setRequestAttributesEnabled(boolean enabled) {}

  @Override
  public boolean getRequestAttributesEnabled() {
    return false;
  }
}
