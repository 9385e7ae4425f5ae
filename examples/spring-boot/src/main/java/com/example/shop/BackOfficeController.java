package com.example.shop;

import io.tredictkit.links.LinkRefusedException;
import io.tredictkit.links.LinksHealth;
import io.tredictkit.links.OpenProblem;
import io.tredictkit.links.TredictLinks;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** The pages for support. An id is any text, so it travels as a parameter and never in a path. */
@Controller
@RequestMapping("/staff")
class BackOfficeController {
  private static final int PROBLEMS_SHOWN = 50;

  private final TredictLinks links;

  BackOfficeController(TredictLinks links) {
    this.links = links;
  }

  @GetMapping
  ModelAndView overview() {
    LinksHealth health = links.health();
    List<OpenProblem> problems = links.problems();
    return new ModelAndView("staff/overview")
        .addObject("health", health)
        .addObject("minutesWaited", health.oldestUnsettled().toMinutes())
        .addObject("problemCount", problems.size())
        .addObject("cutAt", problems.size() > PROBLEMS_SHOWN ? PROBLEMS_SHOWN : null)
        .addObject("problems", problems.stream().limit(PROBLEMS_SHOWN).toList());
  }

  @GetMapping("/customer")
  ModelAndView customer(@RequestParam String id) {
    return new ModelAndView("staff/customer", "id", id)
        .addObject("link", links.find(id).orElse(null))
        .addObject("subscription", links.entitlement(id).orElse(null))
        .addObject("history", links.history(id));
  }

  @GetMapping("/athlete")
  ModelAndView athlete(@RequestParam String id) {
    return new ModelAndView("staff/athlete", "id", id).addObject("links", links.findByAthlete(id));
  }

  @PostMapping("/dismiss")
  String dismiss(@RequestParam String id, RedirectAttributes next) {
    next.addFlashAttribute(
        "outcome",
        links.dismiss(id) ? "The problem is dismissed." : "That problem was no longer open.");
    return "redirect:/staff";
  }

  @PostMapping("/transfer")
  String transfer(@RequestParam String from, @RequestParam String to, RedirectAttributes next) {
    links.transfer(from, to);
    next.addFlashAttribute("outcome", "The link of " + from + " now belongs to " + to + ".");
    next.addAttribute("id", to);
    return "redirect:/staff/customer";
  }

  @GetMapping("/erase")
  ModelAndView askBeforeErasing(@RequestParam String id) {
    return new ModelAndView("staff/erase", "id", id);
  }

  @PostMapping("/erase")
  String erase(@RequestParam String id, RedirectAttributes next) {
    next.addFlashAttribute(
        "outcome",
        switch (links.erase(id)) {
          case DONE -> id + " is erased.";
          case PENDING -> id + " will be erased as soon as Tredict has removed their athlete.";
          case UNKNOWN_CUSTOMER -> "There is no customer " + id + ", so nothing was erased.";
        });
    return "redirect:/staff";
  }

  /** The links write these messages for staff. The second type is a bad id. */
  @ExceptionHandler({LinkRefusedException.class, IllegalArgumentException.class})
  ModelAndView refused(RuntimeException refusal) {
    var page = new ModelAndView("staff/refused", "text", String.valueOf(refusal.getMessage()));
    page.setStatus(
        refusal instanceof LinkRefusedException ? HttpStatus.CONFLICT : HttpStatus.BAD_REQUEST);
    return page;
  }
}
