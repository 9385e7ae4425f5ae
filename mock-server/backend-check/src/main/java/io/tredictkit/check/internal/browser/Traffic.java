package io.tredictkit.check.internal.browser;

import java.net.URL;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.htmlunit.WebResponse;
import org.htmlunit.util.NameValuePair;
import org.jspecify.annotations.Nullable;

/** What one customer's browser has sent and received, in all its tabs. */
public final class Traffic {
  private record Received(Exchange exchange, String part, String text) {}

  private static final int MOST_EXCHANGES = 1_000;
  private static final int MOST_CHARACTERS = 20_000_000;

  final Pending pending = new Pending();

  private final Secrets secrets;
  private final List<Exchange> exchanges = new ArrayList<>();
  private final Deque<Received> received = new ArrayDeque<>();

  private long characters;
  private @Nullable URL form;

  Traffic(Secrets secrets) {
    this.secrets = secrets;
  }

  public synchronized List<Exchange> exchanges() {
    return List.copyOf(exchanges);
  }

  /** Names the first header or body that has what is wanted, without quoting it. */
  public synchronized Optional<String> find(Predicate<String> wanted) {
    return received.stream()
        .filter(each -> wanted.test(each.text()))
        .findFirst()
        .map(each -> "the " + each.part() + " of the answer to " + each.exchange());
  }

  /** The address of the mock's form, if the browser has got there since its last steps began. */
  public synchronized Optional<URL> form() {
    return Optional.ofNullable(form);
  }

  synchronized void reachedForm(@Nullable URL form) {
    this.form = form;
  }

  synchronized Exchange begin(String request, boolean sent) {
    var exchange = new Exchange(request, sent);
    if (exchanges.size() < MOST_EXCHANGES) {
      exchanges.add(exchange);
    }
    return exchange;
  }

  synchronized void received(WebResponse response, Exchange exchange) {
    exchange.answered(Integer.toString(response.getStatusCode()));
    for (NameValuePair header : response.getResponseHeaders()) {
      keep(exchange, secrets.hide(header.getName()) + " header", header.getValue());
    }
    keep(exchange, "body", String.valueOf(response.getContentAsString()));
  }

  private void keep(Exchange exchange, String part, String text) {
    received.add(new Received(exchange, part, text));
    characters += text.length();
    while (characters > MOST_CHARACTERS) {
      characters -= received.remove().text().length();
    }
  }
}
