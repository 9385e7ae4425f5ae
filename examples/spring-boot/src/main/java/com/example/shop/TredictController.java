package com.example.shop;

import io.tredictkit.links.Completion;
import io.tredictkit.links.TredictLinks;
import org.springframework.stereotype.Controller;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.SessionAttribute;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.view.RedirectView;

/** All that the shop does to connect customers to Tredict. The customer comes from the session. */
@Controller
class TredictController {
  private final TredictLinks links;

  TredictController(TredictLinks links) {
    this.links = links;
  }

  @PostMapping("/connect")
  RedirectView connect(@SessionAttribute String customer) {
    return new RedirectView(links.begin(customer).toString());
  }

  @GetMapping("/tredict/landing")
  ModelAndView landing(
      @SessionAttribute String customer, @RequestParam MultiValueMap<String, String> query) {
    Completion outcome = links.complete(customer, query);
    return AccountPage.after(outcome, customer, links.find(customer));
  }

  @PostMapping("/cancel")
  String cancel(@SessionAttribute String customer) {
    links.cancel(customer);
    return "redirect:/";
  }
}
