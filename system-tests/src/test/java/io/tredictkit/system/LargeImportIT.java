package io.tredictkit.system;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.RunningMock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@OnlyInALongRun
class LargeImportIT {
  @Test
  void hundredThousandAthletesOfTwelveMonthsComeBackEqualIn256Mb(@TempDir Path temp)
      throws Exception {
    Path list = temp.resolve("list.json");
    try (var out = Files.newBufferedWriter(list)) {
      for (int i = 0; i < 100_000; i++) {
        out.write((i == 0 ? "{" : ",") + athlete(i));
      }
      out.write("}");
    }

    try (var running = new RunningMock("-Xmx256m", "-XX:+ExitOnOutOfMemoryError");
        TredictMock mock = TredictMock.connect(running.url())) {
      MockPartner partner =
          mock.newPartner(p -> p.clockAt(Instant.parse("2024-12-31T00:00:00Z")).clockFrozen());

      assertThat(partner.importEventList(list)).isEqualTo(100_000);

      String served =
          running.call(partner.clientId(), partner.clientSecret(), "GET", "event-list").body();
      assertThat(Files.mismatch(list, Files.writeString(temp.resolve("served.json"), served)))
          .isEqualTo(-1);
    }
  }

  private static String athlete(int number) {
    String time = "-" + (10 + number % 19) + "T08:00:00." + (100 + number % 900) + "Z\"";
    return Stream.of("01 02 03 04 05 06 07 08 09 10 11 12".split(" ", -1))
        .map(month -> "{\"months\":1,\"assignedAt\":\"2024-" + month + time + "}")
        .collect(
            joining(
                ",",
                "\"u"
                    + number
                    + "\":{\"activationDates\":[\"2024-01"
                    + time
                    + "],\"assignments\":[",
                "]}"));
  }
}
