package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMockTest;
import io.tredictkit.mock.junit.UserState;
import io.tredictkit.testing.DatabaseServer;
import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import java.io.IOException;
import java.net.URI;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.htmlunit.WebClient;
import org.htmlunit.html.HtmlPage;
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

      try (var shop = new Program(command);
          var browser = browser()) {
        shop.awaitLine(line -> line.contains("Started ShopApplication"));
        HtmlPage account = signIn(browser.getPage(site + "/"), Map.of("name", "Zoë"));
        HtmlPage form = account.getHtmlElementById("connect").click();
        tredict.onAnyOperation().respond(401);
        HtmlPage landing = browser.getPage(tredict.link(form.getUrl().toURI(), "a1").toURL());
        assertThat(landing.asNormalizedText()).contains("Welcome back");
        assertThat(shop.awaitLine(line -> line.contains("ERROR")))
            .contains("MISCONFIGURED", "clientSecret");
        shop.stop();
      }
      assertThat(waitingCustomers(jdbcUrl)).containsExactly("Zoë");
      tredict.clearFaults();

      try (var shop = new Program(command);
          var browser = browser()) {
        // With none configured, the shop has no password that is known beforehand.
        String staffPassword =
            shop.awaitLine(line -> line.contains("generated security password"))
                .replaceFirst(".* ", "");
        shop.awaitLine(line -> line.contains("Started ShopApplication"));
        tredict.await("a1", UserState.ACTIVE, Duration.ofSeconds(30));
        HtmlPage login = browser.getPage(site + "/invoice");
        HtmlPage invoice = signIn(login, Map.of("username", "staff", "password", staffPassword));
        assertThat(invoice.asNormalizedText()).contains("Zoë\t1\t€9");
        shop.stop();
      }
      assertThat(waitingCustomers(jdbcUrl)).isEmpty();
    }
  }

  private static WebClient browser() {
    var browser = new WebClient();
    browser.getOptions().setJavaScriptEnabled(false);
    browser.getOptions().setCssEnabled(false);
    return browser;
  }

  private static HtmlPage signIn(HtmlPage page, Map<String, String> fields) throws IOException {
    fields.forEach((name, text) -> page.getForms().get(0).getInputByName(name).setValue(text));
    return page.getHtmlElementById("sign-in").click();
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
