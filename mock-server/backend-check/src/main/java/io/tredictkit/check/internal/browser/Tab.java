package io.tredictkit.check.internal.browser;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tredictkit.check.internal.settings.Step;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.htmlunit.CookieManager;
import org.htmlunit.HttpMethod;
import org.htmlunit.Page;
import org.htmlunit.SilentCssErrorHandler;
import org.htmlunit.WebClient;
import org.htmlunit.WebClientOptions;
import org.htmlunit.WebRequest;
import org.htmlunit.WebResponse;
import org.htmlunit.html.HtmlPage;
import org.htmlunit.javascript.SilentJavaScriptErrorListener;

/**
 * One tab, used by one thread at a time. Spring Boot 3.5 gives its users HtmlUnit 4.11, so this
 * package uses only what that has too.
 */
final class Tab implements AutoCloseable {
  private static final Pattern FORM_ADDRESS =
      Pattern.compile(
          "https?://[^\\s\"'<>\\\\?]{1,500}\\?(?:[^\\s\"'<>\\\\]{1,500}[&;])?registerCode=\\w+");
  private static final int LONGEST_REFRESH_SECONDS = 5;
  private static final Duration LULL = Duration.ofMillis(200);
  private static final Duration LONGEST_WAIT_FOR_A_LULL = Duration.ofSeconds(2);

  private final WebClient client = new WebOnlyClient();
  private final Site site;
  private final Traffic traffic;
  private final Duration patience;
  private final Network network;

  Tab(Site site, Traffic traffic, CookieManager cookies, Identity identity, Duration patience) {
    this.site = site;
    this.traffic = traffic;
    this.patience = patience;
    this.network = new Network(client, site, traffic, identity);
    WebClientOptions options = client.getOptions();
    options.setThrowExceptionOnFailingStatusCode(false);
    options.setPrintContentOnFailingStatusCode(false);
    options.setThrowExceptionOnScriptError(false);
    options.setCssEnabled(false);
    options.setWebSocketEnabled(false);
    options.setFetchPolyfillEnabled(true);
    options.setMaxInMemory(0);
    // A scenario decides how long to wait, and closing the tab ends the request.
    options.setTimeout(0);
    client.setCookieManager(cookies);
    client.setWebConnection(network);
    client.getCache().setMaxSize(0);
    client.setJavaScriptTimeout(patience.toMillis());
    client.setJavaScriptErrorListener(new SilentJavaScriptErrorListener());
    client.setCssErrorHandler(new SilentCssErrorHandler());
    client.setIncorrectnessListener((message, origin) -> {});
    client.setRefreshHandler(this::refresh);
  }

  static void warmUp() {
    try (var client = new WebClient()) {
      client.loadHtmlCodeIntoCurrentWindow("<!doctype html><script>document.title</script>");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** HtmlUnit makes its window on first use, which would hold up the first request. */
  void getReady() {
    client.getCurrentWindow();
  }

  void open(URI url) throws IOException {
    client.getPage(new WebRequest(url.toURL()));
    letScriptsRun();
  }

  /** Opens an address as a redirect from another site does: without the strict cookies. */
  void arriveFromAnotherSite(URI url) throws IOException {
    network.comeFromAnotherSite(true);
    WebResponse response;
    try {
      response = client.loadWebResponse(new WebRequest(url.toURL()));
    } finally {
      network.comeFromAnotherSite(false);
    }
    client.loadWebResponseInto(response, client.getCurrentWindow());
    letScriptsRun();
  }

  void send(Step.Request step) throws IOException {
    URL url = site.resolve(step.url()).toURL();
    var method = HttpMethod.valueOf(step.method());
    WebRequest request =
        page()
            .filter(page -> method == HttpMethod.POST && step.body().isEmpty())
            .flatMap(page -> PageControls.formFor(page, url))
            .orElseGet(() -> new WebRequest(url, method));
    request.setCharset(UTF_8);
    if (method != HttpMethod.GET) {
      request.setAdditionalHeader("Origin", url.getProtocol() + "://" + url.getAuthority());
    }
    if (!step.body().isEmpty()) {
      boolean json = step.body().matches("(?s)\\{\\s*\".*");
      request.setAdditionalHeader(
          "Content-Type", json ? "application/json" : "application/x-www-form-urlencoded");
      request.setRequestBody(step.body());
    }
    client.getPage(request);
    letScriptsRun();
  }

  void fill(String name, String value) throws IOException {
    PageControls.fill(
        require(() -> page().flatMap(page -> PageControls.field(page, name)), "field", name),
        value);
  }

  void press(String name) throws IOException {
    require(() -> page().flatMap(page -> PageControls.button(page, name)), "button", name).click();
    letScriptsRun();
  }

  /** The backend may redirect to the form, or show its address in a link, a script or JSON. */
  void goOnToTheForm() throws IOException {
    awaitScripts(() -> traffic.form().isPresent() || formAddressOnPage().isPresent());
    Optional<String> address = traffic.form().isPresent() ? Optional.empty() : formAddressOnPage();
    if (address.isPresent()) {
      client.getPage(address.get());
    }
  }

  /** From any thread. */
  void disconnect() {
    network.close();
  }

  @Override
  public void close() {
    client.close();
  }

  private Optional<String> formAddressOnPage() {
    Page shown = client.getCurrentWindow().getEnclosedPage();
    String text = page().map(HtmlPage::asXml).orElseGet(shown.getWebResponse()::getContentAsString);
    Matcher address =
        FORM_ADDRESS.matcher(
            String.valueOf(text)
                .replace("\\/", "/")
                .replace("\\u003d", "=")
                .replace("\\u0026", "&"));
    return address.find() ? Optional.of(address.group().replace("&amp;", "&")) : Optional.empty();
  }

  private <T> T require(Supplier<Optional<T>> find, String kind, String name) {
    awaitScripts(() -> find.get().isPresent());
    return find.get()
        .orElseThrow(
            () -> {
              String there = page().map(page -> PageControls.describe(page, kind)).orElse("none");
              return new StepFailed(
                  "the page has no %s \"%s\" (it has %s)"
                      .formatted(kind, name, site.secrets().hide(there)));
            });
  }

  /** Lets the page's scripts work until this is true. It stops early enough not to look hung. */
  private void awaitScripts(BooleanSupplier done) {
    long end = System.nanoTime() + patience.toNanos() / 2;
    boolean busy = true;
    while (busy && !done.getAsBoolean() && System.nanoTime() < end) {
      busy = client.waitForBackgroundJavaScript(100) > 0;
    }
  }

  /** A page may have timers or a long poll that never end, so this waits only for a lull. */
  private void letScriptsRun() {
    long end = System.nanoTime() + LONGEST_WAIT_FOR_A_LULL.toNanos();
    boolean busy = true;
    while (busy && System.nanoTime() < end) {
      busy =
          client.waitForBackgroundJavaScript(LULL.toMillis()) > 0 && !traffic.pending.noneFor(LULL);
    }
  }

  private Optional<HtmlPage> page() {
    return client.getCurrentWindow().getEnclosedPage() instanceof HtmlPage page
        ? Optional.of(page)
        : Optional.empty();
  }

  /** HtmlUnit would refresh at once, and so turn a page that reloads itself into a flood. */
  private void refresh(Page page, URL url, int seconds) throws IOException {
    if (seconds <= LONGEST_REFRESH_SECONDS && !url.toString().equals(page.getUrl().toString())) {
      try {
        Thread.sleep(seconds * 1_000L);
        client.getPage(page.getEnclosingWindow(), new WebRequest(url));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Lets no page open one of the user's files. */
  private static final class WebOnlyClient extends WebClient {
    private static final long serialVersionUID = 1L;

    @Override
    public WebResponse loadWebResponse(WebRequest request) throws IOException {
      if (request.getUrl().getProtocol().equals("file")) {
        throw new IOException("a page may not open a file");
      }
      return super.loadWebResponse(request);
    }
  }
}
