package io.tredictkit.cli;

import static java.util.Objects.requireNonNull;

import io.tredictkit.client.EventList;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "bill", description = "Add up the months that Tredict billed in one month.")
final class BillCommand implements Subcommand {
  @Parameters(paramLabel = "MONTH", description = "Such as 2025-02.")
  @Nullable YearMonth month;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description = "Where the month begins, such as Europe/Berlin. Default: UTC.")
  ZoneId zone = ZoneId.of("UTC");

  @Option(names = "--price", paramLabel = "PRICE", description = "Of one month, such as 4.50.")
  @Nullable BigDecimal price;

  @Option(names = "--html", paramLabel = "FILE", description = "Also write a report with a chart.")
  @Nullable Path html;

  @Override
  public int run(CommonOptions options, Terminal terminal) throws IOException {
    YearMonth month = requireNonNull(this.month);
    UserFiles.requireDifferent(options.events, html);
    try (Source source = options.open(terminal)) {
      EventList list = source.read();
      if (!month.isBefore(YearMonth.now(zone))) {
        terminal.warn(month + " is not over, so more may be billed.");
      }
      Map<String, Integer> billed = new TreeMap<>(list.monthsBilled(month, zone));
      long total = billed.values().stream().mapToLong(Integer::longValue).sum();
      Table table = table(billed);
      String summary =
          "Total for %s in the zone %s: %s for %s%s."
              .formatted(
                  month,
                  zone,
                  Words.count(total, "month"),
                  Words.count(billed.size(), "athlete"),
                  price == null ? "" : ", " + cost(total) + " at " + price + " a month");
      if (html != null) {
        new HtmlReport("Tredict's bill for " + month, summary, source.name(), terminal.warnings())
            .write(
                html,
                Chart.upTo(month, list, zone),
                List.of(new Section("Athletes billed", "", table)));
      }
      terminal.show(options.format(), table, summary, () -> json(month, total, table));
      return 0;
    }
  }

  private Table table(Map<String, Integer> billed) {
    if (price == null) {
      var table = new Table("userId", "months");
      billed.forEach((userId, months) -> table.add(userId, months));
      return table;
    }
    var table = new Table("userId", "months", "amount");
    billed.forEach((userId, months) -> table.add(userId, months, cost(months)));
    return table;
  }

  private BigDecimal cost(long months) {
    return requireNonNull(price).multiply(BigDecimal.valueOf(months));
  }

  private Map<String, Object> json(YearMonth month, long total, Table table) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("month", month.toString());
    json.put("zone", zone.getId());
    json.put("totalMonths", total);
    if (price != null) {
      json.put("price", price);
      json.put("totalAmount", cost(total));
    }
    json.put("athletes", table.toJson());
    return json;
  }
}
