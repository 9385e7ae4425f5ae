package io.tredictkit.mock.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.cors.DefaultCorsProcessor;

/**
 * Lets a page of any site call the control API. That is safe only where a token is set, since a
 * browser never adds one by itself.
 */
public final class CrossOrigin {
  private CrossOrigin() {}

  /** Adds the headers for such a page, and returns true if that has answered its preflight. */
  public static boolean allow(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    CorsConfiguration anyPage = new CorsConfiguration();
    anyPage.addAllowedOriginPattern(CorsConfiguration.ALL);
    anyPage.addAllowedMethod(CorsConfiguration.ALL);
    anyPage.addAllowedHeader(CorsConfiguration.ALL);
    anyPage.addExposedHeader(HttpRefusal.REASON_HEADER);
    anyPage.setAllowPrivateNetwork(true);
    return !new DefaultCorsProcessor().processRequest(anyPage, request, response)
        || CorsUtils.isPreFlightRequest(request);
  }
}
