package io.tredictkit.check.internal.browser.chrome;

import static io.tredictkit.check.internal.browser.chrome.DevTools.BROWSER;
import static io.tredictkit.check.internal.browser.chrome.DevTools.text;

import com.google.gson.JsonObject;
import io.tredictkit.check.internal.browser.tab.Engine;
import io.tredictkit.check.internal.browser.tab.Gate;
import io.tredictkit.check.internal.browser.tab.Profile;
import io.tredictkit.check.internal.browser.tab.Tab;
import io.tredictkit.check.internal.browser.tab.Threads;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One browser process, with a context for each customer. */
public final class ChromeEngine implements Engine {
  private final ChromeProcess process;
  private final DevTools devTools;

  /** The sessions of new pages by their target, until a tab takes them. */
  private final Map<String, CompletableFuture<JsonObject>> attached = new ConcurrentHashMap<>();

  /** By the targets of their pages and popups. */
  private final Map<String, ChromeTab> tabs = new ConcurrentHashMap<>();

  /**
   * Starts the browser.
   *
   * @param servers all that it may reach, each as host:port
   */
  public ChromeEngine(Path program, List<String> servers) {
    process = new ChromeProcess(program);
    devTools = new DevTools(process.start(servers));
    devTools.listen(BROWSER, this::on);
    // A popup waits until its requests are handed over too.
    devTools.tell(
        BROWSER,
        "Target.setAutoAttach",
        Map.of(
            "autoAttach",
            true,
            "waitForDebuggerOnStart",
            true,
            "flatten",
            true,
            "filter",
            List.of(Map.of("type", "page"))));
  }

  @Override
  public Profile newProfile() {
    return new Context();
  }

  @Override
  public int mostAtOnce() {
    return 30;
  }

  @Override
  public void close() {
    devTools.end(new DevTools.Refused("the browser is closed"));
    process.close();
  }

  private void on(String event, JsonObject details) {
    if (event.equals("Target.attachedToTarget")) {
      JsonObject target = details.getAsJsonObject("targetInfo");
      ChromeTab opener = tabs.get(text(target, "openerId"));
      if (opener == null) {
        attachment(text(target, "targetId")).complete(details);
      } else {
        adopt(opener, text(target, "targetId"), details);
      }
    } else if (event.equals("Target.detachedFromTarget")) {
      devTools.forget(text(details, "sessionId"));
      Optional.ofNullable(tabs.remove(text(details, "targetId")))
          .ifPresent(tab -> tab.lose(text(details, "targetId")));
    }
  }

  private void adopt(ChromeTab tab, String target, JsonObject attachment) {
    tabs.put(target, tab);
    tab.adopt(target, text(attachment, "sessionId"));
  }

  private CompletableFuture<JsonObject> attachment(String target) {
    return attached.computeIfAbsent(target, key -> new CompletableFuture<>());
  }

  /** The browser keeps a context's cookies and storage in memory, also while it has no tab. */
  private final class Context implements Profile {
    private volatile @Nullable String id;
    private volatile boolean closed;

    @Override
    public Tab newTab(Gate gate) {
      Map<String, ?> page = Map.of("url", "about:blank", "browserContextId", id());
      String target = text(devTools.call(BROWSER, "Target.createTarget", page), "targetId");
      var tab = new ChromeTab(devTools, gate);
      adopt(tab, target, DevTools.await(attachment(target).orTimeout(1, TimeUnit.MINUTES)));
      attached.remove(target);
      return tab;
    }

    @Override
    public void close() {
      closed = true;
      Threads.POOL.execute(this::dispose);
    }

    private synchronized void dispose() {
      if (id != null) {
        devTools.tell(BROWSER, "Target.disposeBrowserContext", Map.of("browserContextId", id));
      }
    }

    private synchronized String id() {
      if (closed) {
        throw new DevTools.Refused("the browser is closed");
      }
      if (id == null) {
        id =
            text(
                devTools.call(BROWSER, "Target.createBrowserContext", Map.of()),
                "browserContextId");
        devTools.tell(
            BROWSER,
            "Browser.setDownloadBehavior",
            Map.of("behavior", "deny", "browserContextId", id));
      }
      return id;
    }
  }
}
