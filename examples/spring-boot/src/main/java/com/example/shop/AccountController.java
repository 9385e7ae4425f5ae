package com.example.shop;

import io.tredictkit.links.TredictLinks;
import java.security.Principal;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.servlet.ModelAndView;

/** The customer's pages that change nothing. */
@Controller
class AccountController {
  private final TredictLinks links;

  AccountController(TredictLinks links) {
    this.links = links;
  }

  @GetMapping("/")
  ModelAndView account(Principal customer) {
    return AccountPage.read(links, customer).view();
  }

  @GetMapping("/cancel")
  ModelAndView askBeforeCancelling(Principal customer) {
    return AccountPage.read(links, customer).connected()
        ? new ModelAndView("cancel", "customer", customer.getName())
        : new ModelAndView("redirect:/");
  }
}
