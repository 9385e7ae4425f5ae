package io.tredictkit.mock.control;

import io.tredictkit.mock.control.generated.FindingListJson;
import io.tredictkit.mock.control.generated.JournalApi;
import io.tredictkit.mock.control.generated.JournalJson;
import io.tredictkit.mock.control.generated.RecordedCallJson.OperationEnum;
import io.tredictkit.mock.control.generated.VisitListJson;
import io.tredictkit.mock.sandbox.Sandbox;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.input.TextRules;
import io.tredictkit.mock.sandbox.journal.Hint;
import io.tredictkit.mock.sandbox.journal.Operation;
import io.tredictkit.mock.sandbox.journal.Visits;
import io.tredictkit.mock.sandbox.lists.LazyList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.RestController;

/** Shows what partners' backends did, and what they did wrong. */
@RestController
public record JournalController(Sandboxes sandboxes) implements JournalApi {
  @Override
  public JournalJson listRequests(
      String clientId,
      @Nullable String operation,
      @Nullable String userId,
      @Nullable String after) {
    requireFilters(List.of("operation", "userId", "after"));
    return Outputs.journal(
        sandboxes.get(clientId).journal(operation(operation), userId(userId), after(after)));
  }

  @Override
  public JournalJson listUnmatched(@Nullable String operation, @Nullable String userId) {
    requireFilters(List.of("operation", "userId"));
    return Outputs.journal(sandboxes.unmatched(operation(operation), userId(userId)));
  }

  @Override
  public void clearUnmatched() {
    sandboxes.clearUnmatched();
  }

  @Override
  public VisitListJson listVisits(String clientId) {
    Visits.Excerpt newest = sandboxes.get(clientId).visits();
    return new VisitListJson(new LazyList<>(newest.visits(), Outputs::visit), newest.discarded());
  }

  @Override
  public FindingListJson listFindings(String clientId) {
    Sandbox sandbox = sandboxes.get(clientId);
    List<Hint> hints = sandbox.hints();
    // Left out if empty, so that a clean run is {"findings":[]}, as the docs show.
    return new FindingListJson(new LazyList<>(sandbox.findings(), Outputs::finding))
        .hints(hints.isEmpty() ? null : new LazyList<>(hints, Outputs::hint));
  }

  /** With a mistyped filter, a test would pass on a list that it did not ask for. */
  private static void requireFilters(List<String> known) {
    for (Map.Entry<String, String[]> given : CurrentRequest.get().getParameterMap().entrySet()) {
      if (!known.contains(given.getKey())) {
        throw Refusal.badInput(
            given.getKey(), "is not a filter; there are " + String.join(", ", known));
      }
      if (given.getValue().length > 1) {
        throw Refusal.badInput(given.getKey(), "is given twice");
      }
    }
  }

  private static @Nullable Operation operation(@Nullable String text) {
    try {
      return StringUtils.hasLength(text)
          ? Operation.valueOf(OperationEnum.fromValue(text).name())
          : null;
    } catch (IllegalArgumentException e) {
      throw Refusal.badInput(
          "operation", "must be " + StrictReader.describe(OperationEnum.class, true));
    }
  }

  private static @Nullable String userId(@Nullable String text) {
    return StringUtils.hasLength(text) ? TextRules.requireUserId(text) : null;
  }

  private static long after(@Nullable String text) {
    if (!StringUtils.hasLength(text)) {
      return 0;
    }
    if (!text.matches("[0-9]{1,18}")) {
      throw Refusal.badInput("after", "must be a whole number from 0, of at most 18 digits");
    }
    return Long.parseLong(text);
  }
}
