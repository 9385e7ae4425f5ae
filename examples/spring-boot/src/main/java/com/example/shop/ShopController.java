package com.example.shop;

import jakarta.servlet.http.HttpSession;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.lang.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.SessionAttribute;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.view.RedirectView;

/** The customer's pages. Who the customer is comes from the session, never from a parameter. */
@Controller
class ShopController {
  private final Onboarding onboarding;
  private final Links links;
  private final LinkJob job;
  private final JdbcClient db;

  ShopController(Onboarding onboarding, Links links, LinkJob job, JdbcClient db) {
    this.onboarding = onboarding;
    this.links = links;
    this.job = job;
    this.db = db;
  }

  @GetMapping("/")
  ModelAndView home(@SessionAttribute(required = false) @Nullable String customer) {
    if (customer == null) {
      return new ModelAndView("sign-in");
    }
    String status = links.current(customer).map(link -> link.status().name()).orElse("NONE");
    return new ModelAndView("account", Map.of("customer", customer, status, true));
  }

  /** A stand-in for your own login. It asks for no password. */
  @PostMapping("/sign-in")
  ModelAndView signIn(@RequestParam String name, HttpSession session) {
    if (name.isBlank()) {
      return Problems.page(HttpStatus.BAD_REQUEST, "Enter a name.");
    }
    db.sql("merge into customer values (?)").param(name.strip()).update();
    session.setAttribute("customer", name.strip());
    return new ModelAndView("redirect:/");
  }

  @PostMapping("/connect")
  RedirectView connect(@SessionAttribute String customer) {
    return new RedirectView(onboarding.start(customer).toString());
  }

  @GetMapping("/tredict/landing")
  ModelAndView landing(
      @SessionAttribute String customer, @RequestParam MultiValueMap<String, String> query) {
    Onboarding.Outcome outcome = onboarding.finish(customer, query);
    // Only after that commit: whatever happens from here on, the job knows of the link.
    if (outcome == Onboarding.Outcome.ACCEPTED) {
      links.current(customer).ifPresent(job::confirm);
    }
    return home(customer).addObject(outcome.name(), true);
  }

  @PostMapping("/cancel")
  String cancel(@SessionAttribute String customer) {
    links.cancel(customer);
    links.current(customer).ifPresent(job::confirm);
    return "redirect:/";
  }
}
