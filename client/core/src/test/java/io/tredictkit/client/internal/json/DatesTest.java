package io.tredictkit.client.internal.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class DatesTest {
  @Test
  void shortCutAgreesWithTheJdkOnGoodAndDamagedDates() {
    var random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 20_000; i++) {
      char[] date = JsonWriting.date(Instant.ofEpochMilli(random.nextLong(1L << 42))).toCharArray();
      date[random.nextInt(date.length)] = "0123456789+-tz٣".charAt(random.nextInt(15));
      String text = new String(date);

      Optional<Instant> expected = tried(() -> OffsetDateTime.parse(text).toInstant());

      assertThat(tried(() -> Dates.parse(text))).as(text).isEqualTo(expected);
      refused += expected.isEmpty() ? 1 : 0;
    }
    assertThat(refused).isBetween(5_000, 15_000);
  }

  private static Optional<Instant> tried(Supplier<Instant> parse) {
    try {
      return Optional.of(parse.get());
    } catch (DateTimeException refused) {
      return Optional.empty();
    }
  }
}
