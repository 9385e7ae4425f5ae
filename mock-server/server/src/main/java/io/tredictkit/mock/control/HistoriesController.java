package io.tredictkit.mock.control;

import io.tredictkit.mock.control.generated.HistoriesApi;
import io.tredictkit.mock.control.generated.ImportJson;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.athletes.BillingHistory;
import io.tredictkit.mock.sandbox.budget.Budget;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Imports an event list. */
@RestController
public record HistoriesController(Sandboxes sandboxes) {
  /** Not the generated method, since as its model the list would not fit the heap. */
  @PostMapping(HistoriesApi.PATH_IMPORT_EVENT_LIST)
  @ResponseStatus(HttpStatus.CREATED)
  ImportJson importEventList(@PathVariable String clientId, HttpServletRequest request) {
    return new ImportJson(sandboxes.get(clientId).importAll(() -> readBody(request)));
  }

  private Map<String, BillingHistory> readBody(HttpServletRequest request) {
    BoundedBody.requireFits(request.getContentLengthLong(), EventListReader.LARGEST);
    try (Budget.Share memory = sandboxes.borrowMemory()) {
      return new EventListReader()
          .read(
              new BoundedBody(request.getInputStream(), EventListReader.LARGEST, chunk -> {}),
              history -> {
                memory.keep(history);
                sandboxes.makeRoom();
              });
    } catch (IOException e) {
      throw BoundedBody.unreadable(e);
    }
  }
}
