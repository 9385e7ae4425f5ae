package io.tredictkit.check.internal.browser;

import io.tredictkit.check.internal.browser.chrome.ChromeEngine;
import io.tredictkit.check.internal.browser.chrome.InstalledBrowser;
import io.tredictkit.check.internal.browser.embedded.EmbeddedEngine;
import io.tredictkit.check.internal.browser.tab.Engine;
import io.tredictkit.check.internal.settings.Step;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The customers' browsers. They run no scripts until that is asked for, which is much quicker. */
public final class Browsers implements AutoCloseable {
  private final Site site;
  private final Duration patience;
  private final Set<Browser> open = ConcurrentHashMap.newKeySet();
  private volatile Engine engine = EmbeddedEngine.withoutScripts();
  private boolean runScripts;

  /** With a {@code program}, all customers use that browser, and so run scripts. */
  public Browsers(Site site, Duration patience, Optional<Path> program) {
    this.site = site;
    this.patience = patience;
    if (program.isPresent()) {
      switchTo(program);
    }
  }

  public Browser open(String customer) {
    return open(customer, engine);
  }

  /** Whether some page so far had a script or a handler attribute. */
  public boolean sawScripts() {
    return site.scripts().wereSeen();
  }

  /**
   * Browsers that are opened from now on run scripts. Returns the name of what runs them, or
   * nothing if scripts are on already.
   */
  public Optional<String> switchToScripts() {
    return switchTo(InstalledBrowser.find());
  }

  /** Why a script could not be run, if one could not. */
  public Optional<String> scriptTrouble() {
    return site.scripts().trouble();
  }

  /** How many customers may have pages open at once. */
  public int mostAtOnce() {
    return engine.mostAtOnce();
  }

  /**
   * Takes the user's steps, and returns when the backend answers again. Meanwhile, a backend that
   * is down does not stop the run.
   */
  public void restart(List<Step> steps, Duration limit) {
    // Only a button or a field can need a script.
    boolean usesAPage = steps.stream().anyMatch(Step.Press.class::isInstance);
    try (Browser browser = open("restart", usesAPage ? engine : EmbeddedEngine.withoutScripts())) {
      new Restart(site, limit).run(browser, steps);
    }
  }

  @Override
  public synchronized void close() {
    open.forEach(Browser::close);
    engine.close();
  }

  /** Without a program, HtmlUnit runs the scripts. */
  synchronized Optional<String> switchTo(Optional<Path> program) {
    if (runScripts) {
      return Optional.empty();
    }
    runScripts = true;
    if (program.isPresent()) {
      engine = new ChromeEngine(program.get(), site.servers());
      return program.map(InstalledBrowser::nameOf);
    }
    site.scripts().nowRunInHtmlUnit();
    engine =
        EmbeddedEngine.withScripts(
            patience, page -> site.scripts().failedInHtmlUnit("a script", page));
    return Optional.of("HtmlUnit");
  }

  private Browser open(String customer, Engine in) {
    var browser = new Browser(site, customer, patience, in.newProfile(), open::remove);
    open.add(browser);
    return browser;
  }
}
