package com.example.shop;

import io.tredictkit.links.Completion;
import io.tredictkit.links.LinkRefusedException;
import io.tredictkit.links.TredictLinks;
import java.security.Principal;
import org.springframework.stereotype.Controller;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.springframework.web.servlet.view.RedirectView;

/** All that the shop does to connect customers to Tredict. The customer is whoever is signed in. */
@Controller
class TredictController {
  static final String LANDING = "/tredict/landing";

  private final TredictLinks links;

  TredictController(TredictLinks links) {
    this.links = links;
  }

  @PostMapping("/connect")
  RedirectView connect(Principal customer) {
    return new RedirectView(links.begin(customer.getName()).toString());
  }

  @PostMapping("/replace")
  RedirectView replace(Principal customer) {
    return new RedirectView(links.beginReplacing(customer.getName()).toString());
  }

  @GetMapping(LANDING)
  ModelAndView landing(Principal customer, @RequestParam MultiValueMap<String, String> query) {
    Completion outcome = links.complete(customer.getName(), query);
    return AccountPage.read(links, customer).viewAfter(outcome);
  }

  @PostMapping("/cancel")
  String cancel(Principal customer) {
    links.cancel(customer.getName());
    return "redirect:/";
  }

  @ExceptionHandler
  String refused(LinkRefusedException refusal, RedirectAttributes next) {
    next.addFlashAttribute("outcome", AccountPage.text(refusal));
    return "redirect:/";
  }
}
