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
import io.tredictkit.mock.sandbox.journal.Journal;
import io.tredictkit.mock.sandbox.journal.Operation;
import io.tredictkit.mock.sandbox.journal.Visits;
import io.tredictkit.mock.sandbox.limits.LazyList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.RestController;

/** Shows what partners' backends did, and what they did wrong. */
@RestController
public record JournalController(Sandboxes sandboxes) implements JournalApi {
  @Override
  public JournalJson listRequests(
      String clientId, @Nullable String operation, @Nullable String userId) {
    CurrentRequest.get().getParameterMap().forEach(JournalController::requireFilter);
    return filtered(sandboxes.get(clientId)::journal, operation, userId);
  }

  @Override
  public JournalJson listUnmatched(@Nullable String operation, @Nullable String userId) {
    CurrentRequest.get().getParameterMap().forEach(JournalController::requireFilter);
    return filtered(sandboxes::unmatched, operation, userId);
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

  private static JournalJson filtered(
      BiFunction<@Nullable Operation, @Nullable String, Journal.Excerpt> journal,
      @Nullable String operation,
      @Nullable String userId) {
    return Outputs.journal(
        journal.apply(
            StringUtils.hasLength(operation) ? operation(operation) : null,
            StringUtils.hasLength(userId) ? TextRules.requireUserId(userId) : null));
  }

  /** With a mistyped filter, a test would pass on a list that it did not ask for. */
  private static void requireFilter(String name, String[] values) {
    if (!name.equals("operation") && !name.equals("userId")) {
      throw Refusal.badInput(name, "is not a filter; there are operation, userId");
    }
    if (values.length > 1) {
      throw Refusal.badInput(name, "is given twice");
    }
  }

  private static Operation operation(String text) {
    try {
      return Operation.valueOf(OperationEnum.fromValue(text).name());
    } catch (IllegalArgumentException e) {
      throw Refusal.badInput(
          "operation", "must be " + StrictReader.describe(OperationEnum.class, true));
    }
  }
}
