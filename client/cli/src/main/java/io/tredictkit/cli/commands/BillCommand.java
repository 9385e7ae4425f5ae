package io.tredictkit.cli.commands;

import static java.util.Objects.requireNonNull;

import io.tredictkit.cli.input.CommonOptions;
import io.tredictkit.cli.input.Source;
import io.tredictkit.cli.output.Chart;
import io.tredictkit.cli.output.HtmlReport;
import io.tredictkit.cli.output.Money;
import io.tredictkit.cli.output.OutputFile;
import io.tredictkit.cli.output.Section;
import io.tredictkit.cli.output.Table;
import io.tredictkit.cli.output.Terminal;
import io.tredictkit.cli.output.Words;
import io.tredictkit.client.EventList;
import java.io.IOException;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code tredict bill}. */
@Command(name = "bill", description = "Add up the months that Tredict billed in one month.")
public final class BillCommand implements Subcommand {
  @Parameters(paramLabel = "MONTH", description = "Such as 2025-02.")
  @Nullable YearMonth month;

  @Mixin PriceOptions pricing = new PriceOptions();
  @Mixin ReportOptions report = new ReportOptions();

  @Override
  public int run(CommonOptions options, Terminal terminal) throws IOException {
    YearMonth month = requireNonNull(this.month);
    ZoneId zone = report.zone;
    Money price = pricing.price();
    OutputFile.requireDifferent(options.events, report.html);
    try (Source source = options.open(terminal)) {
      EventList list = source.read();
      if (!month.isBefore(YearMonth.now(zone))) {
        terminal.warn(month + " is not over, so more may be billed.");
      }
      Map<String, Integer> billed = new TreeMap<>(list.monthsBilled(month, zone));
      long total = billed.values().stream().mapToLong(Integer::longValue).sum();
      Table table = Table.priced(price, "amount", "userId", "months");
      billed.forEach((userId, months) -> table.add(userId, months, cost(months)));
      table.setTotal("Total", total, cost(total));
      String months = Words.count(total, "month");
      String summary =
          "Total for %s in the zone %s: %s for %s%s."
              .formatted(
                  month,
                  zone,
                  months,
                  Words.count(billed.size(), "athlete"),
                  price == null ? "" : ", " + cost(total) + " at " + price + " a month");
      if (report.html != null) {
        new HtmlReport(
                "Tredict's bill for " + month,
                "Total: " + (price == null ? months : cost(total)),
                summary,
                ReportOptions.facts(source),
                terminal.warnings())
            .write(
                report.html,
                Chart.upTo(month, list, zone),
                List.of(
                    new Section(
                        "Athletes billed", "Compare the total with Tredict's invoice.", table)));
      }
      terminal.show(options.format(), table, summary, () -> json(month, total, table));
      return ExitCode.DONE;
    }
  }

  private @Nullable Money cost(long months) {
    Money price = pricing.price();
    return price == null ? null : price.times(months);
  }

  private Map<String, Object> json(YearMonth month, long total, Table table) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("month", month.toString());
    json.put("zone", report.zone.getId());
    json.put("totalMonths", total);
    Money price = pricing.price();
    if (price != null) {
      json.put("price", price.amount());
      json.put("currency", price.currency().getCurrencyCode());
      json.put("totalAmount", price.times(total).amount());
    }
    json.put("athletes", table.toJson());
    return json;
  }
}
