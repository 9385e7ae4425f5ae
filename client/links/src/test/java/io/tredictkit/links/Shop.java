package io.tredictkit.links;

import static io.tredictkit.mock.junit.Operation.INIT_REGISTER_HANDSHAKE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import io.tredictkit.client.TredictClient;
import io.tredictkit.links.internal.store.Schema;
import io.tredictkit.mock.junit.Assumption;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.RecordedCall;
import io.tredictkit.mock.junit.TredictMock;
import java.net.URI;
import java.net.URLEncoder;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** A partner for one test: the library on a real database, and the mock with a frozen clock. */
final class Shop implements AutoCloseable {
  /** The default settle time, and the ten seconds in which a request may still leave. */
  static final Duration SETTLING = Duration.ofSeconds(130);

  /** The longest time between two looks at the list during a doubt. */
  static final Duration NEXT_LOOK = Duration.ofSeconds(10);

  private static final TredictMock MOCK = TredictMock.start();

  final MockPartner tredict =
      MOCK.newPartner(
          partner -> partner.clockFrozen().assume(Assumption.REPEAT_ACTIVATION_BILLS, true));
  final HikariDataSource pool = new HikariDataSource();
  final List<LinkEvent> events = new CopyOnWriteArrayList<>();
  final TredictClient client = clientAt(tredict.baseUrl().toString(), tredict.clientSecret());
  final TredictLinks links;

  private long callsSeen;

  Shop(String jdbcUrl) {
    pool.setJdbcUrl(jdbcUrl);
    pool.setMinimumIdle(0);
    links = builder(client).createSchema(true).build();
    // The first pass is a review.
    links.sync();
    calls();
  }

  static String inMemory() {
    return "jdbc:h2:mem:" + UUID.randomUUID();
  }

  TredictClient clientAt(String baseUrl, String secret) {
    return TredictClient.builder()
        .baseUrl(baseUrl)
        .credentials(tredict.clientId(), secret)
        .maxRetries(0)
        .maxRetryWait(Duration.ZERO)
        .build();
  }

  /** For another server of the same shop. */
  TredictLinks.Builder builder(TredictClient through) {
    return TredictLinks.builder(through, pool).clock(tredict.clock()).listener(events::add);
  }

  /** Takes the customer through the form, and returns the address that they land on. */
  URI link(String customer, String athlete) {
    return tredict.link(links.begin(customer), athlete);
  }

  Completion connect(String customer, String athlete) {
    return links.complete(customer, link(customer, athlete));
  }

  void activate(String customer, String athlete) {
    connect(customer, athlete);
    links.sync();
    assertThat(status(customer)).isEqualTo(LinkStatus.ACTIVE);
    calls();
  }

  Completion forge(String customer, String athlete) {
    return links.complete(customer, withId(tredict.register(links.begin(customer)), athlete));
  }

  static URI withId(URI landing, String userId) {
    return URI.create(
        landing.toString().replaceFirst("userId=.*", "userId=") + URLEncoder.encode(userId, UTF_8));
  }

  /** Lets the worker run for that long. */
  void workFor(Duration time) {
    for (long i = 0; i < time.dividedBy(NEXT_LOOK); i++) {
      syncAfter(NEXT_LOOK);
    }
  }

  void syncAfter(Duration time) {
    tredict.clock().advance(time);
    links.sync();
  }

  Instant now() {
    return tredict.clock().instant().truncatedTo(ChronoUnit.MILLIS);
  }

  /** Such as "UNCLAIMED null a1". */
  List<String> problems() {
    return links.problems().stream()
        .map(open -> open.problem().kind() + " " + open.customerId() + " " + open.userId())
        .toList();
  }

  static void assertRefused(LinkRefusedException.Reason reason, Runnable call) {
    assertThatThrownBy(call::run)
        .isInstanceOfSatisfying(
            LinkRefusedException.class, refusal -> assertThat(refusal.reason()).isEqualTo(reason));
  }

  LinkStatus status(String customer) {
    return links.find(customer).orElseThrow().status();
  }

  Problem.Kind problem(String customer) {
    return links.find(customer).orElseThrow().lastProblem().kind();
  }

  /** The calls since the last time, such as "activate-user/a1", without handshakes. */
  List<String> calls() {
    List<RecordedCall> all = tredict.requests();
    long after = callsSeen;
    callsSeen = all.stream().mapToLong(RecordedCall::number).max().orElse(0);
    return all.stream()
        .filter(call -> call.number() > after && !call.isLate())
        .filter(call -> call.operation().orElseThrow() != INIT_REGISTER_HANDSHAKE)
        .map(call -> call.path().replace("/user/partner/", ""))
        .toList();
  }

  /** Such as "UNCLAIMED a1". */
  List<String> reports() {
    return events.stream()
        .filter(LinkEvent.Reported.class::isInstance)
        .map(LinkEvent.Reported.class::cast)
        .map(
            report ->
                report.problem().kind() + (report.userId() == null ? "" : " " + report.userId()))
        .toList();
  }

  void execute(String sql) throws SQLException {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  int count(String rows) throws SQLException {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery("select count(*) from " + rows)) {
      result.next();
      return result.getInt(1);
    }
  }

  /** Every value in every table but the worker's row and those named. */
  String dump(String... without) throws SQLException {
    var text = new StringBuilder();
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      for (String table : Schema.tables()) {
        if (table.equals("tredict_worker") || List.of(without).contains(table)) {
          continue;
        }
        try (ResultSet rows = statement.executeQuery("select * from " + table)) {
          while (rows.next()) {
            for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
              text.append(rows.getString(i)).append(' ');
            }
          }
        }
      }
    }
    return text.toString();
  }

  /** Starts all at the same moment, and returns their results. */
  static <T> List<T> atOnce(int threads, IntFunction<T> job) {
    var start = new CyclicBarrier(threads);
    List<CompletableFuture<T>> all = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      int number = i;
      Supplier<T> task =
          () -> {
            try {
              start.await();
            } catch (Exception e) {
              throw new IllegalStateException(e);
            }
            return job.apply(number);
          };
      all.add(CompletableFuture.supplyAsync(task, run -> new Thread(run).start()));
    }
    return all.stream().map(CompletableFuture::join).toList();
  }

  @Override
  public void close() {
    links.close();
    client.close();
    pool.close();
  }
}
