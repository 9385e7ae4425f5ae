package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.RunningMock;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Behind a proxy's prefix and with a token, which is the hardest case for the page's addresses. */
@OnlyInALongRun
class SwaggerUiIT {
  @AutoClose private final Chromium browser = new Chromium();

  @Test
  void callsBothApisOnTheMockAndOffersNoOtherServer() throws Exception {
    try (var mock = new RunningMock("--control-token", "t0ken");
        var proxy = new PrefixProxy(mock.url())) {
      browser.open(proxy.url() + "/_mock/docs");
      browser.awaitText(".info", "Tredict Partner API");
      assertThat(browser.text("#servers")).isEqualTo(proxy.url() + " - This mock");

      String handshake = "#operations-Partner-initRegisterHandshake";
      click(handshake + " .opblock-summary-control");
      execute(handshake, "401", "no Authorization header");
      click(".btn.authorize");
      browser.find("[name=username]").sendKeys("demo");
      browser.find("[name=password]").sendKeys("demo-secret");
      click(".modal-btn.authorize");
      click(".btn-done");
      execute(handshake, "200", "registerCode");

      // The token that the dashboard was given holds here too.
      browser.open(proxy.url() + "/_mock/ui/#token=t0ken");
      browser.awaitText("#journal", "init-register-handshake");
      browser.follow("header a");
      browser.follow("#control");
      String create = "#operations-Partners-createPartner";
      click(create + " .opblock-summary-control");
      execute(create, "201", "Summit Running");

      assertThat(mock.get("/_mock/partners", "Authorization", "Bearer t0ken").get("partners"))
          .hasSize(2);

      click("#operations-Journal-listRequests .opblock-summary-control");
      execute("#operations-Journal-listRequests", "200", "init-register-handshake");

      browser.follow("#partner");
      click(handshake + " .opblock-summary-control");
      execute(handshake, "200", "registerCode");
      assertThat(browser.errors()).isEmpty();
    }
  }

  private void execute(String operation, String... shown) {
    click(operation + " .execute");
    browser.awaitText(operation + " .live-responses-table", shown);
  }

  private void click(String selector) {
    browser.awaitText(selector, "");
    browser.find(selector).click();
  }
}
