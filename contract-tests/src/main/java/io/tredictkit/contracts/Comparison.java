package io.tredictkit.contracts;

import com.fasterxml.jackson.databind.JsonNode;
import com.jayway.jsonpath.Configuration;
import com.jayway.jsonpath.JsonPath;
import com.jayway.jsonpath.Option;
import io.tredictkit.contracts.Contract.BodyMatcher;
import io.tredictkit.contracts.Contract.HeaderMatcher;
import io.tredictkit.contracts.Result.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Holds a real service's answer against a contract. The values in a contract's JSON are the mock's
 * athletes and codes, so here the spec and the contract's matchers judge a JSON body instead.
 */
final class Comparison {
  private static final Configuration ALL_MATCHES =
      Configuration.defaultConfiguration()
          .addOptions(Option.ALWAYS_RETURN_LIST, Option.SUPPRESS_EXCEPTIONS);

  private final Contract.Response expected;
  private final Answer answer;
  private final List<String> differences = new ArrayList<>();
  private final List<String> gaps = new ArrayList<>();

  private Comparison(Contract.Response expected, Answer answer) {
    this.expected = expected;
    this.answer = answer;
  }

  static Result of(Contract contract, Answer answer, Spec spec) {
    int status = contract.response().status();
    if (answer.status() != status) {
      boolean busy = answer.status() == 429 || answer.status() == 503;
      String reason = "the status is " + answer.status() + ", not " + status;
      return new Result(contract, busy ? Verdict.UNANSWERED : Verdict.DIFFERS, reason);
    }
    var comparison = new Comparison(contract.response(), answer);
    comparison.compareHeaders();
    if (contract.response().isJson()) {
      comparison.compareJson(contract.request(), spec);
    } else {
      comparison.compareText();
    }
    if (!comparison.differences.isEmpty()) {
      return new Result(contract, Verdict.DIFFERS, comparison.differences);
    }
    Verdict verdict = comparison.gaps.isEmpty() ? Verdict.HELD : Verdict.UNTESTED;
    return new Result(contract, verdict, comparison.gaps);
  }

  private void compareHeaders() {
    for (var header : expected.headers().entrySet()) {
      String name = header.getKey();
      Optional<String> regex =
          expected.matchers().headers().stream()
              .filter(matcher -> matcher.key().equals(name))
              .map(HeaderMatcher::regex)
              .findFirst();
      String value = answer.headers().get(name);
      if (value == null) {
        differences.add(name + " is missing");
      } else if (!value.matches(regex.orElse(Pattern.quote(header.getValue())))) {
        differences.add(name + " is " + value + ", not " + regex.orElse(header.getValue()));
      }
    }
  }

  // A text is never quoted: nobody knows what it holds.
  private void compareText() {
    List<BodyMatcher> matchers = expected.matchers().body();
    String text = expected.example().body();
    if (matchers.isEmpty() && !text.isEmpty() && !answer.body().equals(text)) {
      differences.add("the body differs from " + text);
    }
    for (BodyMatcher matcher : matchers) {
      if (!answer.body().matches(matcher.value())) {
        differences.add("the body does not match " + matcher.value());
      }
    }
  }

  private void compareJson(Contract.Request request, Spec spec) {
    Optional<JsonNode> json = answer.json();
    if (json.isEmpty()) {
      differences.add("the body is not a JSON object");
      return;
    }
    if (expected.example().body().equals("{}") && !json.get().isEmpty()) {
      gaps.add("the answer is not empty");
    }
    try {
      differences.addAll(spec.violations(request.method(), request.urlPath(), answer));
      expected.matchers().body().forEach(this::compareValues);
    } catch (RuntimeException e) {
      // The libraries throw at an unknown charset or deep nesting, and may quote the body.
      differences.add("the answer cannot be read: " + e.getClass().getSimpleName());
    }
  }

  private void compareValues(BodyMatcher matcher) {
    String path = String.valueOf(matcher.path());
    List<?> values = JsonPath.using(ALL_MATCHES).parse(answer.body()).read(path);
    if (values.isEmpty()) {
      gaps.add("the answer has no " + path);
    }
    values.stream()
        .map(String::valueOf)
        .filter(value -> !value.matches(matcher.value()))
        .findFirst()
        .map(value -> path.endsWith("authorizationCode") ? "(hidden)" : value)
        .ifPresent(value -> differences.add(path + " is " + value + ", not " + matcher.value()));
  }
}
