package io.tredictkit.mock.partnerapi;

import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.apache.coyote.ActionCode;

/** Closes a connection with no answer, which the servlet API has no way to do. */
public final class Hangup extends ValveBase {
  private static final String WANTED = Hangup.class.getName();

  public Hangup() {
    super(true);
  }

  /** Takes effect when the request is done. Nothing may be written to its response. */
  static void askFor(ServletRequest request) {
    request.setAttribute(WANTED, true);
  }

  public static boolean wasAskedFor(ServletRequest request) {
    return request.getAttribute(WANTED) != null;
  }

  @Override
  public void invoke(Request request, Response response) throws IOException, ServletException {
    getNext().invoke(request, response);
    if (wasAskedFor(request)) {
      response.getCoyoteResponse().action(ActionCode.CLOSE_NOW, null);
    }
  }
}
