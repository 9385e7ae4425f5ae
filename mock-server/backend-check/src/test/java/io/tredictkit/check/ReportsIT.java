package io.tredictkit.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tredictkit.mock.junit.MockHandshake;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.htmlunit.WebClient;
import org.htmlunit.html.HtmlPage;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.w3c.dom.Element;

/** All four reports of one failing run, against a site with odd text and many secrets. */
@Execution(ExecutionMode.CONCURRENT)
class ReportsIT {
  private static final String LABEL = "</dd><script>alert(1)</script> ]]> &amp; {{x}}";
  private static final List<String> SECRETS = new ArrayList<>();

  @TempDir private static Path temp;
  private static Ending end;

  @BeforeAll
  static void run() throws Exception {
    try (var mock = TredictMock.start()) {
      MockPartner partner = mock.newPartner();
      try (var site =
          new Backend(
              partner,
              Mistake.CODE_IN_A_COOKIE,
              Mistake.LIBRARY_RESENDS,
              Habit.RETRIES_ONLY_ON_A_RELOAD)) {
        site.route(
            "/login",
            exchange -> {
              var page = new Page(exchange);
              page.setCookie("remember=my-cookie");
              page.redirect("/account/my-cookie;sid=my-session/" + partner.clientSecret());
            });
        String button = LABEL.replace("&", "&amp;").replace("<", "&lt;") + "\u001b[2J\u202e";
        site.route("/account", exchange -> new Page(exchange).html("<button>" + button));
        String config =
            """
            signIn: [open: "/login?password=my-password&my-token"]
            connect: /connect
            cancel: [open: /account, press: Cancel]
            only: [onboarding, code-stays-private, cancel, reconnect, outage, lost-answer]
            patience: 4s
            recovery: 6s
            json: report.json
            junitXml: report.xml
            html: report.html
            """;
        end =
            Program.run(
                Command.of(
                    List.of("--landing-url", site.url("/landing")),
                    "--config=" + Files.writeString(temp.resolve("check.yaml"), config),
                    "--mock=" + mock.baseUrl(),
                    "--client-id=" + partner.clientId(),
                    "--quiet-period=0"));
        SECRETS.addAll(site.secrets());
      }
      SECRETS.addAll(List.of("my-cookie", "my-session", "my-password", "my-token"));
      SECRETS.add(partner.clientSecret());
      partner.handshakes().stream().map(MockHandshake::authorizationCode).forEach(SECRETS::add);
    }
  }

  @Test
  void terminalShowsTheTextWithoutItsControlCharacters() {
    assertThat(end.exitCode()).as(end.errors()).isEqualTo(1);
    assertThat(end.output())
        .contains(LABEL + "?[2J?", "2 passed, 2 failed, 1 timed out, 1 skipped in");
  }

  @Test
  void jsonHasTheFourFields() throws Exception {
    JsonNode report = new ObjectMapper().readTree(temp.resolve("report.json").toFile());

    assertThat(report.findValuesAsText("result"))
        .containsExactly("passed", "failed", "timed-out", "skipped", "passed", "failed");
    JsonNode cancel = report.required("scenarios").get(2);
    assertThat(cancel.fieldNames())
        .toIterable()
        .containsExactly("name", "result", "message", "seconds");
    assertThat(cancel.get("message").asText()).contains(LABEL, "--patience", "Fix: ");
    assertThat(cancel.get("seconds").doubleValue()).isGreaterThan(4);
  }

  @Test
  void xmlCountsATimeOutAsAFailure() throws Exception {
    Element suite =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(temp.resolve("report.xml").toFile())
            .getDocumentElement();

    assertThat(List.of("tests", "failures", "errors", "skipped").stream().map(suite::getAttribute))
        .containsExactly("6", "3", "0", "1");
    assertThat(suite.getElementsByTagName("skipped").item(0).getTextContent())
        .isEqualTo("cancel did not pass.");
    assertThat(suite.getElementsByTagName("testcase").item(4).getTextContent())
        .contains("reloaded the landing page");
    var failure = (Element) suite.getElementsByTagName("failure").item(1);
    assertThat(List.of(failure.getAttribute("message"), failure.getTextContent()))
        .allSatisfy(text -> assertThat(text).contains(LABEL));
  }

  @Test
  void htmlIsOneFileWithATimelineAndNoScript() throws Exception {
    try (var browser = new WebClient()) {
      browser.getOptions().setCssEnabled(false);
      HtmlPage page = browser.getPage(temp.resolve("report.html").toUri().toURL());

      assertThat(page.querySelectorAll("script, link, [src]")).isEmpty();
      assertThat(page.querySelector("#cancel .what").getTextContent()).contains(LABEL);
      assertThat(page.querySelectorAll("#onboarding .lanes > span"))
          .map(row -> row.getTextContent().replaceAll("http://[\\d.:]+", ""))
          .satisfiesExactly(
              row -> assertThat(row).endsWith("GET /login?password=***&*** -> 303"),
              row -> assertThat(row).startsWith("browser to backend: GET /account/***"),
              row -> assertThat(row).isEqualTo("browser: The customer goes to Tredict's form."),
              row -> assertThat(row).endsWith("GET /connect -> 303"),
              row -> assertThat(row).endsWith("-> Tredict's form"),
              row -> assertThat(row).startsWith("browser: The customer registers"),
              row -> assertThat(row).contains("/landing?authorizationCode=***&userId="),
              row -> assertThat(row).matches("backend to mock: GET activate-user/\\w+ -> 200"));
      assertThat(page.querySelectorAll("#lost-answer .fault"))
          .singleElement()
          .matches(row -> row.getTextContent().endsWith("-> dropped"));
      assertThat(page.querySelectorAll("#lost-answer .wrong"))
          .singleElement()
          .matches(row -> row.getTextContent().endsWith("-> 200 (wrong)"));
    }
  }

  @Test
  void noReportHoldsASecretOrACookie() throws Exception {
    assertThat(end.output() + end.errors()).doesNotContain(SECRETS);
    for (String report : List.of("report.json", "report.xml", "report.html")) {
      assertThat(Files.readString(temp.resolve(report))).doesNotContain(SECRETS);
    }
  }
}
