package io.tredictkit.mock.form;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tredictkit.mock.web.Page;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseCookie;
import org.springframework.web.util.WebUtils;

/** One request to the form and its answer: what the browser sent, its cookie, its redirects. */
final class Exchange {
  // Cookies ignore ports, so JSESSIONID would log people out of their own app on localhost.
  private static final String COOKIE = "tredict_mock_session";

  final HttpServletRequest request;
  final HttpServletResponse response;
  final Language language;

  private final Map<String, String[]> parameters;

  Exchange(HttpServletRequest request, HttpServletResponse response) {
    this.request = request;
    this.response = response;
    this.language = Language.at(request.getRequestURI()).orElseThrow();
    this.parameters = request.getParameterMap();
  }

  boolean has(String name) {
    return parameters.containsKey(name);
  }

  /** The first value in the query or the body that is not empty, or else the empty string. */
  String field(String name) {
    return Arrays.stream(parameters.getOrDefault(name, new String[0]))
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse("");
  }

  String registerCode() {
    return field("registerCode").strip();
  }

  String formAddress(Language in) {
    return Page.link(request, in.path)
        + "?registerCode="
        + URLEncoder.encode(registerCode(), UTF_8);
  }

  @Nullable String loginToken() {
    Cookie cookie = WebUtils.getCookie(request, COOKIE);
    return cookie == null ? null : cookie.getValue();
  }

  void keepLogin(String token) {
    setCookie(ResponseCookie.from(COOKIE, token));
  }

  void forgetLogin() {
    setCookie(ResponseCookie.from(COOKIE, "").maxAge(0));
  }

  void redirect(String address) {
    response.setStatus(HttpServletResponse.SC_SEE_OTHER);
    response.setHeader(HttpHeaders.LOCATION, address);
  }

  private void setCookie(ResponseCookie.ResponseCookieBuilder cookie) {
    response.addHeader(
        HttpHeaders.SET_COOKIE, cookie.path("/").httpOnly(true).sameSite("Lax").build().toString());
  }
}
