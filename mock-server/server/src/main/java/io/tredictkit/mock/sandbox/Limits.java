package io.tredictkit.mock.sandbox;

/** How much one server holds. */
public final class Limits {
  public static final int PARTNERS = 10_000;
  public static final int ATHLETES = 200_000;

  private Limits() {}

  public static Refusal tooManyPartners() {
    return new Refusal(
        Refusal.Kind.CONFLICT, "the limit of 10,000 partners is reached; delete some");
  }

  public static Refusal tooManyAthletes() {
    return new Refusal(
        Refusal.Kind.CONFLICT,
        "the limit of 200,000 athletes over all partners is reached; reset or delete a partner");
  }
}
