package io.tredictkit.check.internal.browser;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.Text;
import io.tredictkit.check.internal.browser.tab.Request;
import io.tredictkit.check.internal.browser.tab.Threads;
import io.tredictkit.check.internal.settings.Step;
import java.io.IOException;
import java.net.URL;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;

/** One restart of the backend, by the user's steps. */
final class Restart {
  private static final int BAD_GATEWAY = 502;
  private static final long MILLIS_BETWEEN_TRIES = 100;

  /** A server that is asked to restart may answer first, and go down a moment later. */
  private static final long MILLIS_TO_GO_DOWN = 500;

  private final Site site;
  private final Duration limit;
  private final long end;

  Restart(Site site, Duration limit) {
    this.site = site;
    this.limit = limit;
    this.end = System.nanoTime() + limit.toNanos();
  }

  void run(Browser browser, List<Step> steps) {
    site.beginRestart();
    try {
      take(steps, browser);
      if (!steps.stream().allMatch(Step.Run.class::isInstance)) {
        Thread.sleep(MILLIS_TO_GO_DOWN);
      }
      await(site.landingPage(), this::isLandingPageBack);
      for (URL server : site.otherServersInUse()) {
        await(server, url -> statusOf(url) < BAD_GATEWAY);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CannotRun("the restart was interrupted");
    } finally {
      site.endRestart();
    }
  }

  private void take(List<Step> steps, Browser browser) throws InterruptedException {
    try {
      Visit visit = browser.administer(steps).get(nanosLeft(), TimeUnit.NANOSECONDS);
      if (visit.problem().isPresent()) {
        throw new CannotRun("the restart steps failed: " + visit.problem().get());
      }
      if (visit.errorStatus() / 100 == 4) {
        throw new CannotRun("a request of the restart steps got the status " + visit.errorStatus());
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof CannotRun cause ? cause : new IllegalStateException(e);
    } catch (TimeoutException e) {
      throw new CannotRun(
          (browser.isRunningAProgram()
                  ? "the restart program did not end within %s; it must start the backend in the background"
                  : "a request of the restart steps was still open after %s")
              .formatted(Text.duration(limit)));
    }
  }

  private void await(URL url, Predicate<URL> isBack) throws InterruptedException {
    while (!isBack.test(url)) {
      if (nanosLeft() <= 0) {
        throw new CannotRun(
            "the backend at %s was not back within %s of its restart; see its log"
                .formatted(Origin.address(url), Text.duration(limit)));
      }
      Thread.sleep(MILLIS_BETWEEN_TRIES);
    }
  }

  /** A landing page may well crash without a callback, and then the home page decides. */
  private boolean isLandingPageBack(URL page) {
    int status = statusOf(page);
    return (status == 500 ? statusOf(Origin.withPath(page, "/")) : status) < 500;
  }

  private int statusOf(URL url) {
    var connection = new Connection();
    CompletableFuture.delayedExecutor(nanosLeft(), TimeUnit.NANOSECONDS, Threads.POOL)
        .execute(connection::abort);
    try {
      return connection.send(Request.page(url)).status();
    } catch (IOException e) {
      return Visit.NO_ANSWER;
    }
  }

  private long nanosLeft() {
    return end - System.nanoTime();
  }
}
