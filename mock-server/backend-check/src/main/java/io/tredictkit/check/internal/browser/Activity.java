package io.tredictkit.check.internal.browser;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tredictkit.check.internal.browser.tab.Request;
import java.net.URL;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What one action in one tab has set going, and what came of it. A page may poll for good, so this
 * also decides which requests the action waits for, and for how long.
 */
final class Activity {
  /** For one request or program. */
  final class Wait {
    private final long since = System.nanoTime();
    private final Optional<Duration> limit;
    private final boolean statusCounts;

    private Wait(Optional<Duration> limit, boolean statusCounts) {
      this.limit = limit;
      this.statusCounts = statusCounts;
    }

    /** Empty if the customer waits until the end. */
    Optional<Duration> limit() {
      return limit;
    }

    void end(int status) {
      synchronized (Activity.this) {
        if (statusCounts && status >= 400) {
          errorStatus = status;
        }
        if (waits.remove(this)) {
          changes++;
          Activity.this.notifyAll();
        }
      }
    }

    private Duration length() {
      return Duration.ofNanos(System.nanoTime() - since);
    }

    private long millisLeft() {
      return limit.map(most -> most.minus(length()).toMillis()).orElse(Long.MAX_VALUE);
    }
  }

  private static final Duration FOR_A_POSSIBLE_POLL = Duration.ofSeconds(2);
  private static final Pattern CODE = Pattern.compile("[?&]authorizationCode=([\\w-]+)");

  /** For one path within one step. More requests than these come from a timer. */
  private static final int MOST_READS = 3;

  /** More than of reads, since one path such as /graphql may serve for all. */
  private static final int MOST_OTHERS = 10;

  private static final int MOST_PATHS = 50;

  private final Duration patience;
  private final Set<Wait> waits = new HashSet<>();
  private final Map<String, Integer> sentInThisStep = new HashMap<>();
  private boolean onThePressedPage;
  private Optional<String> callbacksCode = Optional.empty();
  private boolean pageHoldsTheCallback;
  private long changes;
  private int errorStatus;
  private Optional<URL> form = Optional.empty();

  Activity(Duration patience) {
    this.patience = patience;
  }

  synchronized void beginStep(boolean isPress) {
    sentInThisStep.clear();
    onThePressedPage = isPress;
  }

  synchronized Wait begin(Request request) {
    if (request.kind() == Request.Kind.SCRIPT) {
      return add(new Wait(Optional.of(patience), false));
    }
    if (request.kind() == Request.Kind.PAGE) {
      onThePressedPage = false;
      Matcher code = CODE.matcher(request.url().toString());
      pageHoldsTheCallback = code.find();
      callbacksCode = pageHoldsTheCallback ? Optional.of(code.group(1)) : callbacksCode;
    } else if (passesOnTheCallback(request)) {
      pageHoldsTheCallback = false;
    }
    var wait = new Wait(limitFor(request), true);
    int times = sentInThisStep.merge(request.method() + request.url().getPath(), 1, Integer::sum);
    int most = request.kind() == Request.Kind.FETCH && request.isGet() ? MOST_READS : MOST_OTHERS;
    return times > most || sentInThisStep.size() > MOST_PATHS ? wait : add(wait);
  }

  /** Whether the open page came with a callback that no script has passed on yet. */
  synchronized boolean pageHoldsTheCallback() {
    return pageHoldsTheCallback;
  }

  synchronized Wait beginProgram() {
    return add(new Wait(Optional.empty(), true));
  }

  synchronized void reachedForm(URL url) {
    form = Optional.of(url);
  }

  synchronized boolean hasReachedForm() {
    return form.isPresent();
  }

  /** Grows whenever something that the action waits for begins or ends. */
  synchronized long changes() {
    return changes;
  }

  synchronized void awaitAnswers() throws InterruptedException {
    while (millisLeft() > 0) {
      wait(millisLeft() + 1);
    }
  }

  /** The browser's own time, which is long on a busy machine, does not count. Nor does a poll. */
  synchronized Duration keptWaiting() {
    return waits.stream()
        .filter(wait -> wait.limit.isEmpty())
        .map(Wait::length)
        .max(Comparator.naturalOrder())
        .orElse(Duration.ZERO);
  }

  synchronized Visit visit(Optional<String> problem) {
    return new Visit(problem, errorStatus, form);
  }

  private Optional<Duration> limitFor(Request request) {
    boolean changesSomething = !request.isGet();
    if (request.kind() == Request.Kind.PAGE
        || (onThePressedPage && changesSomething)
        || passesOnTheCallback(request)) {
      return Optional.empty();
    }
    boolean mayMatter = onThePressedPage || changesSomething || pageHoldsTheCallback;
    return Optional.of(mayMatter ? patience : FOR_A_POSSIBLE_POLL);
  }

  private boolean passesOnTheCallback(Request request) {
    return callbacksCode
        .filter(code -> (request.url() + new String(request.body(), UTF_8)).contains(code))
        .isPresent();
  }

  private Wait add(Wait wait) {
    waits.add(wait);
    changes++;
    return wait;
  }

  private long millisLeft() {
    return Math.min(
        patience.toMillis(), waits.stream().mapToLong(Wait::millisLeft).max().orElse(0));
  }
}
