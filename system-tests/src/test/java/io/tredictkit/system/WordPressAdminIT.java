package io.tredictkit.system;

import static io.tredictkit.mock.junit.Operation.REMOVE_USER;
import static io.tredictkit.mock.junit.UserState.ACTIVE;
import static io.tredictkit.mock.junit.UserState.REMOVED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import java.net.URI;
import java.nio.file.Files;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** The WordPress plugin as the site's administrator meets it, in a browser. */
@OnlyInALongRun
class WordPressAdminIT extends WordPressTests {
  private static final String ATHLETES = "/wp-admin/admin.php?page=tredict-links";
  private static final String SETTINGS = "/wp-admin/admin.php?page=tredict-settings";
  private static final String PLUGIN = "'tredict-links/tredict-links.php'";

  @Test
  void settingsAreTestedKeepTheSecretAndYieldToConstants() throws Exception {
    site.php(
        """
        delete_option('tredict_links_settings');
        $GLOBALS['wp_rewrite']->set_permalink_structure('');""");
    logInAsAdmin();
    browser.follow("#tredict-setup a");
    String address = tredict.baseUrl().toString();
    String markup = "\"><b id=bold>\\'";

    assertThat(save("http://tredict.invalid", "id", "x")).contains("Nothing was saved", "https://");
    assertThat(save(address, markup, "wrong")).contains("refuses the client id or the secret");
    assertThat(browser.find("#client_id").getDomProperty("value")).isEqualTo(markup);
    browser.find("[value=subscriber]").click();
    assertThat(save(address, tredict.clientId(), tredict.clientSecret())).contains("works");
    assertThat(save(address + "/", tredict.clientId(), "")).contains("works");
    assertThat(save(address + "/other", tredict.clientId(), ""))
        .contains("enter the client secret");
    assertThat(html()).doesNotContain(tredict.clientSecret());
    browser.assertFits("wordpress-settings");

    tredict.landingUrl(URI.create(browser.text("#landing-address")));
    assertThat(browser.text("#landing-address")).endsWith("/index.php/tredict/landing");
    assertThat(site.connect("ann", "a1").page()).contains("Connected as a1.");
    open("/wp-admin/options.php");
    assertThat(html()).contains("tredict_links_settings").doesNotContain(tredict.clientSecret());

    site.configure("define('TREDICT_CLIENT_SECRET', 'from-the-file');");
    open(SETTINGS);
    assertThat(browser.find("#client_secret").isEnabled()).isFalse();
    assertThat(html()).contains("Set by TREDICT_CLIENT_SECRET").doesNotContain("from-the-file");
    browser.follow("#submit");
    assertThat(browser.text("#tredict-message")).contains("refuses the client id or the secret");
  }

  @Test
  void listShowsProblemsFirstAndResolvesThem() throws Exception {
    tredict.addUser(user -> user.userId("earlier").state(ACTIVE));
    site.connect("bob", "earlier");
    site.connect("ann", "a1");
    site.sql("UPDATE wp_users SET user_login = '<i>ann' WHERE user_login = 'ann'");
    logInAsAdmin();

    assertThat(browser.text("#tredict-problems")).contains("1 athlete needs attention");
    assertThat(browser.text("#tredict-links tbody tr")).contains("bob", "was active already");
    assertThat(browser.text("#tredict-links")).contains("<i>ann");
    browser.assertFits("wordpress-athletes");
    browser.follow("[value=adopt]");
    assertThat(browser.text("#wpbody")).contains("may bill 2").doesNotContain("attention");

    browser.find("[name=s]").sendKeys("' OR 1=1 -- \"?%s ü");
    browser.follow("[name=page] ~ p button");
    assertThat(browser.text("#tredict-links")).contains("No athletes found.");
    open(ATHLETES + "&s=a1");
    browser.run("window.confirm = () => true");
    browser.follow("[value=end]");
    awaitState("a1", REMOVED);

    browser.run("document.querySelector('[value=end_all]').form._wpnonce.value = 'wrong'");
    endAll();
    assertThat(browser.text("body")).contains("expired");
    assertThat(tredict.user("earlier").state()).isEqualTo(ACTIVE);
    assertThat(tredict.user("earlier").monthsBilled()).isEqualTo(1);
  }

  @Test
  void stalledWorkerIsReportedAndWpCronCatchesUp() throws Exception {
    site.stopCron();
    SiteCustomer ann = site.connect("ann", "a1");
    tredict.on(REMOVE_USER).respond(401);
    ann.cancel();
    site.sql(
        """
        UPDATE wp_tredict_links SET since = since - 3600000, due = due - 3600000;
        UPDATE wp_options SET option_value = option_value - 3600
        WHERE option_name = 'tredict_links_last_run'""");
    logInAsAdmin();
    assertThat(browser.text("#tredict-stalled")).contains("has not run for 1 hour");
    assertThat(browser.text("#tredict-links")).contains("Being removed", "refuses the client id");
    browser.assertFits("wordpress-stalled");
    URI cron = URI.create(browser.text("#tredict-stalled a"));

    callInAMinute(cron);
    browser.reload();
    assertThat(browser.text("#tredict-stalled")).contains("runs again, after a pause of 1 hour");
    site.sql("UPDATE wp_options SET option_value = 1 WHERE option_name LIKE '%timeout%_slept'");
    browser.reload();
    assertThat(browser.text("#wpbody")).contains("needs attention").doesNotContain("WP-Cron");

    tredict.clearFaults();
    site.sql("UPDATE wp_tredict_links SET due = 0");
    callInAMinute(cron);
    awaitState("a1", REMOVED);
    assertThat(stopAndReadTheLog()).containsOnlyOnce("Mail: 1 athlete needs attention.");
  }

  @Test
  void linksOutlastDeactivatingAndUninstallingWhileBillsRun() throws Exception {
    site.connect("ann", "a1");
    site.connect("bob", "b1");
    logInAsAdmin();
    open("/wp-admin/plugins.php");
    browser.follow("#deactivate-tredict-links");
    assertThat(browser.text("body")).contains("Tredict may bill 2 athletes");
    browser.assertFits("wordpress-deactivate");
    browser.follow("[name=tredict_sure]");
    assertThat(browser.text("#message")).contains("deactivated");
    site.php("delete_plugins([" + PLUGIN + "]); wp_delete_user($id('bob'));");
    assertThat(site.sql("SELECT * FROM wp_options")).doesNotContain(tredict.clientSecret());

    String zip = site.run("bash", "-c", DocPage.command("docs/wordpress.md", "build"));
    open("/wp-admin/plugin-install.php?tab=upload");
    browser.find("#pluginzip").sendKeys(zip);
    browser.follow("#install-plugin-submit");
    browser.follow("#wpbody .button-primary");
    browser.follow("#tredict-setup a");
    save(tredict.baseUrl().toString(), tredict.clientId(), tredict.clientSecret());
    awaitState("b1", REMOVED);
    assertThat(tredict.user("a1").state()).isEqualTo(ACTIVE);

    open(ATHLETES);
    endAll();
    await()
        .atMost(Duration.ofSeconds(30))
        .until(
            () -> site.sql("SELECT 1 FROM wp_tredict_links WHERE status <> 'removed'").isEmpty());
    assertThat(tredict.user("a1").state()).isEqualTo(REMOVED);
    open("/wp-admin/plugins.php");
    browser.follow("#deactivate-tredict-links");
    site.php("delete_plugins([" + PLUGIN + "]);");
    assertThat(site.sql("SHOW TABLES")).doesNotContain("tredict");
    assertThat(stopAndReadTheLog())
        .containsOnlyOnce("Mail: The plugin was deactivated. Tredict may bill 2 athletes.");
  }

  @Test
  void copyOfTheSiteRemovesNobodyUntilItIsConfirmedAsAMove() throws Exception {
    site.stopCron();
    site.connect("ann", "a1");
    site.environment.put("PORT", Integer.toString(Kit.freePort()));

    site.php("wp_delete_user($id('ann')); do_action('tredict_work');");
    assertThat(tredict.user("a1").state()).isEqualTo(ACTIVE);

    // From now on the running site is the one with the new address.
    site.php("TredictKit\\WordPress\\SiteLock::moveHere();");
    logInAsAdmin();
    browser.follow("#tredict-copy a");
    browser.follow("#submit");
    assertThat(new SiteCustomer(site, "bob").page()).contains("not set up on this site");
    browser.find("[name=moved]").click();
    browser.follow("#submit");
    site.environment.put("PORT", Integer.toString(site.url.getPort()));
    site.php("do_action('tredict_work');");
    awaitState("a1", REMOVED);
  }

  @Test
  void tablesOfFormat1Open() throws Exception {
    tredict.addUser(user -> user.userId("removing").state(ACTIVE));
    tredict.addUser(user -> user.userId("active").state(ACTIVE));
    site.stopCron();
    var ann = new SiteCustomer(site, "ann");
    var dump = Kit.ROOT.resolve("system-tests/src/test/resources/examples/wordpress-format-1.sql");

    site.sql("DROP TABLE wp_tredict_links, wp_tredict_codes;\n" + Files.readString(dump));

    assertThat(ann.page()).contains("Connected as active.");
    assertThat(site.php("echo tredict_status(3), ' ', tredict_status(4);"))
        .isEqualTo("removing removed");
    assertThat(ann.open(URI.create(site.landing() + "?authorizationCode=tab&userId=b")).body())
        .contains("cancel the connected Tredict account first");
    ann.cancel();
    site.php("do_action('tredict_work');");
    awaitState("active", REMOVED);
    awaitState("removing", REMOVED);
  }

  /** By then WordPress's lock has run out, and the event is due again. */
  private void callInAMinute(URI cron) throws Exception {
    site.php("delete_transient('doing_cron'); wp_clear_scheduled_hook('tredict_work');");
    Http.get(cron);
  }

  private String save(String address, String clientId, String secret) {
    type("#base_url", address);
    type("#client_id", clientId);
    type("#client_secret", secret);
    browser.follow("#submit");
    return browser.text("#tredict-message");
  }

  private static void type(String field, String text) {
    browser.find(field).clear();
    browser.find(field).sendKeys(text);
  }

  private static void endAll() {
    browser.find("[name=sure]").click();
    browser.follow("[value=end_all]");
  }

  private static String html() {
    return (String) browser.run("return document.documentElement.outerHTML");
  }
}
