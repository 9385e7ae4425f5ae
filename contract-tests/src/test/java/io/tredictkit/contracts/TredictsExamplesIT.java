package io.tredictkit.contracts;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.client.EventList;
import io.tredictkit.client.Handshake;
import io.tredictkit.client.TredictClient;
import io.tredictkit.testing.RunningMock;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * The two example bodies of Tredict's Partner API documentation (29 December 2023), which are the
 * only answers here that the kit did not make up.
 */
class TredictsExamplesIT {
  @AutoClose private static RunningMock mock;

  @AutoClose
  private final TredictClient client =
      TredictClient.builder().baseUrl(mock.url()).credentials("demo", "demo-secret").build();

  @BeforeAll
  static void start() throws Exception {
    mock = new RunningMock();
  }

  /** Without the example's comma after the last field, which no JSON may have. */
  @Test
  void handshakeFitsTheSpecAndIsRead() throws Exception {
    serve(
        "init-register-handshake",
        """
        {
          "registerCode": "vrQc4sFaJGbpoga4AjuanC",
          "authorizationCode": "9WXeX4kUBQrMrHHoTAKSAn",
          "expiresAt": "2023-12-29T15:30:39.008Z"
        }""");

    assertThat(client.initRegisterHandshake())
        .isEqualTo(
            new Handshake(
                "vrQc4sFaJGbpoga4AjuanC",
                "9WXeX4kUBQrMrHHoTAKSAn",
                Instant.parse("2023-12-29T15:30:39.008Z")));
  }

  @Test
  void eventListFitsTheSpecAndIsServedFromAnImportAndRead() throws Exception {
    String example =
        """
        {
          "j6rJEmsr8": {
            "activationDates": [ "2024-01-03T19:21:40.857Z" ],
            "assignments": [{ "months": 1, "assignedAt": "2024-01-03T19:21:41.857Z" }]
          },
          "RVQmMnmi7": {
            "activationDates": [ "2024-01-03T19:21:45.393Z" ],
            "removalDates": [ "2024-01-06T20:21:45.480Z" ],
            "assignments": [
              { "months": 1, "assignedAt": "2024-01-03T19:21:41.857Z" },
              { "months": 1, "assignedAt": "2024-01-04T19:21:41.857Z" }
            ]
          }
        }""";
    requireFits("event-list", example);
    mock.post("/_mock/partners/demo/clock", "{\"now\": \"2024-01-07\"}", 200);
    mock.post("/_mock/partners/demo/event-list", example, 201);

    assertThat(mock.call("demo", "demo-secret", "GET", "event-list").body())
        .isEqualTo(example.replaceAll("\\s", ""));
    EventList events = client.eventList();

    assertThat(events.users().keySet()).containsExactly("j6rJEmsr8", "RVQmMnmi7");
    assertThat(events.users().values().stream().map(History::of))
        .containsExactly(
            new History(
                true,
                List.of(Instant.parse("2024-01-03T19:21:40.857Z")),
                List.of(),
                List.of("1 at 2024-01-03T19:21:41.857Z")),
            new History(
                false,
                List.of(Instant.parse("2024-01-03T19:21:45.393Z")),
                List.of(Instant.parse("2024-01-06T20:21:45.480Z")),
                List.of("1 at 2024-01-03T19:21:41.857Z", "1 at 2024-01-04T19:21:41.857Z")));
  }

  private static void serve(String operation, String body) throws Exception {
    requireFits(operation, body);
    mock.answerWith("demo", operation, body);
  }

  private static void requireFits(String operation, String body) {
    Contract contract = Contracts.named(operation + "-200", PartnerSpec.CONTRACTS);
    var example = new Answer(200, contract.response().headers(), body);
    assertThat(PartnerSpec.violations(contract.request(), example)).isEmpty();
    assertThat(Comparison.of(contract, example, new Spec(PartnerSpec.OPERATIONS.api())).verdict())
        .isEqualTo(Result.Verdict.HELD);
  }
}
