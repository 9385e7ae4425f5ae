package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.mock.junit.UserState;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a new WordPress with the plugin, and reads the site's log afterwards. */
abstract class WordPressTests {
  @AutoClose static Chromium browser;

  @AutoClose private final TredictMock mock = SharedMock.connect();
  final MockPartner tredict = mock.newPartner();
  @AutoClose WordPressSite site;
  private String log;

  @BeforeAll
  static void startTheBrowser() {
    browser = new Chromium();
  }

  @BeforeEach
  void startTheSite() throws Exception {
    browser.forgetCookies();
    browser.resize(1280, 900);
    site = new WordPressSite(tredict);
  }

  @AfterEach
  void logHasNoSecretAndNoErrorOfThePlugin() throws Exception {
    assertThat(stopAndReadTheLog())
        .doesNotContain(tredict.clientSecret(), "database error")
        .doesNotContainPattern("PHP (Fatal|.*tredict-links)");
  }

  /** The site writes its mail there too. */
  final String stopAndReadTheLog() throws Exception {
    if (log == null) {
      log = site == null ? "" : site.script.stop().errors();
    }
    return log;
  }

  final void open(String path) {
    browser.open(site.url + path);
  }

  final void logInAsAdmin() {
    open("/wp-login.php?redirect_to=/wp-admin/admin.php?page=tredict-links");
    // Typing would race the page's script, which moves the focus.
    browser.run("user_login.value = 'admin'; user_pass.value = '" + site.adminPassword() + "'");
    browser.follow("#wp-submit");
  }

  final void awaitState(String athlete, UserState state) {
    tredict.await(athlete, state, Duration.ofSeconds(30));
  }
}
