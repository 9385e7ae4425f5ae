package io.tredictkit.client.internal.doubt;

import io.tredictkit.client.NoHandshakeException;
import io.tredictkit.client.StatusException;
import io.tredictkit.client.TransportException;
import io.tredictkit.client.TredictException;
import io.tredictkit.client.UserNotFoundException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the answer to an activation or a removal means. */
public enum Answer {
  /** A 200 that is not a web page. */
  DONE,
  /** A 400, 401 or 429, or a request that never got past the network or the partner's proxy. */
  NOT_DONE,
  /** A 403 or 404 that is not a web page. A gateway can send one too, so the list must agree. */
  CLAIM,
  /** Anything else. The request may have taken effect, or may do so within the settle time. */
  IN_DOUBT;

  /** {@code failure} is null after a 200. */
  public static Answer of(@Nullable TredictException failure) {
    if (failure == null) {
      return DONE;
    }
    if (failure instanceof NoHandshakeException || failure instanceof UserNotFoundException) {
      return CLAIM;
    }
    if (failure instanceof StatusException answer) {
      return Set.of(400, 401, 407, 429).contains(answer.status()) ? NOT_DONE : IN_DOUBT;
    }
    return failure instanceof TransportException lost && !lost.wasSent() ? NOT_DONE : IN_DOUBT;
  }
}
