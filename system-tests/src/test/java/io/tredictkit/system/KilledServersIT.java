package io.tredictkit.system;

import static io.tredictkit.mock.junit.Operation.ACTIVATE_USER;
import static io.tredictkit.mock.junit.Operation.EVENT_LIST;
import static io.tredictkit.mock.junit.Operation.REMOVE_USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import io.tredictkit.client.EventList;
import io.tredictkit.client.UserEvents;
import io.tredictkit.links.Link;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.TredictLinks;
import io.tredictkit.mock.junit.Assumption;
import io.tredictkit.mock.junit.Finding;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.mock.junit.UserState;
import io.tredictkit.testing.DatabaseServer;
import io.tredictkit.testing.OnlyInALongRun;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The guarantees of tredict-links, with real processes, a real database and a harsh Tredict. */
@OnlyInALongRun
class KilledServersIT {
  private static final int CUSTOMERS = 2000;
  private static final int ROUNDS = 10;
  private static final Duration SECOND = Duration.ofSeconds(1);

  private enum Life {
    STAYS,
    CANCELS_AT_ONCE,
    CANCELS,
    COMES_BACK,
    FORGES_FIRST,
    CANCELS_WITH_A_TAB_OPEN;

    static Life of(int customer) {
      return values()[Math.max(0, customer % 10 - 4)];
    }
  }

  @AutoClose private final DatabaseServer database = DatabaseServer.postgresql();
  @AutoClose private final TredictMock mock = TredictMock.start();

  @AutoClose("shutdownNow")
  private final ExecutorService browsers = Executors.newCachedThreadPool();

  @AutoClose private LinkCluster cluster;
  private final List<Future<?>> lives = new ArrayList<>();
  private final MockPartner tredict =
      mock.newPartner(
          partner ->
              partner
                  .seed(1)
                  .assume(Assumption.REPEAT_ACTIVATION_BILLS, true)
                  .eventListLag(SECOND)
                  .rateLimit(400, Duration.ofSeconds(4)));

  KilledServersIT() throws IOException {}

  @Test
  @Timeout(value = 10, unit = TimeUnit.MINUTES)
  void nobodyIsBilledTwiceStaysBilledOrIsLost() throws Exception {
    for (var operation : List.of(ACTIVATE_USER, REMOVE_USER)) {
      tredict.on(operation).probability(0.02).afterEffect().drop();
      tredict.on(operation).probability(0.02).lateBy(SECOND.multipliedBy(2)).respond(504);
      tredict.on(operation).probability(0.02).respond(503);
      // So that a kill often comes between the effect and its answer.
      tredict.on(operation).afterEffect().delayedBy(Duration.ofMillis(20)).respondNormally();
    }
    tredict.on(EVENT_LIST).probability(0.05).respond(503);
    String jdbcUrl = database.newDatabase();
    cluster = new LinkCluster(tredict, jdbcUrl, Path.of("target/link-servers"));

    int cutOff = 0;
    for (int round = 0; round < ROUNDS; round++) {
      cluster.awaitAll();
      letCustomersIn();
      if (round == 3) {
        stopTheWorkerUntilItsLinksHaveSettled();
      } else if (round == 6) {
        cluster.serverAtWork();
        database.crash();
        database.start();
      }
      int atWork = cluster.serverAtWork();
      // That one last, so that it dies in the middle of its backlog.
      for (int i = 1; i <= LinkCluster.SIZE; i++) {
        pause(300);
        cluster.killAndRestart((atWork + i) % LinkCluster.SIZE);
      }
      cutOff += requestsWithoutAnAnswer(jdbcUrl);
    }

    for (Future<?> life : lives) {
      life.get();
    }

    try (var pool = new HikariDataSource();
        var client = new ClientAndMock(tredict).client().build()) {
      pool.setJdbcUrl(jdbcUrl);
      TredictLinks links = TredictLinks.builder(client, pool).build();
      await()
          .atMost(Duration.ofMinutes(4))
          .pollInterval(SECOND)
          .until(() -> links.health().unsettled() == 0);
      tredict.clearFaults();
      tredict.eventListLag(Duration.ZERO);
      judge(links, client.eventList());
    }
    System.out.println(cutOff + " requests were cut off by a kill");
    assertThat(cutOff).isPositive();
  }

  private void stopTheWorkerUntilItsLinksHaveSettled() throws Exception {
    int server = cluster.serverAtWork();
    cluster.signal(server, "STOP");
    pause(17_000);
    cluster.signal(server, "CONT");
  }

  private static int requestsWithoutAnAnswer(String jdbcUrl) throws SQLException {
    // The ten seconds and the settle time of one that was announced within the last second.
    String query =
        """
        select count(*) from tredict_link where known like '%_SENT' and problem is null
        and settles_at > extract(epoch from now()) * 1000 + 13000""";
    try (Connection connection = DriverManager.getConnection(jdbcUrl);
        Statement statement = connection.createStatement();
        ResultSet count = statement.executeQuery(query)) {
      count.next();
      return count.getInt(1);
    }
  }

  private void letCustomersIn() {
    for (int i = 0; i < CUSTOMERS / ROUNDS; i++) {
      int customer = lives.size();
      lives.add(browsers.submit(() -> live(customer)));
    }
  }

  private void live(int number) {
    Random random = new Random(number);
    String customer = "c" + number;
    String athlete = "a" + number;
    Life life = Life.of(number);
    pause(random.nextInt(8000));
    if (life == Life.FORGES_FIRST) {
      URI landing = tredict.link(begin(customer), athlete);
      cluster.call("/complete/" + customer + "?" + landing.getRawQuery() + "-made-up");
      cluster.call("/cancel/" + customer);
    }
    assertThat(finish(customer, begin(customer), athlete))
        .isEqualTo("Accepted[userId=" + athlete + "]");
    if (life == Life.STAYS || life == Life.FORGES_FIRST) {
      return;
    }
    URI tab = life == Life.CANCELS_WITH_A_TAB_OPEN ? begin(customer) : null;
    pause(life == Life.CANCELS_AT_ONCE ? 0 : random.nextInt(20_000));
    cluster.call("/cancel/" + customer);
    pause(random.nextInt(10_000));
    if (life == Life.COMES_BACK) {
      assertThat(finish(customer, begin(customer), athlete)).startsWith("Accepted");
    } else if (tab != null) {
      assertThat(finish(customer, tab, athlete)).isEqualTo("Rejected[reason=CANCELLED]");
    }
  }

  private void judge(TredictLinks links, EventList list) {
    Map<String, Integer> endings = new TreeMap<>();
    for (int number = 0; number < CUSTOMERS; number++) {
      Life life = Life.of(number);
      Link link = links.find("c" + number).orElseThrow();
      UserEvents history = list.user("a" + number).orElseThrow();
      UserState state = tredict.user("a" + number).state();
      String story = life + ": " + link + ", " + history;
      // A removal that was on its way can undo the new link. The customer is then told so.
      boolean undone =
          life == Life.COMES_BACK
              && state == UserState.REMOVED
              && !history.removalDates().isEmpty();
      boolean pays =
          !undone && List.of(Life.STAYS, Life.COMES_BACK, Life.FORGES_FIRST).contains(life);

      assertThat(state).as(story).isEqualTo(pays ? UserState.ACTIVE : UserState.REMOVED);
      assertThat(link.status())
          .as(story)
          .isEqualTo(
              pays ? LinkStatus.ACTIVE : undone ? LinkStatus.NEEDS_HANDSHAKE : LinkStatus.REMOVED);
      int mostMonths = life == Life.COMES_BACK && !history.removalDates().isEmpty() && pays ? 2 : 1;
      assertThat(history.assignments()).as(story).hasSizeLessThanOrEqualTo(mostMonths);
      endings.merge(
          link.status() + " after " + history.assignments().size() + " months", 1, Integer::sum);
    }
    assertThat(tredict.findings())
        .extracting(Finding::kind)
        .doesNotContain("activated-twice", "never-activated");
    System.out.println(endings);
  }

  private URI begin(String customer) {
    return URI.create(cluster.call("/begin/" + customer));
  }

  private String finish(String customer, URI form, String athlete) {
    return cluster.call("/complete/" + customer + "?" + tredict.link(form, athlete).getRawQuery());
  }

  private static void pause(int millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw new IllegalStateException("the test has ended", e);
    }
  }
}
