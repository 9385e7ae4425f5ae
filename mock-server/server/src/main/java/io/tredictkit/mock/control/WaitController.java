package io.tredictkit.mock.control;

import static io.tredictkit.mock.sandbox.input.TextRules.word;
import static java.util.stream.Collectors.joining;

import io.tredictkit.mock.control.generated.UserJson;
import io.tredictkit.mock.control.generated.UsersApi;
import io.tredictkit.mock.sandbox.Sandbox;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.athletes.AthleteSnapshot;
import io.tredictkit.mock.sandbox.athletes.AthleteState;
import io.tredictkit.mock.sandbox.budget.Budget;
import io.tredictkit.mock.sandbox.clock.Durations;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.journal.Journal;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.async.DeferredResult;

/** Answers once an athlete has a state. A request that waits holds no thread. */
@RestController
public final class WaitController {
  private static final int MOST = 500;
  private static final Duration USUAL = Duration.ofSeconds(5);
  private static final Duration LONGEST = Duration.ofMinutes(1);
  private static final int CALLS_SHOWN = 5;

  /** Tomcat's own timeout is a second coarse, so an alarm takes its place. */
  private static final long NO_TIMEOUT = 0;

  private final Sandboxes sandboxes;
  private final Semaphore places = new Semaphore(MOST);

  public WaitController(Sandboxes sandboxes) {
    this.sandboxes = sandboxes;
  }

  @GetMapping(path = UsersApi.PATH_GET_USER, params = "waitFor")
  @SuppressWarnings("FutureReturnValueIgnored") // Each outcome goes into the result.
  DeferredResult<UserJson> await(
      @PathVariable String clientId,
      @PathVariable String userId,
      @RequestParam String waitFor,
      @RequestParam(required = false) @Nullable String timeout) {
    AthleteState wanted = state(waitFor);
    Duration patience = patience(timeout);
    Sandbox sandbox = sandboxes.get(clientId);
    CompletableFuture<AthleteSnapshot> seen = sandbox.whenInState(userId, wanted);
    if (!seen.isDone()) {
      hold(seen, patience, () -> timeIsUp(sandbox, userId, wanted, patience));
    }
    DeferredResult<UserJson> result = new DeferredResult<>(NO_TIMEOUT);
    seen.whenComplete(
        (athlete, refusal) -> {
          if (refusal == null) {
            result.setResult(Outputs.user(athlete));
          } else {
            result.setErrorResult(refusal);
          }
        });
    return result;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Each outcome goes into seen.
  private void hold(CompletableFuture<?> seen, Duration patience, Supplier<Refusal> timeIsUp) {
    if (!places.tryAcquire()) {
      seen.completeExceptionally(
          new Refusal(
              Refusal.Kind.CONFLICT, "the limit of " + MOST + " waiting requests is reached"));
      return;
    }
    Budget.Share memory = sandboxes.borrowMemory();
    CompletableFuture<Boolean> alarm = sandboxes.alarms().after(patience);
    seen.whenComplete(
        (athlete, refusal) -> {
          alarm.complete(false);
          memory.close();
          places.release();
        });
    try {
      memory.take(Budget.WAITING_REQUEST);
    } catch (Refusal full) {
      seen.completeExceptionally(full);
    }
    alarm.thenAccept(
        rang ->
            seen.completeExceptionally(
                rang
                    ? timeIsUp.get()
                    : new Refusal(Refusal.Kind.CONFLICT, "the mock is stopping")));
  }

  private static Refusal timeIsUp(
      Sandbox sandbox, String userId, AthleteState wanted, Duration patience) {
    AthleteState state;
    try {
      state = sandbox.athlete(userId).state();
    } catch (Refusal resetMeanwhile) {
      return resetMeanwhile;
    }
    List<Journal.Entry> calls = sandbox.journal(null, userId, /* after= */ 0).entries();
    String last =
        calls.stream()
            .skip(Math.max(0, calls.size() - CALLS_SHOWN))
            .map(WaitController::describe)
            .collect(joining("; "));
    return new Refusal(
        Refusal.Kind.CONFLICT,
        ("userId " + userId + " is " + word(state) + ", and did not become " + word(wanted))
            + (" within " + Durations.brief(patience) + "; ")
            + (calls.isEmpty() ? "no call has named this athlete" : "the last calls: " + last));
  }

  private static String describe(Journal.Entry entry) {
    Journal.Result result = entry.result();
    return (entry.call().method() + " " + entry.call().path() + " -> ")
        + (result.status() == null ? "dropped" : result.status())
        + (result.reason() == null ? "" : " (" + result.reason() + ")");
  }

  private static AthleteState state(String text) {
    return Stream.of(AthleteState.values())
        .filter(state -> word(state).equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.badInput(
                    "waitFor", "must be " + StrictReader.describe(UserJson.StateEnum.class, true)));
  }

  private static Duration patience(@Nullable String timeout) {
    Duration patience = timeout == null ? USUAL : TimeText.duration("timeout", timeout);
    if (patience.compareTo(LONGEST) > 0) {
      throw Refusal.badInput("timeout", "must be at most 60s");
    }
    return patience;
  }
}
