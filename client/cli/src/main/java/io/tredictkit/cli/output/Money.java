package io.tredictkit.cli.output;

import java.math.BigDecimal;
import java.util.Currency;
import java.util.Locale;

/** An exact amount. CSV and JSON get only the number. */
public record Money(BigDecimal amount, Currency currency) {
  public Money times(long count) {
    return new Money(amount.multiply(BigDecimal.valueOf(count)), currency);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%,." + amount.scale() + "f %s", amount, currency);
  }
}
