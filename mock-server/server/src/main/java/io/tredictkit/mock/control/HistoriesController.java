package io.tredictkit.mock.control;

import io.tredictkit.mock.control.generated.HistoriesApi;
import io.tredictkit.mock.control.generated.HistoryJson;
import io.tredictkit.mock.control.generated.ImportJson;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.athletes.BillingHistory;
import io.tredictkit.mock.sandbox.budget.Budget;
import java.io.IOException;
import java.util.Map;
import org.springframework.web.bind.annotation.RestController;

/** Imports an event list. */
@RestController
public record HistoriesController(Sandboxes sandboxes) implements HistoriesApi {
  /** As a model the list would not fit the heap, so the body is left {@code unread} for here. */
  @Override
  public ImportJson importEventList(String clientId, Map<String, HistoryJson> unread) {
    return new ImportJson(sandboxes.get(clientId).importAll(this::readBody));
  }

  private Map<String, BillingHistory> readBody() {
    try (Budget.Share memory = sandboxes.borrowMemory()) {
      return new EventListReader()
          .read(
              new BoundedBody(CurrentRequest.get(), EventListReader.LARGEST, chunk -> {}),
              history -> {
                memory.keep(history);
                sandboxes.makeRoom();
              });
    } catch (IOException e) {
      throw BoundedBody.unreadable(e);
    }
  }
}
