package io.tredictkit.links;

import io.tredictkit.client.TredictException;
import io.tredictkit.client.internal.doubt.Change;
import io.tredictkit.links.internal.model.EndRule;
import io.tredictkit.links.internal.model.Partner;
import io.tredictkit.links.internal.store.Database;
import io.tredictkit.links.internal.store.Schema;
import io.tredictkit.links.internal.worker.Listeners;
import io.tredictkit.links.internal.worker.TredictCalls;
import io.tredictkit.links.internal.worker.Worker;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;

/**
 * One run of the simulation: three servers with the library's real code and SQL on H2, a simulated
 * Tredict, and customers. The seed decides how bad things are.
 */
final class World {
  static final int CUSTOMERS = 200;
  static final int STRANGERS = 5;

  private static final Duration REVIEW_INTERVAL = Duration.ofMinutes(2);

  /** Ends a call at once, as kill -9 would. */
  private static final class Crash extends Error {
    private static final long serialVersionUID = 1L;
  }

  final VirtualTime time = new VirtualTime();
  final Random random;
  final Duration settleTime;
  final SimulatedTredict tredict;
  final List<String> violations = new ArrayList<>();
  final Map<String, Integer> counts = new TreeMap<>();

  final List<SimulatedSubscriber> subscribers = new ArrayList<>();
  private final long seed;
  private final boolean withSubscriptions;
  private final List<SimulatedCustomer> customers = new ArrayList<>();
  private final List<List<LinkEvent.Changed>> heard = List.of(new ArrayList<>(), new ArrayList<>());
  private final TredictLinks[] servers = new TredictLinks[3];
  private double badLuck;
  private int customersDone;
  private long endsAt = Long.MAX_VALUE;
  private Database db;
  private Connection tables;

  World(long seed) {
    this(seed, false);
  }

  World(long seed, boolean withSubscriptions) {
    this.withSubscriptions = withSubscriptions;
    this.seed = seed;
    // Random's first values hardly differ between neighbouring seeds.
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    settleTime = Duration.ofSeconds(oneOf(2, 20, 120));
    tredict = new SimulatedTredict(this);
  }

  World run() throws SQLException {
    try (Connection h2 = DriverManager.getConnection("jdbc:h2:mem:;QUERY_CACHE_SIZE=64")) {
      tables = h2;
      db = new Database(unreliable(h2), time);
      Schema.require(db, true);
      for (int i = 0; i < STRANGERS; i++) {
        SimulatedAthlete stranger = tredict.register();
        stranger.link(Instant.EPOCH);
        stranger.activate(Instant.EPOCH);
        stranger.stranger = true;
      }
      // The shop has been running for a while, so its tables are in use and know their partner.
      SimulatedCustomer first = newCustomer("first");
      SimulatedAthlete founder = tredict.register();
      founder.link(Instant.EPOCH);
      founder.activate(Instant.EPOCH);
      first.wants = founder.id;
      IntStream.range(0, servers.length).forEach(this::restart);
      time.startActor(0, () -> open(first));
      time.runUntilAllHaveEnded();
    }
    return this;
  }

  SimulatedCustomer newCustomer(String id) {
    var customer = new SimulatedCustomer(this, id);
    customers.add(customer);
    return customer;
  }

  String customerOf(String userId) {
    return peek("select customer_id from tredict_link where user_id = ?", userId).orElse("nobody");
  }

  boolean anyTableHas(String customerId) {
    return Stream.of("link", "customer", "handshake", "event", "former_link", "problem", "history")
        .anyMatch(
            table ->
                peek("select 1 from tredict_" + table + " where customer_id = ?", customerId)
                    .isPresent());
  }

  /** Reads past the library, between two of its transactions. */
  private Optional<String> peek(String sql, String value) {
    try (var query = tables.prepareStatement(sql)) {
      query.setString(1, value);
      var row = query.executeQuery();
      return row.next() ? Optional.of(row.getString(1)) : Optional.empty();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private void open(SimulatedCustomer first) {
    servers[0].adopt(first.id, first.wants);
    servers[0].sync();
    for (int i = 0; i < servers.length; i++) {
      int server = i;
      time.startActor(i, () -> work(server));
      time.startActor(i, () -> work(server));
    }
    for (int i = 0; i < CUSTOMERS; i++) {
      String id = "c" + i;
      time.startActor(random.nextInt(1_200_000), () -> serve(id));
    }
    badLuck = oneOf(0.02, 0.05, 0.1);
  }

  /** Calls any server, again and again until one answers. */
  <T> T call(Function<TredictLinks, T> request) {
    while (true) {
      int server = random.nextInt(servers.length);
      try {
        return request.apply(servers[server]);
      } catch (Crash crash) {
        restart(server);
      } catch (LinkStoreException | TredictException failure) {
        count("failed calls");
      }
      time.sleep(anyTime(20_000));
    }
  }

  void run(Consumer<TredictLinks> request) {
    call(
        links -> {
          request.accept(links);
          return true;
        });
  }

  /** A request may go against a wish only if it was announced before that wish. */
  void judgeSend(Change change, SimulatedAthlete athlete) {
    if (athlete != null && athlete.subscriber != null) {
      athlete.subscriber.judgeSend(change);
    } else if (athlete != null && athlete.acceptedFor.size() == 1) {
      SimulatedCustomer owner = athlete.acceptedFor.iterator().next();
      boolean agrees = athlete.id.equals(owner.wants) == (change == Change.ACTIVATION);
      require(
          agrees || time.millis() - 10_000 <= owner.wishedAt,
          change + " of " + athlete.id + " went against the last wish");
    }
  }

  void require(boolean holds, String otherwise) {
    if (!holds) {
      violations.add("seed " + seed + ": " + otherwise);
    }
  }

  void count(String what) {
    counts.merge(what, 1, Integer::sum);
  }

  boolean mishap() {
    return random.nextDouble() < badLuck;
  }

  void mayCrash() {
    if (mishap() && random.nextInt(4) == 0) {
      count("crashes");
      throw new Crash();
    }
  }

  /** As often a few milliseconds as a few seconds or minutes. */
  long anyTime(long mostMillis) {
    return (long) Math.pow((double) mostMillis, random.nextDouble());
  }

  @SafeVarargs
  final <T> T oneOf(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private void serve(String id) {
    if (withSubscriptions) {
      var subscriber = new SimulatedSubscriber(this, id);
      subscribers.add(subscriber);
      subscriber.live();
    } else {
      newCustomer(id).live();
    }
    if (++customersDone == CUSTOMERS) {
      badLuck = 0;
      IntStream.range(0, servers.length).forEach(this::restart);
      endsAt = time.millis() + Duration.ofMinutes(30).toMillis();
      time.sleep(Duration.ofMinutes(35).toMillis());
      new Verdict(this, servers[0], customers, heard).give();
    }
  }

  private void work(int server) {
    while (time.millis() < endsAt) {
      try {
        servers[server].sync();
        mayCrash();
      } catch (Crash crash) {
        restart(server);
      } catch (LinkStoreException failure) {
        count("failed passes");
      }
      time.sleep(badLuck == 0 ? 20_000 : random.nextInt(6_000));
    }
  }

  private void restart(int server) {
    TredictCalls reached = tredict;
    if (mishap()) {
      reached =
          oneOf(
              new WrongTredict(new Partner("shop", "real"), 401),
              new WrongTredict(new Partner("shop", "typo"), oneOf(403, 404)),
              new WrongTredict(new Partner("shop", "staging"), 200),
              new WrongTredict(new Partner("tester", "real"), 200));
      count(
          ((WrongTredict) reached).status() == 200
              ? "starts as another partner"
              : "misconfigured starts");
    }
    // Each server's monotonic clock has an origin of its own.
    long origin = random.nextLong();
    var settings =
        new Worker.Settings(
            settleTime,
            REVIEW_INTERVAL,
            new EndRule(Duration.ZERO),
            Duration.ofMinutes(5),
            new Listeners(heard.stream().map(this::unreliable).toList()),
            () -> origin + time.millis() * 1_000_000);
    servers[server] = new TredictLinks(db, reached, settings);
  }

  private LinkListener unreliable(List<LinkEvent.Changed> log) {
    return event -> {
      if (mishap()) {
        count("failing listeners");
        throw new IllegalStateException("a listener's bad day");
      }
      if (event instanceof LinkEvent.Changed change) {
        log.add(change);
      }
    };
  }

  /** A server can pause or crash around each transaction, and its commit or the answer can fail. */
  private DataSource unreliable(Connection h2) {
    InvocationHandler connection =
        (proxy, method, arguments) -> {
          switch (method.getName()) {
            case "close" -> mayPause();
            case "commit" -> {
              mayFail();
              h2.commit();
              mayFail();
            }
            default -> {
              try {
                return method.invoke(h2, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            }
          }
          return null;
        };
    Connection shared = proxy(Connection.class, connection);
    return proxy(
        DataSource.class,
        (proxy, method, arguments) -> {
          mayPause();
          return shared;
        });
  }

  private void mayPause() {
    if (mishap() && random.nextBoolean()) {
      count("pauses");
      time.sleep(anyTime(400_000));
    }
  }

  private void mayFail() throws SQLException {
    mayCrash();
    if (mishap() && random.nextInt(10) == 0) {
      throw new SQLException("the connection broke", "08006");
    }
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(World.class.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
