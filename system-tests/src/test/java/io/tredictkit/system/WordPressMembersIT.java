package io.tredictkit.system;

import static io.tredictkit.mock.junit.UserState.ACTIVE;
import static io.tredictkit.mock.junit.UserState.LINKED;
import static io.tredictkit.mock.junit.UserState.REMOVED;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The WordPress plugin as members and membership plugins meet it. */
@OnlyInALongRun
class WordPressMembersIT extends WordPressTests {
  @Test
  void memberConnectsAndCancelsInEnglishOrGerman() throws Exception {
    open("/");
    assertThat(browser.text(".tredict")).isEqualTo("Log in to connect to Tredict.");
    browser.find("[name=name]").sendKeys("ann");
    browser.follow("[action='/demo/join'] button");

    // WordPress deletes $_GET['error'] when it parses a request.
    browser.follow(".tredict button");
    browser.open(tredict.failLink(URI.create(browser.url())).toString());
    assertThat(browser.text(".tredict")).contains("could not link", "Not connected.");
    browser.assertFits("wordpress-failed");

    browser.follow(".tredict button");
    browser.open(tredict.link(URI.create(browser.url()), "a1").toString());
    assertThat(browser.url()).isEqualTo(site.url + "/");
    assertThat(browser.text(".tredict")).contains("Connected as a1.");
    assertThat(tredict.user("a1").state()).isEqualTo(ACTIVE);

    site.php("update_option('WPLANG', 'de_DE');");
    browser.reload();
    assertThat(browser.text(".tredict")).contains("Verbunden als a1.", "Verbindung beenden");
    browser.assertFits("wordpress-connected-german");
    browser.find("[name=sure]").click();
    browser.follow(".tredict button");

    assertThat(browser.text(".tredict")).contains("Nicht verbunden.");
    assertThat(tredict.user("a1").state()).isEqualTo(REMOVED);
    tredict.assertNoFindings();
  }

  @Test
  void siteKeepsItsTemporaryTablesAndSaltsToItselfAndEndsWithItsDatabase() throws Exception {
    site.stopCron();
    site.connect("ann", "a1");
    Path database = Path.of(site.sql("SELECT @@datadir").strip());

    assertThat(Path.of(site.sql("SELECT @@tmpdir").strip())).isEqualTo(database.getParent());
    assertThat(site.sql("SELECT option_name FROM wp_options WHERE option_name LIKE '%salt'"))
        .isEmpty();

    site.sql("SHUTDOWN");
    assertThat(site.script.awaitEnd().errors()).contains("database server has stopped");
  }

  @Test
  void routesNeedALoginANonceAndTheRightToConnect() throws Exception {
    SiteCustomer ann = site.connect("ann", "a1");
    var bob = new SiteCustomer(site, "bob");
    URI landing = tredict.link(bob.form(), "b1");

    assertThat(ann.post("/tredict/cancel", "nonce=wrong").status()).isEqualTo(403);
    assertThat(ann.open(site.url.resolve("/tredict/cancel")).status()).isEqualTo(403);
    assertThat(ann.post("/tredict/connect", "").status()).isEqualTo(403);
    assertThat(ann.open(site.url.resolve("/wp-admin/admin.php?page=tredict-links")).status())
        .isEqualTo(403);
    assertThat(ann.post("/wp-admin/admin-post.php", "action=tredict_change&do=end_all").body())
        .contains("Only an administrator");
    assertThat(URLDecoder.decode(Http.get(landing).header("Location"), StandardCharsets.UTF_8))
        .contains("/wp-login.php?redirect_to=" + landing);

    site.php("TredictKit\\WordPress\\Settings::save(['roles' => []]);");
    assertThat(bob.pressConnect().status()).isEqualTo(403);
    assertThat(bob.open(landing).header("Location")).endsWith("not_allowed");
    assertThat(tredict.user("b1").state()).isEqualTo(LINKED);
    assertThat(tredict.user("a1").state()).isEqualTo(ACTIVE);

    ann.cancel();
    assertThat(tredict.user("a1").state()).isEqualTo(REMOVED);
    site.php("get_userdata($id('bob'))->add_cap('tredict_connect');");
    bob.open(landing);
    awaitState("b1", ACTIVE);
  }

  @Test
  void endOfAMembershipRemovesTheAthleteAtOnce() throws Exception {
    site.stopCron();
    site.addPlugin(DocPage.blocks(Kit.ROOT.resolve("docs/wordpress.md"), "php").get(0));
    assertThat(new SiteCustomer(site, "free").page()).contains("not part of this membership");
    site.addPlugin("add_action('user_register', fn($id) => update_user_meta($id, 'paid', 1));");
    for (String name : List.of("ended", "deleted", "demoted", "moved", "stays")) {
      site.connect(name, name);
    }
    String hasTredict = "echo get_user_meta($id('ended'), 'has_tredict', true);";
    assertThat(site.php(hasTredict)).isEqualTo("1");

    site.php(
        """
        do_action('my_membership_ended', $id('ended'));
        do_action('my_membership_ended', $id('free'));
        wp_delete_user($id('deleted'));
        get_userdata($id('demoted'))->set_role('contributor');
        get_userdata($id('moved'))->remove_role('subscriber');
        get_userdata($id('moved'))->add_role('administrator');""");

    assertThat(List.of("ended", "deleted", "demoted", "moved", "stays"))
        .map(athlete -> tredict.user(athlete).state())
        .containsExactly(REMOVED, REMOVED, REMOVED, ACTIVE, ACTIVE);
    assertThat(site.php(hasTredict + "echo tredict_status($id('ended'));")).isEqualTo("removed");
  }
}
