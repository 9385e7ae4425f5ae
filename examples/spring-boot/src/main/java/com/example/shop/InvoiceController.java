package com.example.shop;

import io.tredictkit.client.TredictClient;
import java.time.Clock;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.springframework.lang.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

/** What each customer owes for a month, by Tredict's own count. Put it behind your staff login. */
@Controller
class InvoiceController {
  private static final ZoneId SHOP_ZONE = ZoneId.of("Europe/Berlin");
  private static final int EUROS_A_MONTH = 9;

  record Line(String customer, int months, int euros) {}

  private final TredictClient tredict;
  private final Links links;
  private final Clock clock;

  InvoiceController(TredictClient tredict, Links links, Clock clock) {
    this.tredict = tredict;
    this.links = links;
    this.clock = clock;
  }

  @GetMapping("/invoice")
  ModelAndView invoice(@RequestParam(name = "month", required = false) @Nullable YearMonth asked) {
    YearMonth month = asked != null ? asked : YearMonth.now(clock.withZone(SHOP_ZONE));
    List<Line> lines = new ArrayList<>();
    tredict
        .eventList()
        .monthsBilled(month, SHOP_ZONE)
        .forEach((id, months) -> lines.add(new Line(name(id), months, months * EUROS_A_MONTH)));
    int total = lines.stream().mapToInt(Line::euros).sum();
    return new ModelAndView("invoice", Map.of("month", month, "lines", lines, "total", total));
  }

  private String name(String tredictId) {
    return links.withId(tredictId).map(Link::customer).orElse("No customer for " + tredictId);
  }
}
