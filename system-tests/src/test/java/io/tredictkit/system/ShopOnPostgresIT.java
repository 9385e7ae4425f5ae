package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMockTest;
import io.tredictkit.mock.junit.UserState;
import io.tredictkit.testing.DatabaseServer;
import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import java.net.URI;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The shop's jar on PostgreSQL by its settings alone, and the manual's query for operators. */
@OnlyInALongRun
@TredictMockTest
class ShopOnPostgresIT {
  @Test
  void customerWhoWasAcceptedUnderWrongCredentialsIsActivatedAfterARestart(MockPartner tredict)
      throws Exception {
    try (DatabaseServer database = DatabaseServer.postgresql()) {
      String jdbcUrl = database.newDatabase();
      int port = Kit.freePort();
      URI site = URI.create("http://127.0.0.1:" + port);
      tredict.landingUrl(site.resolve("/tredict/landing"));
      ProcessBuilder command =
          Kit.java(
              "-jar",
              Kit.ROOT.resolve("examples/spring-boot/target/shop.jar").toString(),
              "--server.port=" + port,
              "--spring.datasource.url=" + jdbcUrl,
              "--tredict.base-url=" + tredict.baseUrl(),
              "--tredict.client-id=" + tredict.clientId(),
              "--tredict.client-secret=" + tredict.clientSecret());

      try (var shop = new Program(command)) {
        shop.awaitLine(line -> line.contains("Started ShopApplication"));
        String[] session = {
          "Cookie",
          Http.post(site.resolve("/sign-in"), "name=Zo%C3%AB", 302)
              .header("Set-Cookie")
              .replaceFirst(";.*", "")
        };
        URI form =
            URI.create(Http.send("POST", site.resolve("/connect"), "", session).header("Location"));
        tredict.onAnyOperation().respond(401);
        assertThat(Http.send("GET", tredict.link(form, "a1"), "", session).body())
            .contains("Welcome back");
        assertThat(shop.awaitLine(line -> line.contains("ERROR")))
            .contains("MISCONFIGURED", "clientSecret");
        shop.stop();
      }
      assertThat(waitingCustomers(jdbcUrl)).containsExactly("Zoë");
      tredict.clearFaults();

      try (var shop = new Program(command)) {
        shop.awaitLine(line -> line.contains("Started ShopApplication"));
        tredict.await("a1", UserState.ACTIVE, Duration.ofSeconds(30));
        assertThat(Http.get(site.resolve("/invoice")).body()).contains("<td>Zoë</td><td>1</td>");
        shop.stop();
      }
      assertThat(waitingCustomers(jdbcUrl)).isEmpty();
    }
  }

  private static List<String> waitingCustomers(String jdbcUrl) throws SQLException {
    String query = DocPage.blocks(Kit.ROOT.resolve("docs/links.md"), "sql").get(0);
    try (Connection connection = DriverManager.getConnection(jdbcUrl);
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      List<String> customers = new ArrayList<>();
      while (rows.next()) {
        customers.add(rows.getString("customer_id"));
      }
      return customers;
    }
  }
}
