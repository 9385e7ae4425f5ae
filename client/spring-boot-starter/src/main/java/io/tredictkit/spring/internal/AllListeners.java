package io.tredictkit.spring.internal;

import io.tredictkit.client.TredictListener;
import io.tredictkit.client.TredictListener.Event;
import io.tredictkit.client.TredictListener.Operation;
import java.util.List;
import java.util.function.Consumer;

/** The client takes one listener. One that fails does not keep the others from hearing. */
record AllListeners(List<TredictListener> listeners) implements TredictListener {
  @Override
  public void requestStarted(Operation operation) {
    tell(0, listener -> listener.requestStarted(operation));
  }

  @Override
  public void requestEnded(Event event) {
    tell(0, listener -> listener.requestEnded(event));
  }

  private void tell(int index, Consumer<TredictListener> news) {
    if (index < listeners.size()) {
      try {
        news.accept(listeners.get(index));
      } finally {
        tell(index + 1, news);
      }
    }
  }
}
