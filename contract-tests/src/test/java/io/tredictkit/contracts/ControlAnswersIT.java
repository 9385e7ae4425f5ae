package io.tredictkit.contracts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.RunningMock;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Draws every status of every operation out of the mock's control API, and validates it. */
class ControlAnswersIT {
  private static final Operations OPERATIONS = Operations.of(Kit.ROOT.resolve("api/control.yaml"));
  private static final Spec SPEC = new Spec(OPERATIONS.api());
  private static final String P = "/_mock/partners/acme";

  @AutoClose private RunningMock mock = new RunningMock();
  private final Set<String> seen = new TreeSet<>();
  private final List<String> violations = new ArrayList<>();

  ControlAnswersIT() throws Exception {}

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows deletes no open file")
  void mockGivesExactlyTheAnswersOfTheControlSpec(@TempDir Path data) throws Exception {
    partnerAndClock();
    athletes();
    handshakes();
    faults();
    journalAndFindings();
    refusalsThatEveryOperationShares();
    call("POST", P + "/reset", "");
    call("DELETE", P, "");
    withoutTheToken();
    withABrokenStore(data);

    assertThat(violations).isEmpty();
    assertThat(seen).containsExactlyInAnyOrderElementsOf(OPERATIONS.pairs());
  }

  private void partnerAndClock() throws Exception {
    call("GET", "/_mock/health", "");
    String acme =
        """
        {"clientId": "acme", "clientSecret": "s", "name": "Acme", "seed": 1, "clock": {"frozen": true},
         "landingUrl": "http://localhost/landing"}""";
    call("POST", "/_mock/partners", acme);
    call("POST", "/_mock/partners", acme);
    call("POST", "/_mock/partners", "");
    call("GET", "/_mock/partners", "");
    call("PATCH", P, "{'assumptions': {'repeatActivationBills': true}}");
    call("GET", P, "");
    call("GET", P + "/clock", "");
  }

  private void athletes() throws Exception {
    for (String state : List.of("registered", "linked", "active", "removed")) {
      call("POST", P + "/users", "{'userId': '%s', 'state': '%s'}".formatted(state, state));
    }
    call("POST", P + "/users", "{'userId': 'closed'}");
    call("POST", P + "/users", "{'userId': 'closed'}");
    call("DELETE", P + "/users/closed", "");
    call("GET", P + "/users/closed", "");
    call("GET", P + "/users", "");
    call(
        "POST",
        P + "/event-list",
        "{'given': {'assignments': [{'months': 2, 'assignedAt': '2020-01-01'}]}}");
    call("POST", P + "/event-list", "{'given': {}}");
    call("GET", P + "/users/given?waitFor=linked", "");
    call("GET", P + "/users/given?waitFor=active&timeout=0s", "");
    call("GET", P + "/users/given?waitFor=typo", "");
    call("POST", P + "/clock", "{'now': '2000-01-01'}");
  }

  private void handshakes() throws Exception {
    mock.handshake("acme", "s");
    call("POST", P + "/clock", "{'advance': '1h'}");
    mock.handshake("acme", "s");
    String complete = "/_mock/handshakes/" + mock.handshake("acme", "s") + "/complete";
    call("POST", complete, "{'userId': 'closed'}");
    call("POST", complete, "{'userId': 'registered', 'outcome': 'forged'}");
    call("POST", complete, "");
    call("POST", complete, "");
    call("GET", P + "/handshakes", "");
    call("GET", P + "/visits", "");
  }

  private void faults() throws Exception {
    call("POST", P + "/faults", "{'operation': 'link', 'probability': 0.5}");
    call("POST", P + "/faults", "{'userId': 'nobody', 'drop': true, 'when': 'after'}");
    call(
        "POST",
        P + "/faults",
        """
        {"operation": "event-list", "times": 2, "status": 503, "body": "b", "delay": "1ms",
         "contentType": "text/html", "retryAfter": "1"}""");
    callAsPartner("event-list");
    call("POST", P + "/faults", "{'operation': 'init-register-handshake', 'expiresIn': '2s'}");
    call(
        "POST",
        P + "/faults",
        "{'operation': 'activate-user', 'status': 504, 'when': 'late', 'lateBy': '0s'}");
    callAsPartner("activate-user/given");
    call("GET", P + "/faults", "");
    call("DELETE", P + "/faults/f1", "");
    for (int i = 0; i < 1_000; i++) {
      call("POST", P + "/faults", "{'status': 500}");
    }
    call("DELETE", P + "/faults", "");
  }

  private void journalAndFindings() throws Exception {
    callAsPartner("activate-user/active");
    callAsPartner("activate-user/registered");
    callAsPartner("activate-user/removed");
    callAsPartner("no-such-operation");
    mock.send("GET", "/user/partner/event-list", "");
    call("PATCH", P, "{'rateLimit': {'requests': 1}}");
    for (int i = 0; i < 11; i++) {
      callAsPartner("event-list");
    }
    call("GET", P + "/requests", "");
    call("GET", "/_mock/unmatched", "");
    call("POST", P + "/rate-limit/exhaust", "");
    call("PATCH", P, "{'rateLimit': {'enabled': false}}");
    call("POST", P + "/rate-limit/exhaust", "");
    JsonNode seen = call("GET", P + "/findings", "").json().orElseThrow();
    assertThat(seen.get("findings")).hasSize(4);
    assertThat(seen.get("hints")).isNotEmpty();
  }

  /** Tried on every operation alike, so that a refusal which the spec forgets shows too. */
  private void refusalsThatEveryOperationShares() throws Exception {
    String tooLarge = " ".repeat((16 << 20) + 1);
    String code = mock.handshake("demo", "demo-secret");
    for (var path : OPERATIONS.api().getPaths().entrySet()) {
      String unknown = path.getKey().replaceAll("\\{\\w+}", "nobody");
      String known = path.getKey().replace("{clientId}", "acme").replace("{registerCode}", code);
      for (var operation : path.getValue().readOperationsMap().entrySet()) {
        String method = operation.getKey().name();
        call(method, unknown, "", "Origin", "http://localhost:1");
        call(method, unknown, unknown.endsWith("/event-list") ? "{}" : "");
        if (operation.getValue().getRequestBody() != null) {
          call(method, known, "{'typo': 1}");
          if (known.endsWith("/event-list")) {
            postBlanks(known, 257);
          } else {
            call(method, known, tooLarge);
          }
        }
        if (method.equals("GET") && !known.contains("{")) {
          call(method, known + "?operation=typo", "");
        }
      }
    }
  }

  private void withoutTheToken() throws Exception {
    restart("--control-token", "t0ken");
    callEveryOperation("nothing");
  }

  private void withABrokenStore(Path data) throws Exception {
    restart("--data-dir", data.toString());
    String code = mock.handshake("demo", "demo-secret");
    Files.delete(data.resolve("tredict-mock.db"));
    callEveryOperation(code);
  }

  private void restart(String... flags) throws Exception {
    mock.close();
    mock = new RunningMock(flags);
  }

  private void callEveryOperation(String code) throws Exception {
    for (var path : OPERATIONS.api().getPaths().entrySet()) {
      String target =
          path.getKey()
              .replace("{clientId}", "demo")
              .replace("{registerCode}", code)
              .replaceAll("\\{\\w+}", "demoUser1");
      for (var method : path.getValue().readOperationsMap().keySet()) {
        call(method.name(), target, target.endsWith("/event-list") ? "{}" : "");
      }
    }
  }

  /** From one buffer, since the test's own heap need not hold such a body. */
  private void postBlanks(String target, int mebibytes) throws Exception {
    var body =
        BodyPublishers.ofByteArrays(
            Collections.nCopies(mebibytes, " ".repeat(1 << 20).getBytes(UTF_8)));
    var request =
        HttpRequest.newBuilder(mock.url().resolve(target))
            .version(HttpClient.Version.HTTP_1_1)
            .POST(body);
    check(
        "POST",
        target,
        Answer.of(HttpClient.newHttpClient().send(request.build(), BodyHandlers.ofString())));
  }

  private Answer call(String method, String target, String body, String... headers)
      throws Exception {
    return check(
        method,
        target,
        Answer.of(mock.send(method, target, body.replace('\'', '"'), headers).response()));
  }

  private Answer check(String method, String target, Answer answer) {
    String path = target.replaceFirst("\\?.*", "");
    String pair = OPERATIONS.pair(method, path, answer.status());
    seen.add(pair);
    SPEC.violations(method, path, answer).forEach(one -> violations.add(pair + ": " + one));
    return answer;
  }

  private void callAsPartner(String operation) throws Exception {
    mock.call("acme", "s", "GET", operation);
  }
}
