package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.Http;
import io.tredictkit.testing.RunningMock;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalesIT {
  /** One has digits of its own, and the other a dotless i. */
  @ParameterizedTest
  @CsvSource({"ar,EG", "tr,TR"})
  void answersDoNotFollowTheLocaleOfTheJvm(String language, String country) throws Exception {
    try (var mock = new RunningMock("-Duser.language=" + language, "-Duser.country=" + country)) {
      String form = "/register/?registerCode=" + mock.handshake("demo", "demo-secret");
      String sample = Http.post(mock.url().resolve(form), "action=sample", 200).body();
      mock.post("/_mock/partners/demo/faults", Map.of("status", 503, "delay", "1ms"), 201);
      mock.call("demo", "demo-secret", "GET", "event-list");

      assertThat(sample).containsPattern("sample[0-9]{6}@example.com");
      assertThat(mock.send("GET", "/_mock/ui/overview", "").body())
          .isASCII()
          .contains("1ms late", "event-list");
    }
  }
}
