package io.tredictkit.spring.internal;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import io.tredictkit.client.TredictListener;
import io.tredictkit.client.TredictListener.Event;
import io.tredictkit.client.TredictListener.Operation;
import java.util.Locale;
import org.springframework.beans.factory.ObjectProvider;

/** An observation for each request. It has no id of an athlete, and no secret. */
final class ObservingListener implements TredictListener {
  @SuppressWarnings("ThreadLocalUsage") // It is emptied when each request ends.
  private final ThreadLocal<Observation> underWay = new ThreadLocal<>();

  /** Looked up late: the registry needs the meters, whose gauges need the links and the client. */
  private final ObjectProvider<ObservationRegistry> registry;

  ObservingListener(ObjectProvider<ObservationRegistry> registry) {
    this.registry = registry;
  }

  @Override
  public void requestStarted(Operation operation) {
    underWay.set(
        Observation.createNotStarted(
                "tredict.requests", registry.getIfUnique(() -> ObservationRegistry.NOOP))
            .contextualName("tredict " + tag(operation))
            .lowCardinalityKeyValue("operation", tag(operation))
            // Each tag has to be there from the start, for the meter of requests under way.
            .lowCardinalityKeyValue("outcome", "none")
            .start());
  }

  @Override
  public void requestEnded(Event event) {
    Observation observation = underWay.get();
    underWay.remove();
    if (observation != null) {
      observation.lowCardinalityKeyValue("outcome", tag(event.outcome()));
      if (event.failure() != null) {
        observation.error(event.failure());
      }
      observation.stop();
    }
  }

  private static String tag(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
