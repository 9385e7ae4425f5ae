package io.tredictkit.links;

import static java.util.Objects.requireNonNull;

import io.tredictkit.client.Callback;
import io.tredictkit.client.ReconcileOptions;
import io.tredictkit.client.Reconciliation;
import io.tredictkit.client.TooManyRemovalsException;
import io.tredictkit.client.TredictClient;
import io.tredictkit.client.TredictException;
import io.tredictkit.links.internal.calls.Handshakes;
import io.tredictkit.links.internal.calls.Reports;
import io.tredictkit.links.internal.commands.CustomerCommands;
import io.tredictkit.links.internal.model.Ids;
import io.tredictkit.links.internal.store.Database;
import io.tredictkit.links.internal.store.Schema;
import io.tredictkit.links.internal.worker.Listeners;
import io.tredictkit.links.internal.worker.TredictCalls;
import io.tredictkit.links.internal.worker.Worker;
import io.tredictkit.links.internal.worker.WorkerElection;
import java.net.URI;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Keeps your customers and their Tredict athletes in step. You say what a customer wants, and a
 * worker makes Tredict agree, through crashes, outages and several servers.
 *
 * <p>It is thread-safe: build one on each server. A {@code customerId} is any text of yours, with
 * at most 255 characters, not blank and without control characters. Letter case counts. A bad id is
 * an {@link IllegalArgumentException}, and a failure of the database a {@link LinkStoreException}.
 */
public final class TredictLinks implements AutoCloseable {
  private static final Instant LAST_DATE = Instant.parse("9999-12-31T23:59:59Z");

  private final Database db;
  private final Handshakes handshakes;
  private final Reports reports;
  private final Listeners listeners;
  private final Worker worker;
  private volatile @Nullable WorkerElection election;

  TredictLinks(Database db, TredictCalls tredict, Worker.Settings settings) {
    this.db = db;
    this.listeners = settings.listeners();
    this.worker = new Worker(db, tredict, settings);
    this.handshakes = new Handshakes(db, tredict, worker.partner(), this::wake);
    this.reports = new Reports(db, tredict, worker.partner());
  }

  /** Starts the settings. Both arguments stay yours to close, after {@link #close}. */
  public static Builder builder(TredictClient client, DataSource dataSource) {
    return new Builder(
        requireNonNull(client, "client is null"), requireNonNull(dataSource, "dataSource is null"));
  }

  /**
   * Offers this server for the worker, which runs on one server at a time. Without this or {@link
   * #sync} on some server, nobody is activated or removed. A second call does nothing.
   */
  public synchronized void start() {
    if (election == null) {
      election = WorkerElection.enter(worker);
    }
  }

  /**
   * Stops the worker on this server, after the requests that are under way. All other methods go on
   * working, {@link #start} included.
   */
  @Override
  public synchronized void close() {
    WorkerElection running = election;
    election = null;
    if (running != null) {
      running.stop();
    }
  }

  /**
   * Begins a handshake, and returns the address of Tredict's form: redirect the browser there.
   * Earlier handshakes stay valid, since they may be open in other tabs. A customer gets ten
   * handshakes in a minute, and after that the last form again.
   *
   * @throws TredictException if Tredict gives no handshake, or there is no such form
   */
  public URI begin(String customerId) {
    return handshakes.begin(customerId);
  }

  /**
   * Decides on a request to your landing page. It calls Tredict only if an active link stands in
   * the way, to see whether that link still exists.
   *
   * @param customerId from your own session, never from the request
   * @param landingUri the address that was requested; it may be relative
   */
  public Completion complete(String customerId, URI landingUri) {
    requireNonNull(landingUri, "landingUri is null");
    return handshakes.complete(
        customerId, Callback.authorizationCodeIn(landingUri), given -> given.verify(landingUri));
  }

  /** Like {@link #complete(String, URI)}, for the decoded query parameters. */
  public Completion complete(String customerId, Map<String, List<String>> query) {
    requireNonNull(query, "query is null");
    return handshakes.complete(
        customerId, Callback.authorizationCodeIn(query), given -> given.verify(query));
  }

  /**
   * Has the customer's athlete removed, and voids their open handshakes. It is safe to repeat, and
   * to call for a customer who has no link. A date from {@link #cancelAt} stays.
   */
  public void cancel(String customerId) {
    change(customerId, CustomerCommands::cancel);
  }

  /**
   * Like {@link #cancel(String)}, in your transaction: it counts if you commit. The connection must
   * lead to the library's tables, and stays open.
   */
  public void cancel(Connection connection, String customerId) {
    var unused =
        db.on(
            requireNonNull(connection, "connection is null"),
            work(customerId, CustomerCommands::cancel));
    wake();
  }

  /**
   * Cancels at that time, such as the end of a paid period, or now if it has passed. It replaces an
   * earlier date. The date belongs to the customer, with or without a link, and only {@link
   * #resume} clears it.
   */
  public void cancelAt(String customerId, Instant instant) {
    if (requireNonNull(instant, "instant is null").isAfter(LAST_DATE)) {
      throw new IllegalArgumentException("instant must be before the year 10000, not " + instant);
    }
    change(customerId, commands -> commands.cancelAt(instant));
  }

  /**
   * Takes back a cancellation that is scheduled, or whose removal has not been sent.
   *
   * @return false if there is none, or if it is too late and only a new handshake helps
   */
  public boolean resume(String customerId) {
    Ids.customer(customerId);
    return db.changeForCaller(tx -> CustomerCommands.of(tx, customerId).resume(), this::wake);
  }

  /**
   * Gives the customer an athlete with no handshake, such as one from before the library. The link
   * becomes {@code ACTIVE} once the event list shows that. An athlete who is only linked is
   * activated. Stop any other code that activates at least the settle time before.
   *
   * @throws IllegalArgumentException if either id starts or ends with a space
   * @throws IllegalStateException if either of the two has a link with someone else
   */
  public void adopt(String customerId, String userId) {
    Ids.adoptingCustomer(customerId);
    Ids.user(userId);
    change(customerId, commands -> commands.adopt(userId));
  }

  /**
   * Erases a customer whose links have ended. Their months are then no longer theirs in a {@link
   * #bill}.
   *
   * @throws IllegalStateException if a link is {@code ACTIVATING}, {@code ACTIVE} or {@code
   *     REMOVING}
   */
  public void forget(String customerId) {
    change(customerId, CustomerCommands::forget);
  }

  /** Returns the customer's latest link, also if it has ended. */
  public Optional<Link> find(String customerId) {
    Ids.customer(customerId);
    return db.readForCaller(tx -> tx.queries().find(customerId));
  }

  /**
   * Returns the link of each athlete who belongs to a customer, and after those the ended links
   * whose athletes have gone to other customers. It leaves out claims that came to nothing. The
   * stream reads a page at a time, and need not be closed.
   */
  public Stream<Link> all() {
    return reports.all();
  }

  /**
   * Compares the links with Tredict's event list, and changes nothing. The athletes of {@code
   * ACTIVATING} and {@code ACTIVE} links count as paying. So a link that the worker has yet to
   * activate or remove is a difference until it has. An active athlete with no link is judged as in
   * {@link Reconciliation#of(io.tredictkit.client.EventList, java.util.Collection)}.
   *
   * @throws TredictException if the event list cannot be read
   * @throws TooManyRemovalsException if many active athletes have no link, as with new tables
   */
  public Reconciliation reconcile() {
    return reconcile(ReconcileOptions.defaults());
  }

  /** Like {@link #reconcile()}, and looks for suspect bills from {@code since} on. */
  public Reconciliation reconcile(Instant since) {
    return reconcile(ReconcileOptions.defaults().since(since));
  }

  /** Like {@link #reconcile()}, with options such as a higher limit. */
  public Reconciliation reconcile(ReconcileOptions options) {
    return reports.reconcile(requireNonNull(options, "options is null"));
  }

  /**
   * Returns what Tredict billed in that month, by the customer who had each athlete when it was
   * billed.
   *
   * @throws TredictException if the event list cannot be read
   */
  public Bill bill(YearMonth month, ZoneId zone) {
    requireNonNull(month, "month is null");
    requireNonNull(zone, "zone is null");
    return reports.bill(month, zone);
  }

  /** Like {@link Builder#listener}, for one that cannot exist before the links do. */
  public void addListener(LinkListener listener) {
    listeners.add(requireNonNull(listener, "listener is null"));
  }

  /** Returns figures for your monitoring, from the database alone. */
  public LinksHealth health() {
    return db.readForCaller(tx -> tx.queries().health());
  }

  /**
   * Runs one pass of the worker on this thread, for tests and for a scheduler of your own. It is
   * safe beside other passes and a running worker. It does not wait for a link to settle, and
   * trouble at Tredict is reported and not thrown. Call it outside any transaction.
   */
  public void sync() {
    worker.pass();
  }

  private void change(String customerId, Command command) {
    var unused = db.changeForCaller(work(customerId, command), this::wake);
  }

  private static Database.Update work(String customerId, Command command) {
    Ids.customer(customerId);
    return tx -> command.run(CustomerCommands.of(tx, customerId));
  }

  private void wake() {
    WorkerElection running = election;
    if (running != null) {
      running.wake();
    }
  }

  private interface Command {
    void run(CustomerCommands commands) throws SQLException;
  }

  /** Collects the settings of a {@link TredictLinks}. A bad value is refused where it is set. */
  public static final class Builder {
    private static final Duration LONGEST = Duration.ofDays(365);

    private final TredictClient client;
    private final DataSource dataSource;
    private final List<LinkListener> listeners = new ArrayList<>();
    private Duration settleTime = TredictClient.DEFAULT_SETTLE_TIME;
    private Duration reviewInterval = Duration.ofHours(1);
    private boolean createSchema;
    private @Nullable Clock clock;

    private Builder(TredictClient client, DataSource dataSource) {
      this.client = client;
      this.dataSource = dataSource;
    }

    /**
     * Sets how long Tredict may take to carry out a request and show it in the event list. Two
     * minutes by default. A request whose effect the list does not show is repeated after this time
     * and ten seconds more. If it is too short, an athlete can be activated twice.
     */
    public Builder settleTime(Duration settleTime) {
      this.settleTime = atLeast(Duration.ZERO, "settleTime", settleTime);
      return this;
    }

    /** Sets how often all links are compared with the event list. Hourly by default. */
    public Builder reviewInterval(Duration reviewInterval) {
      this.reviewInterval = atLeast(Duration.ofSeconds(1), "reviewInterval", reviewInterval);
      return this;
    }

    /**
     * Sets whether {@link #build} creates missing tables, and migrates those of an earlier release.
     * Off by default.
     */
    public Builder createSchema(boolean createSchema) {
      this.createSchema = createSchema;
      return this;
    }

    /** Adds a listener. Give each server the same ones, since any may have the worker. */
    public Builder listener(LinkListener listener) {
      listeners.add(requireNonNull(listener, "listener is null"));
      return this;
    }

    /**
     * Replaces the database's time, so that a test can skip a wait. Pass the mock partner's clock.
     * In production, servers whose clocks differ would break the guarantees.
     */
    public Builder clock(Clock clock) {
      this.clock = requireNonNull(clock, "clock is null");
      return this;
    }

    /**
     * Checks the tables, and builds. It neither calls Tredict nor starts the worker.
     *
     * @throws LinkStoreException if the database is down, of another kind or lacks a table
     */
    public TredictLinks build() {
      Database db = new Database(dataSource, clock);
      Schema.require(db, createSchema);
      var settings =
          new Worker.Settings(
              settleTime, reviewInterval, new Listeners(listeners), System::nanoTime);
      return new TredictLinks(db, new TredictCalls.Through(client), settings);
    }

    private static Duration atLeast(Duration least, String setting, Duration value) {
      if (requireNonNull(value, setting + " is null").compareTo(least) < 0
          || value.compareTo(LONGEST) > 0) {
        throw new IllegalArgumentException(
            setting + " must be from " + least.toSeconds() + " s to 365 days, not " + value);
      }
      return value;
    }
  }
}
