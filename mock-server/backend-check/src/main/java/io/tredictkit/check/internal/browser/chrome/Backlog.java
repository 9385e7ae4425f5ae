package io.tredictkit.check.internal.browser.chrome;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * The requests that are on their way between a page and the check, in either direction. On a busy
 * machine that takes a while, and the page must not be taken for idle meanwhile.
 */
final class Backlog {
  private static final String NEXT_PAGE = "the next page";
  private static final Duration LONGEST_WAY = Duration.ofSeconds(5);

  private final Set<String> announced = new HashSet<>();
  private final Set<String> withTheCheck = new HashSet<>();
  private final Set<String> onTheWay = new HashSet<>();

  synchronized void announced(String request) {
    announced.add(request);
    if (!withTheCheck.contains(request)) {
      onTheWay.add(request);
    }
  }

  synchronized void handedOver(String request, boolean isPage) {
    withTheCheck.add(request);
    onTheWay.remove(request);
    if (isPage) {
      onTheWay.remove(NEXT_PAGE);
    }
    notifyAll();
  }

  synchronized void answered(String request) {
    withTheCheck.remove(request);
    if (announced.contains(request)) {
      onTheWay.add(request);
    }
  }

  synchronized void ended(String request) {
    announced.remove(request);
    onTheWay.remove(request);
    notifyAll();
  }

  synchronized void expectPage() {
    onTheWay.add(NEXT_PAGE);
  }

  void expectNoPage() {
    ended(NEXT_PAGE);
  }

  /** Waits for what is on the way now, and returns whether there was anything. */
  synchronized boolean awaitArrivals() throws InterruptedException {
    Set<String> awaited = new HashSet<>(onTheWay);
    boolean any = !awaited.isEmpty();
    long end = System.nanoTime() + LONGEST_WAY.toNanos();
    while (!awaited.isEmpty() && System.nanoTime() < end) {
      TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
      awaited.retainAll(onTheWay);
    }
    onTheWay.removeAll(awaited);
    return any;
  }

  synchronized boolean isWaitingForTheCheck() {
    return !withTheCheck.isEmpty();
  }
}
