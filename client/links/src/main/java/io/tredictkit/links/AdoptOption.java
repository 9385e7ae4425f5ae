package io.tredictkit.links;

/** What {@link TredictLinks#adoptAll} does differently. */
public enum AdoptOption {
  /** Checks and reports all as the real run would, and changes nothing. */
  DRY_RUN,
  /**
   * Also adopts athletes who are only linked. The worker activates them, and Tredict bills that.
   */
  ACTIVATE_LINKED
}
