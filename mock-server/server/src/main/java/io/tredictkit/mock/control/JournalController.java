package io.tredictkit.mock.control;

import io.tredictkit.mock.control.generated.FindingListJson;
import io.tredictkit.mock.control.generated.JournalApi;
import io.tredictkit.mock.control.generated.JournalJson;
import io.tredictkit.mock.control.generated.RecordedCallJson.OperationEnum;
import io.tredictkit.mock.sandbox.Journal;
import io.tredictkit.mock.sandbox.Operation;
import io.tredictkit.mock.sandbox.Refusal;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.TextRules;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Shows what partners' backends did, and what they did wrong. */
final class JournalController implements JournalApi {
  private final Sandboxes sandboxes;

  JournalController(Sandboxes sandboxes) {
    this.sandboxes = sandboxes;
  }

  @Override
  public JournalJson listRequests(
      String clientId, @Nullable String operation, @Nullable String userId) {
    return filtered(sandboxes.get(clientId)::journal, operation, userId);
  }

  @Override
  public JournalJson listUnmatched(@Nullable String operation, @Nullable String userId) {
    return filtered(sandboxes::unmatched, operation, userId);
  }

  @Override
  public FindingListJson listFindings(String clientId) {
    return new FindingListJson(
        sandboxes.get(clientId).findings().stream().map(Outputs::finding).toList());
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

  private static Operation operation(String text) {
    try {
      return Operation.valueOf(OperationEnum.fromValue(text).name());
    } catch (IllegalArgumentException e) {
      throw Refusal.badInput(
          "operation must be " + StrictReader.describe(OperationEnum.class, true));
    }
  }
}
