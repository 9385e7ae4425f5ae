package io.tredictkit.spring;

import io.tredictkit.client.TredictClient;
import io.tredictkit.client.TredictListener;

/** A bean that changes the client's settings, after the properties have been applied. */
@FunctionalInterface
public interface TredictClientCustomizer {
  /**
   * Changes the builder. Its {@code listener} would replace the starter's observations, so declare
   * a {@link TredictListener} as a bean instead.
   */
  void customize(TredictClient.Builder builder);
}
