package io.tredictkit.system;

import io.tredictkit.client.BulkOutcome;
import io.tredictkit.client.TredictClient;
import io.tredictkit.client.TredictException;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** The three ways to ask for one change. Each gives true, false or the client's exception. */
enum CallStyle {
  SINGLE,
  ASYNC,
  BULK;

  Object ensureActive(TredictClient client, String id) {
    return switch (this) {
      case SINGLE -> outcomeOf(() -> client.ensureActive(id));
      case ASYNC -> outcomeOf(() -> client.async().ensureActive(id).join());
      case BULK -> outcomeOf(() -> valueOf(client.ensureAllActive(List.of(id)).get(id)));
    };
  }

  Object ensureRemoved(TredictClient client, String id) {
    return switch (this) {
      case SINGLE -> outcomeOf(() -> client.ensureRemoved(id));
      case ASYNC -> outcomeOf(() -> client.async().ensureRemoved(id).join());
      case BULK -> outcomeOf(() -> valueOf(client.ensureAllRemoved(List.of(id)).get(id)));
    };
  }

  static Object outcomeOf(Supplier<Object> call) {
    try {
      return call.get();
    } catch (TredictException failure) {
      return failure;
    } catch (CompletionException failed) {
      return (TredictException) failed.getCause();
    }
  }

  static Object valueOf(BulkOutcome outcome) {
    if (outcome instanceof BulkOutcome.Failed failed) {
      return failed.reason();
    }
    return outcome instanceof BulkOutcome.InDoubt doubt
        ? doubt.reason()
        : outcome instanceof BulkOutcome.Changed;
  }
}
