package io.tredictkit.check.internal.browser.embedded;

import io.tredictkit.check.internal.browser.tab.Engine;
import io.tredictkit.check.internal.browser.tab.Profile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.htmlunit.CookieManager;
import org.htmlunit.StorageHolder;

/** HtmlUnit, which needs nothing installed. */
public final class EmbeddedEngine implements Engine {
  /** How to run scripts, and whom to tell of a page on which one fails. */
  record Scripting(Duration limit, Consumer<URL> failedOn) {}

  private final Optional<Scripting> scripting;

  private EmbeddedEngine(Optional<Scripting> scripting) {
    this.scripting = scripting;
  }

  public static Engine withoutScripts() {
    return new EmbeddedEngine(Optional.empty());
  }

  /** {@code failedOn} gets the page of a script that fails, or runs for longer than the limit. */
  public static Engine withScripts(Duration limit, Consumer<URL> failedOn) {
    return new EmbeddedEngine(Optional.of(new Scripting(limit, failedOn)));
  }

  public static void warmUp() {
    try (var client = new Client(Optional.empty(), new StorageHolder())) {
      client.loadHtmlCodeIntoCurrentWindow("<!doctype html><form></form>").querySelector("form");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Profile newProfile() {
    var cookies = new CookieManager();
    var storage = new StorageHolder();
    return gate -> {
      var client = new Client(scripting, storage);
      client.setCookieManager(cookies);
      return new EmbeddedTab(client, new GateConnection(gate, new Cookies(cookies)));
    };
  }

  @Override
  public int mostAtOnce() {
    return 400;
  }
}
