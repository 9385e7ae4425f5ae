package io.tredictkit.check.internal.run;

/**
 * Why a story was left untried.
 *
 * @param sentence for a scenario's result
 * @param inTheSummary completes "Left untried: 12 stories ..."
 */
record Gap(String sentence, String inTheSummary) {
  static final Gap SKIPPED = new Gap("It is left out by --skip.", "left out by --skip");
  static final Gap NO_TIME = new Gap("There was no time to begin it.", "for lack of time");
  static final Gap PAYWALL =
      new Gap(
          "The backend turns away a customer who has cancelled, so it needs --subscribe.",
          "for want of --subscribe");
  static final Gap PAUSED =
      new Gap(
          "The backend has not called Tredict since its 429, even for a new customer."
              + " Raise --recovery to see whether that pause ends.",
          "during the backend's pause after a 429");

  static Gap needs(String flag) {
    return new Gap("It needs " + flag + ".", "for want of " + flag);
  }

  static Gap after(String failed) {
    return new Gap(failed + " did not pass.", "that begin like one that failed");
  }
}
