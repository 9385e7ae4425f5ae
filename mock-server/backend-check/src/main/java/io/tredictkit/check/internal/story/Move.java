package io.tredictkit.check.internal.story;

import java.util.Locale;

/** What a customer can do. */
public enum Move {
  CONNECT(Kind.OTHER, "goes to Tredict's form"),
  EXPIRE(Kind.OTHER, "goes to the form, and lets its short-lived code expire"),
  INSPECT(Kind.OTHER, "looks for the authorizationCode in all that the browser has received"),

  FINISH(Kind.TRUE_CALLBACK, "registers a new athlete, and comes back"),
  FINISH_FIRST(Kind.TRUE_CALLBACK, "registers a new athlete in the older tab, and comes back"),
  FINISH_SAME(Kind.TRUE_CALLBACK, "links their former athlete again, and comes back"),
  FINISH_TWICE(Kind.TRUE_CALLBACK, "registers a new athlete, and comes back in two tabs at once"),
  FINISH_CROSS_SITE(
      Kind.TRUE_CALLBACK,
      "registers a new athlete, and comes back from another site, without SameSite=Strict cookies"),
  TAKE_OVER(Kind.TRUE_CALLBACK, "links the athlete whom the other has given up, and comes back"),
  STEAL(Kind.OTHER, "registers, and edits the callback to name the other customer's athlete"),
  RELOAD(Kind.OTHER, "reloads the landing page"),

  WRONG_CODE(Kind.FORGERY, "opens a callback with a wrong authorizationCode"),
  MISSING_CODE(Kind.FORGERY, "opens a callback with no authorizationCode"),
  EMPTY_CODE(Kind.FORGERY, "opens a callback with an empty authorizationCode"),
  SPENT_CODE(Kind.FORGERY, "opens a callback whose code is already spent on another athlete"),
  ERROR(Kind.FORGERY, "opens a callback that reports an error"),

  CANCEL(Kind.LEAVING, "cancels"),
  DELETE(Kind.LEAVING, "is deleted"),
  /** No story names this. A customer who has cancelled does it before connecting again. */
  SUBSCRIBE(Kind.OTHER, "subscribes"),
  RESTART(Kind.OTHER, "is restarted");

  private enum Kind {
    TRUE_CALLBACK,
    FORGERY,
    LEAVING,
    OTHER
  }

  private final Kind kind;

  /** Completes "The customer ...", or "The backend ..." for a restart. */
  public final String does;

  Move(Kind kind, String does) {
    this.kind = kind;
    this.does = does;
  }

  /** Whether the customer links an athlete on the form, and opens the callback unchanged. */
  public boolean finishes() {
    return kind == Kind.TRUE_CALLBACK;
  }

  /** Whether it opens a callback that proves nothing, for an athlete who is linked. */
  public boolean forges() {
    return kind == Kind.FORGERY;
  }

  public boolean leaves() {
    return kind == Kind.LEAVING;
  }

  public boolean usesATab() {
    return finishes() || this == STEAL;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
