package io.tredictkit.check.internal.browser;

import io.tredictkit.check.internal.browser.tab.Answer;
import io.tredictkit.check.internal.browser.tab.Request;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The pages and script requests of one customer's browser, in all its tabs. */
public final class Traffic {
  private record Received(Exchange exchange, String part, String text) {}

  private static final int MOST_EXCHANGES = 1_000;
  private static final int MOST_CHARACTERS = 20_000_000;

  private final Secrets secrets;
  private final List<Exchange> exchanges = new ArrayList<>();
  private final Deque<Received> received = new ArrayDeque<>();

  private boolean keepsAnswers;
  private long characters;

  Traffic(Secrets secrets) {
    this.secrets = secrets;
  }

  public synchronized List<Exchange> exchanges() {
    return List.copyOf(exchanges);
  }

  /** Keeps the headers and bodies from now on, for {@link #find}. */
  public synchronized void keepAnswers() {
    keepsAnswers = true;
  }

  /** Names the first header or body that has what is wanted, without quoting it. */
  public synchronized Optional<String> find(Predicate<String> wanted) {
    return received.stream()
        .filter(each -> wanted.test(each.text()))
        .findFirst()
        .map(each -> "the " + each.part() + " of the answer to " + each.exchange());
  }

  synchronized Exchange begin(Request request, boolean sent) {
    var exchange = new Exchange(request.method() + " " + secrets.describe(request.url()), sent);
    if (request.kind() != Request.Kind.SCRIPT && exchanges.size() < MOST_EXCHANGES) {
      exchanges.add(exchange);
    }
    return exchange;
  }

  synchronized void received(Answer answer, Exchange exchange) {
    exchange.answered(Integer.toString(answer.status()));
    if (keepsAnswers) {
      for (Map.Entry<String, String> header : answer.headers()) {
        keep(exchange, secrets.hide(header.getKey()) + " header", header.getValue());
      }
      keep(exchange, "body", answer.text());
    }
  }

  private void keep(Exchange exchange, String part, String text) {
    received.add(new Received(exchange, part, text));
    characters += text.length();
    while (characters > MOST_CHARACTERS) {
      characters -= received.remove().text().length();
    }
  }
}
