package io.tredictkit.links;

/** What came of one activation or removal, as far as the athlete is concerned. */
sealed interface Answer {
  /** A 200. */
  record Done() implements Answer {}

  /** A 400, 403 or 404 that is Tredict's own. */
  record Denied(Problem problem) implements Answer {}

  /** A 429, no connection or an undocumented refusal. Most likely nothing has happened. */
  record TurnedAway(Problem problem) implements Answer {}

  /** It never got to Tredict's API, or was not sent. That says nothing about the athlete. */
  record NotDelivered(Problem problem) implements Answer {}

  /** It may have happened, or may still. */
  record InDoubt(Problem problem) implements Answer {}
}
