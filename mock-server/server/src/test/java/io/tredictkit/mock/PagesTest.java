package io.tredictkit.mock;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.mock.form.FormController;
import io.tredictkit.mock.web.Resources;
import java.net.URI;
import java.util.List;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PagesTest extends HttpTest {
  @ParameterizedTest
  @CsvSource({
    "/registrieren/,de,Vorname,/register/",
    "/registrieren,de,Vorname,/register/",
    "/register/,en,First name,/registrieren/",
    "/register,en,First name,/registrieren/"
  })
  void eachAddressHasItsLanguageAndLinksToTheOther(
      String path, String lang, String label, String other) {
    String query = "?registerCode=" + partner.newCode();

    Document page = mock.get(path + query).expect(200).page();

    assertThat(page.select("html").attr("lang")).isEqualTo(lang);
    assertThat(page.select("label[for=firstName]").text()).isEqualTo(label);
    assertThat(URI.create("/prefix" + path).resolve(page.select("a[hreflang]").attr("href")))
        .hasToString("/prefix" + other + query);
    assertThat(page.select("#register [name]").eachAttr("name"))
        .startsWith("firstName", "lastName", "email", "password", "gender", "birthYear", "terms");
  }

  @Test
  void bothLanguagesHaveTheSameTexts() {
    assertThat(Resources.properties(FormController.class, "de.properties").keySet())
        .isEqualTo(Resources.properties(FormController.class, "en.properties").keySet());
  }

  @Test
  void everyPageSaysItIsAMockShowsMarkupAsTextAndLinksRelatively() {
    String markup = "<script>x</script>";
    var owner = mock.partner("{'name':'" + markup + "'}");
    var browser = new Browser(mock, owner.newCode());
    Reply form = browser.open();
    browser.register("firstName", markup, "lastName", markup).expect(303);
    Reply used = browser.open();
    browser.code = owner.newCode();
    Reply landing = mock.get("/_mock/landing?%3Cscript%3E=%3Cscript%3Ex%3C/script%3E");
    var withMarkup = List.of(form, browser.open(), browser.press("decline"), landing);

    assertThat(withMarkup).allSatisfy(reply -> assertThat(reply.page().text()).contains(markup));
    withMarkup.forEach(PagesTest::assertSelfContained);
    assertSelfContained(used);
    assertSelfContained(new Browser(mock, "%22%3E%3Cscript%3E").open());
  }

  @Test
  void builtInLandingPageOffersActivationOnlyForACleanCallback() {
    var owner = mock.partnerExactly("{}");
    String landing = owner.complete(owner.newCode(), "{'userId':'u1'}").field("redirectUrl");
    String query = URI.create(landing).getQuery();

    assertThat(nextCall(query))
        .contains("/activate-user/u1", owner.clientId())
        .doesNotContain(owner.secret());
    assertThat(mock.get("/_mock/landing?" + query, "Host", "tredict").page().select("pre").text())
        .as("where the control API would refuse, curl asks for the secret")
        .isEqualTo(
            "curl -sS -u " + owner.clientId() + " 'http://tredict/user/partner/activate-user/u1'");
    for (String other :
        List.of("error=e&" + query, "authorizationCode=c&userId=u1", query + "$(reboot)", "")) {
      assertThat(nextCall(other)).isEmpty();
    }
  }

  @Test
  void backendAndBrowserMayKnowTheMockByDifferentNames() {
    var owner = mock.partnerExactly("{}");
    String[] backend = {"Host", "tredict:8480", "Authorization", owner.authorization()};
    String code = mock.get("/user/partner/init-register-handshake", backend).field("registerCode");

    Reply page = mock.get("/register/?registerCode=" + code, "Host", "tredict:8480").expect(200);

    assertThat(page.text()).doesNotContain("tredict:8480", "127.0.0.1");
    assertThat(new Browser(mock, code).register().header("Location"))
        .startsWith("../_mock/landing?authorizationCode=");
  }

  private static String nextCall(String query) {
    return mock.get("/_mock/landing?" + query).expect(200).page().select("pre").text();
  }

  private static void assertSelfContained(Reply reply) {
    Document page = reply.page();
    assertThat(page.select("header").text()).startsWith("Mock");
    assertThat(page.select("script, [src]"))
        .extracting(tag -> tag.attr("src"))
        .containsExactly("../_mock/assets/page.js");
    assertThat(page.select("[href]:not(#to-partner)").eachAttr("href"))
        .allMatch(url -> url.matches("(\\.\\./|#).*"));
    assertThat(page.select("form").eachAttr("action")).allMatch(url -> url.startsWith("../"));
    assertThat(reply.header("Cache-Control")).isEqualTo("no-store");
  }
}
