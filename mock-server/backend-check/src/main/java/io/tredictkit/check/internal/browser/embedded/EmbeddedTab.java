package io.tredictkit.check.internal.browser.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tredictkit.check.internal.browser.tab.Request;
import io.tredictkit.check.internal.browser.tab.Tab;
import java.io.IOException;
import java.net.URL;
import java.util.List;
import java.util.Optional;
import org.htmlunit.HttpMethod;
import org.htmlunit.Page;
import org.htmlunit.WebClient;
import org.htmlunit.WebRequest;
import org.htmlunit.WebResponse;
import org.htmlunit.html.HtmlElement;
import org.htmlunit.html.HtmlPage;
import org.jspecify.annotations.Nullable;

/** A tab in HtmlUnit. */
final class EmbeddedTab implements Tab {
  private static final long MOMENT_MILLIS = 200;

  private final WebClient client;
  private final GateConnection connection;
  private @Nullable HtmlElement lastFilled;

  EmbeddedTab(WebClient client, GateConnection connection) {
    this.client = client;
    this.connection = connection;
    client.setWebConnection(connection);
    // HtmlUnit makes its window on first use, which would hold up the first request.
    client.getCurrentWindow();
  }

  @Override
  public void load(Request request) throws IOException {
    client.getPage(translate(request));
  }

  @Override
  public void arriveFromAnotherSite(URL url) throws IOException {
    connection.comeFromAnotherSite(true);
    WebResponse response;
    try {
      response = client.loadWebResponse(translate(Request.page(url)));
    } finally {
      connection.comeFromAnotherSite(false);
    }
    client.loadWebResponseInto(response, client.getCurrentWindow());
  }

  @Override
  public boolean submitFormFor(URL url) throws IOException {
    Optional<WebRequest> form = page().flatMap(page -> PageControls.formFor(page, url));
    if (form.isPresent()) {
      form.get().setAdditionalHeader("Origin", url.getProtocol() + "://" + url.getAuthority());
      client.getPage(form.get());
    }
    return form.isPresent();
  }

  @Override
  public boolean fill(String name, String value) throws IOException {
    Optional<HtmlElement> field = page().flatMap(page -> PageControls.field(page, name));
    if (field.isPresent()) {
      lastFilled = field.get();
      PageControls.fill(field.get(), value);
    }
    return field.isPresent();
  }

  @Override
  public boolean press(String name) throws IOException {
    Optional<HtmlElement> button =
        page().flatMap(page -> PageControls.button(page, name, lastFilled));
    lastFilled = button.isPresent() ? null : lastFilled;
    if (button.isPresent()) {
      PageControls.press(button.get());
    }
    return button.isPresent();
  }

  @Override
  public List<String> fieldNames() {
    return page().map(PageControls::fieldNames).orElse(List.of());
  }

  @Override
  public List<String> buttonNames() {
    return page().map(PageControls::buttonNames).orElse(List.of());
  }

  @Override
  public String source() {
    Page shown = client.getCurrentWindow().getEnclosedPage();
    return String.valueOf(
        page().map(HtmlPage::asXml).orElseGet(shown.getWebResponse()::getContentAsString));
  }

  @Override
  public boolean letScriptsWork() {
    return client.isJavaScriptEnabled() && client.waitForBackgroundJavaScript(MOMENT_MILLIS) > 0;
  }

  @Override
  public void close() {
    client.close();
  }

  private WebRequest translate(Request request) {
    var translated = new WebRequest(request.url(), HttpMethod.valueOf(request.method()));
    translated.setCharset(UTF_8);
    translated.setAdditionalHeader("Accept", client.getBrowserVersion().getHtmlAcceptHeader());
    request.headers().forEach(translated::setAdditionalHeader);
    if (request.body().length > 0) {
      translated.setRequestBody(new String(request.body(), UTF_8));
    }
    return translated;
  }

  private Optional<HtmlPage> page() {
    return client.getCurrentWindow().getEnclosedPage() instanceof HtmlPage page
        ? Optional.of(page)
        : Optional.empty();
  }
}
