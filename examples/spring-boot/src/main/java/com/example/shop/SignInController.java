package com.example.shop;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.URI;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.security.web.savedrequest.RequestCache;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.servlet.ModelAndView;

/** Shows the two sign-in forms. Spring Security takes what they post. */
@Controller
class SignInController {
  private final RequestCache callbacks;
  private final URI address;

  SignInController(RequestCache callbacks, @Value("${shop.address:/}") URI address) {
    this.callbacks = callbacks;
    this.address = address;
  }

  @GetMapping("/sign-in")
  ModelAndView customer(HttpServletRequest request, HttpServletResponse response) {
    boolean returning = callbacks.getRequest(request, response) != null;
    // A session under another host name, such as localhost, would not reach the landing page.
    boolean otherHost =
        address.getHost() != null && !address.getHost().equalsIgnoreCase(request.getServerName());
    return otherHost && !returning
        ? new ModelAndView("redirect:" + address)
        : form("sign-in", request).addObject("returning", returning);
  }

  @GetMapping("/staff/sign-in")
  ModelAndView staff(HttpServletRequest request) {
    return form("staff/sign-in", request);
  }

  private static ModelAndView form(String view, HttpServletRequest request) {
    return new ModelAndView(view, "refused", "error".equals(request.getQueryString()));
  }
}
