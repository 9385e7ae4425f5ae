package io.tredictkit.mock.partnerapi;

import io.tredictkit.mock.sandbox.PartnerCalls;
import io.tredictkit.mock.sandbox.Sandbox;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.faults.Strike;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.journal.Call;
import io.tredictkit.mock.sandbox.journal.Journal;
import io.tredictkit.mock.web.HttpRefusal;
import io.tredictkit.mock.web.JsonAnswers;
import io.tredictkit.mock.web.KnownPaths;
import io.tredictkit.mock.web.Printable;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.springframework.http.HttpHeaders;

/**
 * Takes a call through route, credentials, rate limit, faults and operation, and writes it into the
 * journal before it is answered.
 *
 * <p>It is no Spring MVC controller, since it must drop connections and hold answers, and since a
 * HEAD that ran the operation of a GET would bill an athlete.
 */
public final class PartnerServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

  private final transient Sandboxes sandboxes;
  private final transient Delays delays;
  private final transient JsonAnswers json;
  private final transient KnownPaths knownPaths;

  public PartnerServlet(
      Sandboxes sandboxes, Delays delays, JsonAnswers json, KnownPaths knownPaths) {
    this.sandboxes = sandboxes;
    this.delays = delays;
    this.json = json;
    this.knownPaths = knownPaths;
  }

  /** The four routes, each with its method. */
  public static List<String> paths() {
    return Route.labels();
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    Verdict held = Delays.heldFor(request);
    if (held != null) {
      held.send(request, response, json);
      return;
    }
    Verdict verdict = decide(request);
    if (verdict.delay().isZero()) {
      verdict.send(request, response, json);
    } else {
      delays.hold(request, response, verdict);
    }
  }

  private Verdict decide(HttpServletRequest request) {
    String path = request.getRequestURI();
    String authorization = request.getHeader(HttpHeaders.AUTHORIZATION);
    Route route = Route.at(path);
    Call call =
        new Call(
            route == null ? null : route.operation,
            Printable.line(request.getMethod()),
            Printable.line(path),
            route == null ? null : route.userIdIfWellFormed(path));
    Sandbox sandbox;
    try {
      if (route == null) {
        throw Route.unknown(path, knownPaths);
      }
      if (!route.method.equals(request.getMethod())) {
        throw HttpRefusal.wrongMethod(request.getMethod(), List.of(route.method));
      }
      sandbox = BasicCredentials.authenticate(authorization, sandboxes);
    } catch (HttpRefusal refusal) {
      Verdict verdict = Verdict.of(refusal);
      Sandbox named = BasicCredentials.partnerNamed(authorization, sandboxes);
      if (named != null) {
        named.calls().record(call, verdict.result());
      }
      if (named == null || route == null) {
        String sent =
            named == null ? BasicCredentials.shownClientId(authorization, sandboxes) : null;
        sandboxes.recordUnmatched(call, verdict.result().withUnknownClientId(sent));
      }
      return verdict;
    }
    PartnerCalls calls = sandbox.calls();
    return calls.atomically(() -> serve(calls, call, route, path));
  }

  private Verdict serve(PartnerCalls calls, Call call, Route route, String path) {
    Verdict verdict;
    boolean repeated = false;
    try {
      calls.admit(call.userId());
      Strike strike = calls.strike(call);
      Operations operations = new Operations(calls, strike);
      if (strike == null) {
        verdict = Verdict.of(operations.run(route, path));
      } else {
        Duration lateBy = strike.fault().lateBy();
        if (lateBy != null) {
          calls.runLate(lateBy, call, () -> land(strike, operations, route, call));
        }
        verdict = delays.reserve(Verdict.of(strike, () -> operations.run(route, path)));
      }
      repeated = operations.hasRepeated();
    } catch (Refusal refusal) {
      verdict = Verdict.of(Answer.Refused.of(refusal));
    }
    calls.record(call, verdict.result().withRepeated(repeated));
    return verdict;
  }

  private static Journal.Result land(Strike strike, Operations operations, Route route, Call call) {
    // The call's path is the raw one cut short, which is as good or as bad a parameter.
    Answer answer = operations.run(route, call.path());
    return Verdict.landed(strike, answer).withRepeated(operations.hasRepeated());
  }
}
