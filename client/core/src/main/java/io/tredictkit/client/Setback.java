package io.tredictkit.client;

/** What a failed attempt says about its operation: the rows of the retry table. */
enum Setback {
  /** Tredict said no, and will say so again. */
  REFUSED,
  /** The request was not taken on: a 429, or no connection. */
  TURNED_AWAY,
  /** Tredict's own 500 or 503. It has stopped working on the request, but may have got far. */
  BROKE_OFF,
  /** No answer, or a gateway's. The request may have arrived, or may still be on its way. */
  LOST,
  /** An answer that Tredict does not document, such as a redirect, which may follow a success. */
  UNEXPECTED;

  static Setback of(TredictException failure) {
    if (failure instanceof TransportException transport) {
      return transport.wasSent() ? LOST : TURNED_AWAY;
    }
    if (!(failure instanceof StatusException answer) || answer.status() < 400) {
      return UNEXPECTED;
    }
    return switch (answer.status()) {
      case 429 -> TURNED_AWAY;
      case 500, 503 -> BROKE_OFF;
      case 408 -> LOST;
      default -> answer.status() < 500 ? REFUSED : LOST;
    };
  }

  boolean mayPass() {
    return this != REFUSED && this != UNEXPECTED;
  }

  boolean mayHaveTakenEffect() {
    return this != REFUSED && this != TURNED_AWAY;
  }
}
