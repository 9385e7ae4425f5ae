package io.tredictkit.cli.commands;

import io.tredictkit.cli.output.Money;
import java.math.BigDecimal;
import java.util.Currency;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What one month of one athlete costs. */
final class PriceOptions {
  @Option(names = "--price", paramLabel = "PRICE", description = "Of one month, such as 4.50.")
  @Nullable BigDecimal amount;

  @Option(names = "--currency", paramLabel = "CODE", description = "Of the price. Default: EUR.")
  Currency currency = Currency.getInstance("EUR");

  @Nullable Money price() {
    return amount == null ? null : new Money(amount, currency);
  }
}
