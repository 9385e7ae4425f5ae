package io.tredictkit.check.internal.story;

/**
 * What can go wrong at Tredict. A fault strikes the call that its act should lead to: the
 * activation after a callback, and the removal after a cancellation. The plainest come first.
 */
public enum Fault {
  ERROR("503", Family.ERROR, "answers the %s with one 503"),
  DROP("drop", Family.ERROR, "drops the %s before its effect"),
  FAILING("failing", Family.ERROR, "answers the %s with 503 until the story's last step is over"),
  REMOVAL_FAILING(
      "removal-failing", Family.ERROR, "answers removals with 503 until the last step is over"),
  OUTAGE("outage", Family.OUTAGE, "answers the %s with 503 for ten seconds"),
  PAGE_200("page-200", Family.PAGE, "lets a gateway answer the %s with a web page and 200"),
  PAGE_403("page-403", Family.PAGE, "lets a gateway answer the %s with a web page and 403"),
  PAGE_404("page-404", Family.PAGE, "lets a gateway answer the %s with a web page and 404"),
  LOST("lost", Family.LOST, "carries out the %s, and drops its answer"),
  ERROR_AFTER("500-after", Family.LOST, "carries out the %s, and answers 500"),
  LATE("late", Family.LATE, "answers the %s with 504, and carries it out later"),
  HELD("held", Family.SLOW, "carries out the %s, and holds its answer for two seconds"),
  SLOW("slow", Family.SLOW, "takes two seconds to carry out the %s"),

  UNLINKED("unlinked", Family.REFUSAL, "has not linked the athlete whom the callback names"),
  CLOSED("closed", Family.REFUSAL, "closes the athlete's account before the callback arrives"),

  LIST_ERROR("list-503", Round.LIST_ERROR, Family.LIST, "answers the event list with 503"),
  LIST_PAGE("list-page", Round.LIST_PAGE, Family.LIST, "has a web page in the event list's place"),
  LAG("lag", Round.LAG, Family.LAG, "lets the event list lag"),
  RATE_LIMIT("429", Round.RATE_LIMIT, Family.RATE_LIMIT, "answers all calls with 429 for a while");

  /** Faults that one fix usually covers. */
  public enum Family {
    ERROR,
    OUTAGE,
    PAGE,
    LOST,
    LATE,
    SLOW,
    /** Tredict's own 403 or 404, which no retry can mend. */
    REFUSAL,
    LIST,
    LAG,
    RATE_LIMIT
  }

  private final String word;
  private final String does;
  public final Round round;
  public final Family family;

  Fault(String word, Family family, String does) {
    this(word, Round.FAULTS, family, does);
  }

  Fault(String word, Round round, Family family, String does) {
    this.word = word;
    this.round = round;
    this.family = family;
    this.does = does;
  }

  /** Whether it waits for a call about the story's athlete, and does nothing without one. */
  public boolean strikesACall() {
    return !round.isShared() && family != Family.REFUSAL;
  }

  /** Whether Tredict carries out a call that this strikes, now or later. */
  public boolean letsThrough() {
    return family == Family.LOST || family == Family.LATE || family == Family.SLOW;
  }

  /** A backend that cannot cope with a plain error cannot cope with a worse one either. */
  boolean standsFor(Fault other) {
    return family == other.family
        || (family == Family.ERROR && other.family != Family.REFUSAL)
        || (family == Family.LOST && other.letsThrough());
  }

  /** Completes "Tredict ...". */
  public String does(Move move) {
    return does.replace("%s", move.leaves() ? "removal" : "activation");
  }

  @Override
  public String toString() {
    return word;
  }
}
