package io.tredictkit.check.internal.browser;

import static java.util.Objects.requireNonNull;

import io.tredictkit.check.internal.browser.tab.Answer;
import java.net.URL;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;

/** What the run has learned about the site's scripts. */
final class Scripts {
  private static final Pattern SCRIPT =
      Pattern.compile(
          "(?i)<script\\b(?![^<>]*\\btype\\s*=\\s*[\"']?[\\w/+-]*(json|template))"
              + "|<[a-z][^<>]*?\\s(on[a-z]+\\s*=|href\\s*=\\s*[\"']?javascript:)");
  private static final Pattern MODULE =
      Pattern.compile("(?i)<script\\b[^<>]*\\btype\\s*=\\s*[\"']?module");

  private final Secrets secrets;
  private final AtomicReference<Optional<String>> trouble = new AtomicReference<>(Optional.empty());
  private volatile boolean seen;
  private volatile boolean runInHtmlUnit;

  Scripts(Secrets secrets) {
    this.secrets = secrets;
  }

  boolean wereSeen() {
    return seen;
  }

  /** The first reason why a script could not be run. */
  Optional<String> trouble() {
    return requireNonNull(trouble.get());
  }

  void nowRunInHtmlUnit() {
    runInHtmlUnit = true;
  }

  void lookAt(Answer page, URL url) {
    if (page.header("Content-Type").allMatch(type -> type.contains("html"))) {
      if (!seen && SCRIPT.matcher(page.text()).find()) {
        seen = true;
      }
      if (runInHtmlUnit && MODULE.matcher(page.text()).find()) {
        failedInHtmlUnit("a module", url);
      }
    }
  }

  void failedInHtmlUnit(String what, URL page) {
    note(
        ("the built-in browser cannot run %s of %s; install Chrome, Chromium or Edge,"
                + " or name its program with --browser")
            .formatted(what, secrets.describe(page)));
  }

  void wasNotLoadedFrom(URL url) {
    note(
        ("a script from %s was not loaded, because the settings do not name that server;"
                + " if the pages need it, add it to --other-origins")
            .formatted(secrets.hide(Origin.address(url))));
  }

  private void note(String line) {
    trouble.updateAndGet(first -> first.or(() -> Optional.of(line)));
  }
}
