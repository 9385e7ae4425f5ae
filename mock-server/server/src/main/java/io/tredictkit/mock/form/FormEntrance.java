package io.tredictkit.mock.form;

import io.tredictkit.mock.web.Entrance;
import io.tredictkit.mock.web.HttpRefusal;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Locale;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/** Refuses what no browser would send to the form. */
public final class FormEntrance implements Entrance {
  private static final String URL_ENCODED = MediaType.APPLICATION_FORM_URLENCODED_VALUE;

  @Override
  public boolean owns(String rawPath) {
    return Language.at(rawPath).isPresent();
  }

  @Override
  public void admit(
      HttpServletRequest request, HttpServletResponse response, FilterChain controllers)
      throws IOException, ServletException {
    HttpRefusal.requireMethod(request, "GET", "HEAD", "POST");
    String type = request.getContentType();
    if (request.getMethod().equals("POST")
        && type != null
        && request.getContentLengthLong() != 0
        && !type.toLowerCase(Locale.ROOT).startsWith(URL_ENCODED)) {
      throw new HttpRefusal(HttpStatus.UNSUPPORTED_MEDIA_TYPE, "post the form as " + URL_ENCODED);
    }
    controllers.doFilter(request, response);
  }
}
