package com.example.shop;

import io.tredictkit.links.Link;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.TredictLinks;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.net.URI;
import java.util.regex.Pattern;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.HttpStatus;
import org.springframework.lang.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.SessionAttribute;
import org.springframework.web.servlet.ModelAndView;

/** The customer's pages, and a stand-in for your own login, which asks for no password. */
@Controller
class ShopController {
  /** The session's attribute for a callback that arrived before the customer had signed in. */
  static final String CALLBACK = "callback";

  private static final Pattern NAME = Pattern.compile("[^\\p{Cc}\\p{Zl}\\p{Zp}]{1,100}");

  private final TredictLinks links;
  private final URI address;

  ShopController(TredictLinks links, @Value("${shop.address:/}") URI address) {
    this.links = links;
    this.address = address;
  }

  @GetMapping("/")
  ModelAndView home(
      @SessionAttribute(required = false) @Nullable String customer, HttpServletRequest request) {
    if (customer != null) {
      return AccountPage.of(customer, links.find(customer));
    }
    // A session under another name, such as localhost, would not reach the landing page.
    return address.getHost() == null || address.getHost().equalsIgnoreCase(request.getServerName())
        ? new ModelAndView("sign-in")
        : new ModelAndView("redirect:" + address);
  }

  @GetMapping("/cancel")
  String askBeforeCancelling(@SessionAttribute String customer) {
    LinkStatus status = links.find(customer).map(Link::status).orElse(LinkStatus.REMOVED);
    return status == LinkStatus.ACTIVE || status == LinkStatus.ACTIVATING ? "cancel" : "redirect:/";
  }

  @PostMapping("/sign-in")
  ModelAndView signIn(@RequestParam(defaultValue = "") String name, HttpServletRequest request) {
    if (!NAME.matcher(name.strip()).matches()) {
      return Problems.page(HttpStatus.BAD_REQUEST, "Enter a name of up to 100 characters.");
    }
    HttpSession session = request.getSession();
    request.changeSessionId();
    session.setAttribute("customer", name.strip());
    Object callback = session.getAttribute(CALLBACK);
    session.removeAttribute(CALLBACK);
    return new ModelAndView(
        "redirect:" + (callback == null ? "/" : "/tredict/landing?" + callback));
  }

  @PostMapping("/sign-out")
  String signOut(HttpSession session) {
    session.invalidate();
    return "redirect:/";
  }
}
