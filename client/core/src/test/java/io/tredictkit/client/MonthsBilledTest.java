package io.tredictkit.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.YearMonth;
import java.time.ZoneId;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonthsBilledTest {
  private static final String EVENTS =
      """
      {"zoe":     {"assignments": [{"months": 1, "assignedAt": "2024-01-31T23:30:00.000Z"}]},
       "edge":    {"assignments": [{"months": 1, "assignedAt": "2024-01-31T22:59:59.999Z"},
                                   {"months": 1, "assignedAt": "2024-01-31T23:00:00.000Z"},
                                   {"months": 1, "assignedAt": "2024-03-31T22:00:00.000Z"}]},
       "removed": {"removalDates": ["2024-01-06T00:00:00.000Z"],
                   "assignments": [{"months": 3, "assignedAt": "2024-01-03T00:00:00.000Z"},
                                   {"months": 1, "assignedAt": "2024-01-04T00:00:00.000Z"}]},
       "free":    {"assignments": [{"months": 0, "assignedAt": "2024-01-03T00:00:00.000Z"}]},
       "linked":  {}}""";

  @AutoClose private final ScriptedServer server = new ScriptedServer();
  @AutoClose private final TredictClient client = server.builder().build();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2024-01 | UTC           | {zoe=1, edge=2, removed=4}
          2024-01 | Europe/Berlin | {edge=1, removed=4}
          2024-02 | Europe/Berlin | {zoe=1, edge=1}
          2024-03 | Europe/Berlin | {}
          2024-04 | Europe/Berlin | {edge=1}
          2025-01 | UTC           | {}
          """)
  void monthsAreAddedUpInTheZonesCalendarAndTheServersOrder(
      YearMonth month, ZoneId zone, String billed) {
    server.answer(200, EVENTS);

    assertThat(client.eventList().monthsBilled(month, zone)).hasToString(billed).isUnmodifiable();
  }
}
