package io.tredictkit.system;

import static io.tredictkit.mock.junit.Operation.ACTIVATE_USER;
import static io.tredictkit.mock.junit.Operation.EVENT_LIST;
import static io.tredictkit.mock.junit.Operation.REMOVE_USER;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tredictkit.mock.junit.Assumption;
import io.tredictkit.mock.junit.Finding;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.MockUser;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.mock.junit.UserState;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Reply;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** 500 customers of each example's site, through SIGKILL and a harsh Tredict. */
@OnlyInALongRun
@Timeout(600)
@Execution(ExecutionMode.CONCURRENT) // Each ends in a wait for the requests that were cut off.
class KilledExamplesIT {
  private static final int CUSTOMERS = 500;
  private static final int KILLS = 10;

  private enum Life {
    STAYS,
    CANCELS,
    COMES_BACK,
    CONNECTS_TWICE,
    CANCELS_WITH_A_TAB_OPEN;

    static Life of(int customer) {
      return values()[customer % values().length];
    }
  }

  @AutoClose private static final TredictMock MOCK = TredictMock.start();

  @AutoClose("shutdownNow")
  private final ExecutorService browsers = Executors.newFixedThreadPool(8);

  private final AtomicInteger failedRequests = new AtomicInteger();
  private final MockPartner tredict =
      MOCK.newPartner(
          partner ->
              partner
                  .seed(1)
                  .assume(Assumption.REPEAT_ACTIVATION_BILLS, true)
                  .eventListLag(ofSeconds(1))
                  .rateLimit(200, ofSeconds(2)));
  @AutoClose private ExampleSite site;

  @ParameterizedTest
  @ValueSource(strings = {"wordpress", "node", "php"})
  void nobodyIsBilledTwiceOrAfterCancelling(String language) throws Exception {
    for (var operation : List.of(ACTIVATE_USER, REMOVE_USER)) {
      tredict.on(operation).probability(0.05).afterEffect().drop();
      tredict.on(operation).probability(0.05).lateBy(ofSeconds(2)).respond(504);
      tredict.on(operation).probability(0.03).respond(503);
      tredict.on(operation).probability(0.03).respond(200, page -> page.body("<h1>Back soon"));
      // So that a kill often comes between the effect and its answer.
      tredict.on(operation).afterEffect().delayedBy(ofMillis(30)).respondNormally();
    }
    tredict.on(EVENT_LIST).probability(0.05).respond(503);
    site = new ExampleSite(language, tredict);

    List<Future<SiteCustomer>> lives = new ArrayList<>();
    for (int i = 0; i < CUSTOMERS; i++) {
      int number = i;
      lives.add(browsers.submit(() -> live(number)));
    }
    for (int kill = 0; kill < KILLS; kill++) {
      lives.get(kill * CUSTOMERS / KILLS).get();
      site.killAndRestart();
    }

    Map<String, Integer> endings = new TreeMap<>();
    for (int number = 0; number < CUSTOMERS; number++) {
      endings.merge(judge(number, lives.get(number).get()), 1, Integer::sum);
    }
    assertThat(tredict.findings()).extracting(Finding::kind).doesNotContain("activated-twice");
    assertThat(failedRequests).hasPositiveValue();
    System.out.println(language + ": " + failedRequests + " requests failed; " + endings);
  }

  private SiteCustomer live(int number) throws Exception {
    Life life = Life.of(number);
    SiteCustomer customer = repeating(() -> new SiteCustomer(site, "c" + number));
    connect(customer, number);
    URI tab = life == Life.CANCELS_WITH_A_TAB_OPEN ? callback(customer, number) : null;
    if (life != Life.STAYS && life != Life.CONNECTS_TWICE) {
      untilItWorks(customer::cancel);
    }
    if (life == Life.COMES_BACK || life == Life.CONNECTS_TWICE) {
      connect(customer, number);
    } else if (tab != null) {
      untilItWorks(() -> customer.open(tab));
    }
    return customer;
  }

  private String judge(int number, SiteCustomer customer) {
    Life life = Life.of(number);
    String page =
        await()
            .atMost(Duration.ofMinutes(3))
            .pollDelay(Duration.ZERO)
            .pollInterval(ofMillis(500))
            .until(customer::page, text -> !text.contains("has not confirmed"));
    MockUser athlete = tredict.user("a" + number);
    // A removal that was on its way can undo the new link. The customer is then told so.
    boolean undone = life == Life.COMES_BACK && page.contains("could not be activated");
    boolean pays = !undone && life != Life.CANCELS && life != Life.CANCELS_WITH_A_TAB_OPEN;

    String story = life + ": " + athlete;
    assertThat(athlete.state()).as(story).isEqualTo(pays ? UserState.ACTIVE : UserState.REMOVED);
    assertThat(page.contains("Connected as a" + number + ".")).as(story).isEqualTo(pays);
    assertThat(athlete.monthsBilled())
        .as(story)
        .isLessThanOrEqualTo(life == Life.COMES_BACK && pays ? 2 : 1);
    return undone ? "told to connect again" : pays ? "connected" : "removed";
  }

  private void connect(SiteCustomer customer, int number) throws Exception {
    URI landing = callback(customer, number);
    untilItWorks(() -> customer.open(landing));
  }

  private URI callback(SiteCustomer customer, int number) throws Exception {
    Reply answer = untilItWorks(customer::pressConnect);
    assertThat(answer.status()).as(answer.body()).isEqualTo(303);
    return tredict.link(URI.create(answer.header("Location")), "a" + number);
  }

  private Reply untilItWorks(Callable<Reply> request) throws Exception {
    Reply answer = repeating(request);
    for (; answer.status() == 503; answer = repeating(request)) {
      Thread.sleep(500);
    }
    assertThat(answer.status()).as(answer.body()).isLessThan(500);
    return answer;
  }

  /** As a customer reloads a page that did not come. */
  private <T> T repeating(Callable<T> request) throws Exception {
    while (true) {
      try {
        return request.call();
      } catch (IOException killed) {
        failedRequests.incrementAndGet();
        Thread.sleep(200);
      }
    }
  }
}
