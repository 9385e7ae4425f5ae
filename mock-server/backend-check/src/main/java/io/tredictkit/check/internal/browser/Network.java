package io.tredictkit.check.internal.browser;

import io.tredictkit.check.internal.browser.tab.Answer;
import io.tredictkit.check.internal.browser.tab.Gate;
import io.tredictkit.check.internal.browser.tab.Request;
import io.tredictkit.check.internal.browser.tab.Threads;
import java.io.IOException;
import java.net.URL;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** A tab's way out. It sends requests to the backend, and answers all others itself. */
final class Network implements Gate {
  private final Site site;
  private final Traffic traffic;
  private final Identity identity;
  private final Map<Connection, Request> underWay = new ConcurrentHashMap<>();
  private volatile Activity activity;
  private boolean closed;

  Network(Site site, Traffic traffic, Identity identity, Activity activity) {
    this.site = site;
    this.traffic = traffic;
    this.identity = identity;
    this.activity = activity;
  }

  /** The requests from now on belong to this action. */
  void reportTo(Activity activity) {
    this.activity = activity;
  }

  @Override
  public CompletableFuture<Optional<Answer>> send(Request request) {
    return isForTheBackend(request.url())
        ? toBackend(request, activity.begin(request))
        : CompletableFuture.completedFuture(answerInstead(request));
  }

  @Override
  public Optional<Answer> sendAndWait(Request request) {
    if (!isForTheBackend(request.url())) {
      return answerInstead(request);
    }
    Activity.Wait wait = activity.begin(request);
    CompletableFuture<Optional<Answer>> answer = toBackend(request, wait);
    wait.limit()
        .ifPresent(
            limit ->
                answer.completeOnTimeout(
                    Optional.empty(), limit.toMillis(), TimeUnit.MILLISECONDS));
    return answer.join();
  }

  /** Sends no more, and ends the polls. What may change something at the backend goes on. */
  synchronized void close() {
    closed = true;
    underWay.forEach(
        (connection, request) -> {
          if (request.isGet()) {
            connection.abort();
          }
        });
  }

  /** Sends no more, and ends all that is under way. */
  synchronized void disconnect() {
    closed = true;
    underWay.keySet().forEach(Connection::abort);
  }

  private boolean isForTheBackend(URL url) {
    return site.isBackend(url) && !site.isSomeForm(url);
  }

  private Optional<Answer> answerInstead(Request request) {
    URL url = request.url();
    if (request.kind() == Request.Kind.SCRIPT) {
      site.scripts().wasNotLoadedFrom(url);
      return Optional.empty();
    }
    Exchange exchange = traffic.begin(request, false);
    if (site.isSomeForm(url) && site.isMocksForm(url)) {
      exchange.answered("Tredict's form");
      activity.reachedForm(url);
    } else {
      exchange.answered("not requested, since that is neither the backend nor the mock's form");
      if (site.isSomeForm(url)) {
        site.stopAtForeignForm(url);
      }
    }
    return Optional.of(Answer.standIn("text/plain", ""));
  }

  private synchronized CompletableFuture<Optional<Answer>> toBackend(
      Request request, Activity.Wait wait) {
    if (closed) {
      wait.end(Visit.NO_ANSWER);
      return CompletableFuture.completedFuture(Optional.empty());
    }
    Exchange exchange = traffic.begin(request, true);
    var connection = new Connection();
    underWay.put(connection, request);
    var result = new CompletableFuture<Optional<Answer>>();
    Threads.POOL.execute(
        () -> {
          Optional<Answer> answer = exchange(connection, request, exchange);
          underWay.remove(connection);
          // In this order, so that the tab has the answer when the action goes on.
          result.complete(answer);
          wait.end(answer.map(Answer::status).orElse(Visit.NO_ANSWER));
        });
    return result;
  }

  private Optional<Answer> exchange(Connection connection, Request request, Exchange exchange) {
    boolean wasRestarting = site.isRestarting();
    try {
      Answer answer = connection.send(identity.applyTo(request));
      answer.header("Set-Cookie").forEach(identity::backendHasSet);
      site.hasAnswered(request.url());
      if (request.kind() == Request.Kind.PAGE) {
        site.scripts().lookAt(answer, request.url());
      }
      traffic.received(answer, exchange);
      return Optional.of(answer);
    } catch (Connection.Unreachable e) {
      exchange.answered("cannot connect");
      if (!wasRestarting && !site.isRestarting()) {
        site.stopAtUnreachable(request.url(), e);
      }
    } catch (IOException | RuntimeException e) {
      exchange.answered("no answer: " + site.secrets().hide(String.valueOf(e.getMessage())));
    }
    return Optional.empty();
  }
}
