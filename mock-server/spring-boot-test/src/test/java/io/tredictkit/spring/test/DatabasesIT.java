package io.tredictkit.spring.test;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.client.TredictClient;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.TredictLinks;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMockTest;
import io.tredictkit.testing.Sample;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.TestPropertySource;

/** Whose tables may be emptied. Each sample starts a new context on a database that outlasts it. */
@TredictMockTest
class DatabasesIT {
  private static final String URL = "jdbc:h2:mem:lasting;DB_CLOSE_DELAY=-1";

  private final DataSource database = new DriverManagerDataSource(URL, "sa", "");
  private final JdbcTemplate jdbc = new JdbcTemplate(database);

  @SpringBootTest(properties = {"spring.datasource.url=" + URL, "spring.datasource.username=sa"})
  @AutoConfigureTredictMock
  @ExtendWith(Sample.Only.class)
  abstract static class OnTheDatabase extends ShopTests {
    @Test
    void connects() {
      assertThat(links.all()).isEmpty();
      annConnects();
      worker.finish();

      assertThat(annsStatus()).isEqualTo(LinkStatus.ACTIVE);
    }
  }

  @DirtiesContext(classMode = DirtiesContext.ClassMode.AFTER_EACH_TEST_METHOD)
  static class NewRun extends OnTheDatabase {}

  @TestPropertySource(properties = "context=first")
  static class FirstContext extends OnTheDatabase {}

  @TestPropertySource(properties = "context=second")
  static class SecondContext extends OnTheDatabase {}

  // A context that has failed is not tried again, so each refusal needs one of its own.
  @TestPropertySource(properties = "context=real")
  static class OnRealTables extends OnTheDatabase {}

  @TestPropertySource(properties = "context=unknown")
  static class OnUnknownRows extends OnTheDatabase {}

  @Import(Seeding.AtTheStart.class)
  static class Seeding extends NewRun {
    static class AtTheStart {
      @Bean
      ApplicationRunner seed(TredictLinks links) {
        return arguments -> links.adopt("bob", "bobsAthlete");
      }
    }
  }

  @BeforeEach
  void createTheTables(MockPartner partner) {
    jdbc.execute("drop all objects");
    try (TredictClient client =
        TredictClient.builder().baseUrl(partner.baseUrl()).credentials("shop", "s").build()) {
      TredictLinks.builder(client, database).createSchema(true).build().adopt("bob", "bobsAthlete");
    }
  }

  @Test
  void tablesOfARealPartnerStopTheStart() {
    recordPartner("shop", "https://tredict.invalid");

    assertThat(Sample.run(OnRealTables.class).failure())
        .hasMessageContainingAll("shop at https://tredict.invalid", "spring.datasource.url");
    assertThat(customers()).containsExactly("bob");
  }

  @Test
  void rowsWithNoPartnerStopTheStart() {
    assertThat(Sample.run(OnUnknownRows.class).failure())
        .hasMessageContainingAll("has rows", "spring.datasource.url");
    assertThat(customers()).containsExactly("bob");
  }

  @Test
  void tablesThatARealPartnerTakesLaterAreKeptToo() {
    recordPartner("tredict-spring-boot-test", "http://127.0.0.1:1");
    Sample.run(FirstContext.class).assertPassed(1);
    recordPartner("shop", "https://tredict.invalid");
    jdbc.update("insert into tredict_customer (customer_id) values ('bob')");

    assertThat(Sample.run(FirstContext.class).failure()).hasMessageContaining("partner shop");
    assertThat(customers()).containsExactly("bob");
  }

  @Test
  void rowsOfAKilledRunAreEmptied() {
    jdbc.execute("drop all objects");
    Sample.run(NewRun.class).assertPassed(1);
    assertThat(customers()).isEmpty();
    jdbc.update("insert into tredict_customer (customer_id) values ('bob')");
    jdbc.update("update tredict_worker set base_url = 'http://127.0.0.1:1'");

    Sample.run(NewRun.class).assertPassed(1);
  }

  @Test
  void rowsThatTheApplicationWritesAtItsStartAreEmptied() {
    jdbc.execute("drop all objects");

    Sample.run(Seeding.class).assertPassed(1);
  }

  @Test
  void cachedContextsShareTheDatabaseAndTakeTurnsInAParallelRun() {
    recordPartner("tredict-spring-boot-test", "http://127.0.0.1:1");
    Map<String, String> parallel =
        Map.of(
            "junit.jupiter.execution.parallel.enabled", "true",
            "junit.jupiter.execution.parallel.mode.default", "concurrent");

    Sample.run(FirstContext.class, SecondContext.class).assertPassed(2);
    Sample.run(parallel, FirstContext.class, SecondContext.class).assertPassed(2);
  }

  private void recordPartner(String clientId, String baseUrl) {
    jdbc.update("update tredict_worker set client_id = ?, base_url = ?", clientId, baseUrl);
  }

  private List<String> customers() {
    return jdbc.queryForList("select customer_id from tredict_customer", String.class);
  }
}
