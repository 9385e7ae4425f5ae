package io.tredictkit.contracts;

import com.fasterxml.jackson.databind.JsonNode;
import io.tredictkit.contracts.Contract.Request;
import io.tredictkit.contracts.Result.Verdict;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Sends the live contracts to a service, so that nobody is billed and no athlete changes. */
final class Survey {
  private static final String REGISTER_CODE = "registerCode";

  private final Service service;
  private final Spec spec;
  private final List<Contract> contracts;
  private final int limitRequests;
  private int sentToMeetLimit;

  // Contracts with the same request share its answer, which spares the service.
  private final Map<HttpRequest, Answer> answers = new HashMap<>();
  private final Map<HttpRequest, Answer> answersAtLimit = new HashMap<>();

  /** Up to {@code limitRequests} more requests are sent to meet the rate limit. */
  Survey(Service service, Spec spec, List<Contract> contracts, int limitRequests) {
    this.service = service;
    this.spec = spec;
    this.contracts = contracts;
    this.limitRequests = limitRequests;
  }

  List<Result> run() throws InterruptedException {
    String athletes = eventList().toString();
    List<Contract> live =
        contracts.stream()
            .filter(contract -> contract.metadata().live())
            // These come last, because all that follows them would be refused.
            .sorted(Comparator.comparing(Survey::needsLimit))
            .toList();
    var results = new ArrayList<Result>();
    for (Contract contract : live) {
      try {
        results.add(check(contract, athletes));
      } catch (CheckFailure e) {
        results.add(new Result(contract, Verdict.UNANSWERED, String.valueOf(e.getMessage())));
      }
    }
    return results;
  }

  private Result check(Contract contract, String athletes) throws InterruptedException {
    Request request = contract.request();
    // The contracts' ids are made up. Only one in the event list could be billed or removed.
    if (athletes.contains('"' + request.lastSegment() + '"')) {
      return new Result(contract, Verdict.UNTESTED, request.lastSegment() + " is your athlete");
    }
    if (needsLimit(contract)) {
      return checkAtLimit(contract);
    }
    if (contract.metadata().given().handshakes() > 0) {
      Answer handshake = answer(named("init-register-handshake-200"));
      String code = handshake.json().map(json -> json.path(REGISTER_CODE).asText()).orElse("");
      if (code.isEmpty()) {
        return new Result(contract, Verdict.UNTESTED, "the handshake gave no " + REGISTER_CODE);
      }
      var query = Map.of(REGISTER_CODE, code);
      request = new Request(request.method(), request.urlPath(), query, request.headers(), null);
    }
    return Comparison.of(contract, answer(request), spec);
  }

  private Result checkAtLimit(Contract contract) throws InterruptedException {
    if (limitRequests == 0) {
      return new Result(contract, Verdict.UNTESTED, "this needs --seek-limit");
    }
    HttpRequest request = service.prepare(contract.request());
    Answer answer = answersAtLimit.get(request);
    while ((answer == null || answer.status() == 200) && sentToMeetLimit < limitRequests) {
      sentToMeetLimit++;
      answer = service.send(request);
      answersAtLimit.put(request, answer);
    }
    return answer == null || answer.status() == 200
        ? new Result(contract, Verdict.UNTESTED, limitRequests + " more requests met no limit")
        : Comparison.of(contract, answer, spec);
  }

  /** Also shows that this is the API at all: any other server would pass the contracts for 404. */
  private JsonNode eventList() throws InterruptedException {
    Answer answer = answer(named("event-list-200"));
    if (answer.status() != 200) {
      String cure =
          switch (answer.status()) {
            case 401 -> "check your credentials";
            case 429, 500, 503 -> "try again later";
            default -> "check BASE_URL";
          };
      throw new CheckFailure("event-list was answered with " + answer.status() + "; " + cure);
    }
    return answer
        .json()
        .orElseThrow(() -> new CheckFailure("event-list gave no JSON; check BASE_URL"));
  }

  private Answer answer(Request request) throws InterruptedException {
    HttpRequest prepared = service.prepare(request);
    Answer answer = answers.get(prepared);
    if (answer == null) {
      answer = service.send(prepared);
      answers.put(prepared, answer);
    }
    return answer;
  }

  private Request named(String name) {
    return Contracts.named(name, contracts).request();
  }

  private static boolean needsLimit(Contract contract) {
    return contract.response().status() == 429;
  }
}
