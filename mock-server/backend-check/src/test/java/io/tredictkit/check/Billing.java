package io.tredictkit.check;

import static io.tredictkit.check.Habit.*;
import static io.tredictkit.check.Mistake.*;
import static io.tredictkit.check.TredictCalls.NO_ANSWER;

import com.google.gson.JsonObject;
import io.tredictkit.check.TredictCalls.Answer;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;

/** The half of the tests' backend that activates and removes. */
final class Billing {
  private final TredictCalls tredict;
  private final Set<Switch> switches;
  private final ExecutorService jobs;
  private final Set<String> everActive = ConcurrentHashMap.newKeySet();
  private final Map<String, Instant> waitingForAReload = new ConcurrentHashMap<>();

  Billing(TredictCalls tredict, Set<Switch> switches, ExecutorService jobs) {
    this.tredict = tredict;
    this.switches = switches;
    this.jobs = jobs;
    if (is(POLLS_THE_LIST)) {
      later(0, this::poll);
    }
  }

  /** For the first callback with a code. */
  void accept(String id) {
    if (is(NEVER_ACTIVATES) || (is(NEVER_ACTIVATES_AGAIN) && everActive.contains(id))) {
      return;
    }
    if (is(WORKS_IN_THE_BACKGROUND)) {
      later(2_500, () -> activate(id));
    } else if (is(LOOKS_AT_THE_LIST_WITHOUT_A_LOCK)) {
      activateUnlessListed(id);
    } else {
      activate(id);
    }
    if (is(ACTIVATES_TWICE)) {
      later(500, () -> activate(id));
    }
  }

  /** For every later one. */
  void reloaded(String id) {
    if (is(ACTIVATES_ON_EVERY_LOAD)) {
      tredict.send("GET", "activate-user/" + id);
    } else if (is(LOOKS_AT_THE_LIST_WITHOUT_A_LOCK)) {
      activateUnlessListed(id);
    } else if (waitingForAReload.getOrDefault(id, Instant.MAX).isBefore(Instant.now())
        && waitingForAReload.remove(id) != null) {
      retry(id, is(RELOAD_RETRIES_BLINDLY));
    }
  }

  /** Returns whether the customer is to cancel again. */
  boolean remove(String id) {
    if (is(NEVER_REMOVES)) {
      return false;
    }
    Answer answer = tredict.send(is(REMOVES_WITH_GET) ? "GET" : "DELETE", "remove-user/" + id);
    boolean failed =
        isWorthARetry(answer) || (answer.status() == 404 && is(RETRIES_A_REMOVAL_FOR_EVER));
    if (failed && !is(FORGETS_A_FAILED_REMOVAL) && !is(RETRIES_ONLY_ON_A_RELOAD)) {
      later(is(RETRIES_A_REMOVAL_FOR_EVER) ? 2_000 : 200, () -> remove(id));
    }
    return failed && is(RETRIES_ONLY_ON_A_RELOAD);
  }

  void later(long millis, Runnable job) {
    if (!jobs.isShutdown()) {
      jobs.execute(
          () -> {
            if (sleep(millis)) {
              job.run();
            }
          });
    }
  }

  private void activate(String id) {
    String sent = is(CUTS_THE_ID_SHORT) ? id.substring(0, 8) : id;
    Answer answer = tredict.send(is(ACTIVATES_WITH_POST) ? "POST" : "GET", "activate-user/" + sent);
    if (answer.status() == 200) {
      everActive.add(id);
    } else if (isWorthARetry(answer)) {
      planRetry(id, answer);
    }
  }

  private void planRetry(String id, Answer answer) {
    int status = answer.status();
    boolean blindly =
        is(SLOW_JOB_RETRIES_BLINDLY)
            || (status == NO_ANSWER && is(RETRIES_BLINDLY_AFTER_NO_ANSWER))
            || (status >= 500 && is(RETRIES_BLINDLY_AFTER_A_500))
            || (status == 429 && is(HAMMERS_AFTER_A_429));
    if (status == 429 ? is(GIVES_UP_AFTER_A_429) : is(GIVES_UP_AFTER_AN_ERROR)) {
      return;
    }
    if (is(RETRIES_ONLY_ON_A_RELOAD) || is(RELOAD_RETRIES_BLINDLY)) {
      waitingForAReload.put(
          id, Instant.now().plusMillis(is(RELOAD_RETRIES_BLINDLY) ? 0 : millisToWait(answer)));
    } else if (!is(RETRIES_INSIDE_THE_REQUEST_ON_ONE_THREAD)) {
      later(millisToWait(answer), () -> retry(id, blindly));
    } else if (sleep(status == 429 ? millisToWait(answer) : 12_000)) {
      retry(id, false);
    }
  }

  private long millisToWait(Answer answer) {
    if (answer.status() == 429) {
      return is(HAMMERS_AFTER_A_429)
          ? 50
          : is(HAMMERS_THE_LIST_AFTER_A_429) ? 0 : answer.retryAfter() * 1_000L;
    }
    boolean waitsLong =
        is(SLOW_JOB_RETRIES_BLINDLY)
            || (answer.status() == 504 && !is(TRUSTS_THE_LIST_AFTER_A_504))
            || (answer.status() == NO_ANSWER
                && !is(TRUSTS_THE_LIST_AFTER_NO_ANSWER)
                && !is(RETRIES_BLINDLY_AFTER_NO_ANSWER));
    if (is(RETRIES_AFTER_TWO_MINUTES)) {
      return 120_000;
    }
    return is(RETRIES_AFTER_30_SECONDS) ? 30_000 : waitsLong ? 7_000 : 200;
  }

  private void retry(String id, boolean blindly) {
    if (blindly) {
      activate(id);
    } else {
      activateUnlessListed(id);
    }
  }

  private void activateUnlessListed(String id) {
    Answer list = tredict.send("GET", "event-list");
    if (list.status() != 200) {
      planRetry(id, list);
      return;
    }
    JsonObject events = list.json().getAsJsonObject(id);
    if (is(NEEDS_REMOVAL_DATES) && !events.has("removalDates")) {
      return;
    }
    if (latest(events, "activationDates").compareTo(latest(events, "removalDates")) <= 0) {
      activate(id);
    }
  }

  /** Often enough to overflow the mock's journal, and to spend its usual rate limit. */
  private void poll() {
    while (sleep(10)) {
      tredict.send("GET", "event-list");
    }
  }

  private static String latest(JsonObject events, String field) {
    var dates = events == null ? null : events.getAsJsonArray(field);
    return dates == null ? "" : dates.get(dates.size() - 1).getAsString();
  }

  private static boolean isWorthARetry(Answer answer) {
    return answer.status() == NO_ANSWER || answer.status() == 429 || answer.status() >= 500;
  }

  static boolean sleep(long millis) {
    try {
      Thread.sleep(millis);
      return true;
    } catch (InterruptedException closed) {
      return false;
    }
  }

  private boolean is(Switch wanted) {
    return switches.contains(wanted);
  }
}
