package com.example.shop;

import io.tredictkit.client.Assignment;
import io.tredictkit.client.EventList;
import io.tredictkit.client.TredictClient;
import io.tredictkit.links.Bill;
import io.tredictkit.links.TredictLinks;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.springframework.lang.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

/** What each customer owes for a month, by Tredict's own count. */
@Controller
class InvoiceController {
  private static final int EUROS_A_MONTH = 9;

  record Line(String customer, int months, int euros) {}

  private final TredictClient tredict;
  private final TredictLinks links;

  InvoiceController(TredictClient tredict, TredictLinks links) {
    this.tredict = tredict;
    this.links = links;
  }

  @GetMapping("/invoice")
  ModelAndView invoice(@RequestParam(name = "month", required = false) @Nullable YearMonth asked) {
    YearMonth month = asked != null ? asked : newestBilledMonth(tredict.eventList());
    Bill bill = links.bill(month, ShopTime.ZONE);
    List<Line> lines = new ArrayList<>();
    bill.monthsByCustomer().forEach((customer, months) -> lines.add(line(customer, months)));
    bill.monthsWithoutCustomer()
        .forEach((id, months) -> lines.add(line("No customer for " + id, months)));
    int total = lines.stream().mapToInt(Line::euros).sum();
    return new ModelAndView(
        "staff/invoice",
        Map.of("month", month, "zone", ShopTime.ZONE, "lines", lines, "total", total));
  }

  private static Line line(String customer, int months) {
    return new Line(customer, months, months * EUROS_A_MONTH);
  }

  private static YearMonth newestBilledMonth(EventList list) {
    Instant newest =
        list.users().values().stream()
            .flatMap(history -> history.assignments().stream())
            .map(Assignment::assignedAt)
            .max(Comparator.naturalOrder())
            .orElseGet(Instant::now);
    return YearMonth.from(newest.atZone(ShopTime.ZONE));
  }
}
