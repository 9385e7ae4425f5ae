package io.tredictkit.check.internal.browser.tab;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** A tab's only way out. It never follows a redirect. */
public interface Gate {
  /** The result is empty if there is no answer. */
  CompletableFuture<Optional<Answer>> send(Request request);

  /** Gives up on a long poll, which would keep the caller's thread for good. */
  Optional<Answer> sendAndWait(Request request);
}
