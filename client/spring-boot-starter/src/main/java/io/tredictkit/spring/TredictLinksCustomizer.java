package io.tredictkit.spring;

import io.tredictkit.links.TredictLinks;

/** A bean that changes the settings of the links, after the properties have been applied. */
@FunctionalInterface
public interface TredictLinksCustomizer {
  /** Changes the builder, such as to give it the mock's clock in a test. */
  void customize(TredictLinks.Builder builder);
}
