package io.tredictkit.spring;

import io.tredictkit.links.TredictLinks;

/** A bean that changes the settings of the links, after the properties have been applied. */
@FunctionalInterface
public interface TredictLinksCustomizer {
  /** Changes the builder, such as to add a listener. */
  void customize(TredictLinks.Builder builder);
}
