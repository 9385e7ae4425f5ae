package io.tredictkit.check.internal.run;

import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.RecordedCall;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Says in one line why a customer did not get to the form. */
final class Diagnosis {
  private Diagnosis() {}

  /** {@code browser} is what the browser did last. */
  static String noForm(Session session, String browser) {
    session.journal.collect();
    List<RecordedCall> calls = session.journal.othersSince(session.start);
    if (calls.stream().anyMatch(Diagnosis::isGoodHandshake)) {
      return "the backend got a handshake, but did not lead the browser to %s/registrieren/?registerCode=... (%s)"
          .formatted(session.partner.baseUrl(), browser);
    }
    Optional<RecordedCall> refused =
        Stream.concat(calls.stream(), session.partner.unmatchedRequests().stream())
            .filter(call -> call.status().orElse(0) != 200)
            .filter(call -> !call.at().isBefore(session.start))
            .findFirst();
    if (refused.isEmpty()) {
      return ("the backend never asked the mock at %s for a handshake (%s);"
              + " check --connect and --sign-in, and that the backend's Tredict address is the mock's")
          .formatted(session.partner.baseUrl(), browser);
    }
    String call = Timeline.describe(refused.get(), session.secrets);
    return refused.get().status().orElse(0) == 401
        ? "the backend uses other credentials than --client-id and --client-secret: " + call
        : "the mock refused the backend's call: " + call;
  }

  private static boolean isGoodHandshake(RecordedCall call) {
    return call.operation().equals(Optional.of(Operation.INIT_REGISTER_HANDSHAKE))
        && call.status().orElse(0) == 200;
  }
}
