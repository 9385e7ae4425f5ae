package io.tredictkit.mock.control;

import static java.util.Objects.requireNonNullElse;

import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.web.Access;
import io.tredictkit.mock.web.OpenToAll;
import io.tredictkit.mock.web.Page;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/**
 * Stands in for a partner's landing page. Anyone may open it, so it shows its own query and no
 * secret.
 */
@Controller
@OpenToAll
public final class LandingPage {
  private static final Page.Frame FRAME =
      new Page.Frame("en", "Landing page", "This is not Tredict, and not your site.", null);

  private final Page page = new Page(LandingPage.class, "landing");
  private final Sandboxes sandboxes;
  private final Access access;

  public LandingPage(Sandboxes sandboxes, Access access) {
    this.sandboxes = sandboxes;
    this.access = access;
  }

  @RequestMapping(
      path = Page.BUILT_IN_LANDING,
      method = {RequestMethod.GET, RequestMethod.HEAD})
  void show(HttpServletRequest request, HttpServletResponse response) throws IOException {
    List<Map<String, String>> parameters = new ArrayList<>();
    for (var parameter : request.getParameterMap().entrySet()) {
      for (String value : parameter.getValue()) {
        parameters.add(Map.of("name", parameter.getKey(), "value", value));
      }
    }
    String userId = requireNonNullElse(request.getParameter("userId"), "");
    String code = requireNonNullElse(request.getParameter("authorizationCode"), "");
    boolean failed = request.getParameter("error") != null;
    // Both ids go into a shell command that people paste. Those of a real link are harmless.
    String clientId = failed ? "" : partnerWhoLinked(userId, code);
    boolean admitted = access.admits(request);
    page.send(
        request,
        response,
        FRAME,
        Map.of(
            "parameters", parameters,
            "failed", failed,
            "clientId", clientId,
            "userId", userId,
            "mock", ServletUriComponentsBuilder.fromContextPath(request).build().toString(),
            "mayReadSecret", admitted,
            "dashboard",
                Page.link(request, "/_mock/ui/") + (admitted ? partnerQuery(userId) : "")));
  }

  /** Leads the dashboard to the athlete's partner. A client id needs no encoding. */
  private String partnerQuery(String userId) {
    return sandboxes.all().stream()
        .filter(sandbox -> sandbox.hasAthlete(userId))
        .map(sandbox -> "?partner=" + sandbox.partner().clientId())
        .findFirst()
        .orElse("");
  }

  /** Empty if no handshake has sent the athlete here with this code. */
  private String partnerWhoLinked(String userId, String code) {
    return sandboxes.all().stream()
        .filter(sandbox -> sandbox.hasLinked(userId, code))
        .map(sandbox -> sandbox.partner().clientId())
        .findFirst()
        .orElse("");
  }
}
