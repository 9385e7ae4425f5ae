package io.tredictkit.mock;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HarshAssumptionsTest extends HttpTest {
  @Test
  void listShowsThePastAndAllElseThePresent() {
    TestPartner lagging = mock.partner("{'assumptions':{'eventListLag':'10s'}}");
    lagging.link("u");
    assertThat(lagging.eventList().text()).isEqualTo("{}");
    lagging.advance("10s");
    lagging.activate("u").expect(200);
    lagging.advance("9999ms");

    assertThat(lagging.eventList().text()).isEqualTo("{\"u\":{}}");
    assertThat(lagging.read("/users/u").get("monthsBilled").asInt()).isOne();
    lagging.advance("1ms");
    lagging.remove("u").expect(200);
    assertThat(lagging.eventList().text())
        .contains("activationDates")
        .doesNotContain("removalDates");

    lagging.control("PATCH", "", "{'assumptions':{'eventListLag':'0s'}}").expect(200);
    assertThat(lagging.eventList().text()).contains("removalDates");
  }

  @Test
  void patchOfOneAssumptionKeepsTheOthers() {
    partner.control("PATCH", "", "{'assumptions':{'eventListLag':'90s'}}").expect(200);
    partner.control("PATCH", "", "{'assumptions':{'linkBills':true}}").expect(200);

    assertThat(partner.read("").at("/assumptions/eventListLag").asString()).isEqualTo("PT1M30S");
    assertThat(partner.control("PATCH", "", "{'assumptions':{'eventListLag':'P1M'}}").problem(400))
        .startsWith("assumptions.eventListLag must not have months");
  }

  @Test
  void eachLinkKeepsTheValueThatItMetAlsoOverARestart(@TempDir Path directory) throws IOException {
    try (var stored = new StoredMock(directory)) {
      TestPartner own = stored.mock.partner("{'clientId':'p','clientSecret':'s'}");
      own.link("before");
      own.control("PATCH", "", "{'assumptions':{'linkBills':true,'eventListLag':'1h'}}")
          .expect(200);
      own.link("after");
      own.control("PATCH", "", "{'assumptions':{'linkBills':false}}").expect(200);
      own.advance("1d");
      own.activate("after").expect(200);
      own.link("hidden");

      stored.restart();
      own = stored.partner("p", "s");
      assertThat(own.eventList().json().propertyNames()).containsExactly("before", "after");
      own.advance("P1M");

      assertThat(own.assigned("before")).isEmpty();
      assertThat(own.assigned("after")).containsExactly(RunningMock.T0, "2024-02-29T10:00:00.000Z");
      assertThat(own.eventList().json().at("/after/activationDates"))
          .isEqualTo(Reply.json("['2024-02-01T10:00:00.000Z']"));
    }
  }
}
