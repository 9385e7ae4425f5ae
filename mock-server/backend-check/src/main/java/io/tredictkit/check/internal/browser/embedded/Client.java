package io.tredictkit.check.internal.browser.embedded;

import java.io.IOException;
import java.net.URL;
import java.util.Optional;
import org.htmlunit.BrowserVersion;
import org.htmlunit.Page;
import org.htmlunit.ScriptException;
import org.htmlunit.SilentCssErrorHandler;
import org.htmlunit.StorageHolder;
import org.htmlunit.WebClient;
import org.htmlunit.WebClientOptions;
import org.htmlunit.WebRequest;
import org.htmlunit.WebResponse;
import org.htmlunit.html.HtmlPage;
import org.htmlunit.javascript.SilentJavaScriptErrorListener;

/** HtmlUnit, set up as one tab of a customer. It lets no page open one of the user's files. */
final class Client extends WebClient {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_REFRESH_SECONDS = 5;

  private final StorageHolder storage;

  Client(Optional<EmbeddedEngine.Scripting> scripting, StorageHolder storage) {
    super(BrowserVersion.CHROME, scripting.isPresent(), null, -1);
    this.storage = storage;
    WebClientOptions options = getOptions();
    options.setThrowExceptionOnFailingStatusCode(false);
    options.setPrintContentOnFailingStatusCode(false);
    options.setThrowExceptionOnScriptError(false);
    options.setJavaScriptEnabled(scripting.isPresent());
    options.setCssEnabled(false);
    options.setWebSocketEnabled(false);
    options.setFetchPolyfillEnabled(true);
    options.setHistoryPageCacheLimit(0);
    getCache().setMaxSize(0);
    setCssErrorHandler(new SilentCssErrorHandler());
    setIncorrectnessListener((message, origin) -> {});
    setRefreshHandler(this::refresh);
    setAlertHandler((page, message) -> {});
    setConfirmHandler((page, message) -> true);
    scripting.ifPresent(this::runScripts);
  }

  /** All tabs of a customer have the same. */
  @Override
  public StorageHolder getStorageHolder() {
    return storage;
  }

  @Override
  public WebResponse loadWebResponse(WebRequest request) throws IOException {
    if (request.getUrl().getProtocol().equals("file")) {
      throw new IOException("a page may not open a file");
    }
    return super.loadWebResponse(request);
  }

  private void runScripts(EmbeddedEngine.Scripting scripting) {
    setJavaScriptTimeout(scripting.limit().toMillis());
    setJavaScriptErrorListener(
        new SilentJavaScriptErrorListener() {
          @Override
          public void scriptException(HtmlPage page, ScriptException e) {
            scripting.failedOn().accept(page.getUrl());
          }

          @Override
          public void timeoutError(HtmlPage page, long allowed, long taken) {
            scripting.failedOn().accept(page.getUrl());
          }
        });
  }

  /** HtmlUnit would refresh at once, and so turn a page that reloads itself into a flood. */
  private void refresh(Page page, URL url, int seconds) throws IOException {
    if (seconds <= LONGEST_REFRESH_SECONDS && !url.toString().equals(page.getUrl().toString())) {
      try {
        Thread.sleep(seconds * 1_000L);
        getPage(
            page.getEnclosingWindow(),
            new WebRequest(url, getBrowserVersion().getHtmlAcceptHeader(), null));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
