package io.tredictkit.check.internal.browser.tab;

/** A step could not be done on the page that the backend showed. */
public final class StepFailed extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public StepFailed(String message) {
    super(message);
  }

  public static StepFailed noSuchChoice(String field) {
    return new StepFailed("the field \"" + field + "\" has no such choice");
  }

  public static StepFailed noField(String tag) {
    return new StepFailed("a <" + tag + "> cannot be filled in");
  }

  public static StepFailed invalid(String field) {
    return new StepFailed(
        "the form was not sent, because its field \"%s\" is empty or invalid; set it in a fill step"
            .formatted(field));
  }
}
