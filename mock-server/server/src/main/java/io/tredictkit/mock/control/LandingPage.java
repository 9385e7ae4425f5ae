package io.tredictkit.mock.control;

import static java.util.Objects.requireNonNullElse;

import io.tredictkit.mock.sandbox.input.TextRules;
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

/** Stands in for a partner's landing page. Anyone may open it, so it shows only its own query. */
@Controller
@OpenToAll
public final class LandingPage {
  private static final Page.Frame FRAME =
      new Page.Frame("en", "Landing page", "This is not Tredict, and not your site.", null);

  private final Page page = new Page(LandingPage.class, "landing");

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
    boolean failed = request.getParameter("error") != null;
    // The id goes into a shell command that people paste, so it has to be a harmless one.
    boolean linked =
        !failed && request.getParameter("authorizationCode") != null && TextRules.isUserId(userId);
    page.send(
        request,
        response,
        FRAME,
        Map.of("parameters", parameters, "failed", failed, "linked", linked, "userId", userId));
  }
}
