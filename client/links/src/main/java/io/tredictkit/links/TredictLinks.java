package io.tredictkit.links;

import static java.util.Objects.requireNonNull;

import io.tredictkit.client.Callback;
import io.tredictkit.client.ReconcileOptions;
import io.tredictkit.client.Reconciliation;
import io.tredictkit.client.TooManyRemovalsException;
import io.tredictkit.client.TredictClient;
import io.tredictkit.client.TredictException;
import io.tredictkit.links.internal.calls.Adoptions;
import io.tredictkit.links.internal.calls.Handshakes;
import io.tredictkit.links.internal.calls.Reports;
import io.tredictkit.links.internal.commands.CustomerCommands;
import io.tredictkit.links.internal.commands.ErasureCommands;
import io.tredictkit.links.internal.commands.LockedCustomer;
import io.tredictkit.links.internal.commands.SubscriptionCommands;
import io.tredictkit.links.internal.commands.TransferCommand;
import io.tredictkit.links.internal.model.EndRule;
import io.tredictkit.links.internal.model.Ids;
import io.tredictkit.links.internal.store.Database;
import io.tredictkit.links.internal.store.Schema;
import io.tredictkit.links.internal.store.Transaction;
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
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
  private final EndRule endRule;
  private final Adoptions adoptions;
  private final Handshakes handshakes;
  private final Reports reports;
  private final Listeners listeners;
  private final Worker worker;
  private volatile @Nullable WorkerElection election;

  TredictLinks(Database db, TredictCalls tredict, Worker.Settings settings) {
    this.db = db;
    this.endRule = settings.endRule();
    this.listeners = settings.listeners();
    this.worker = new Worker(db, tredict, settings);
    this.handshakes = new Handshakes(db, tredict, worker.partner(), endRule, this::wake);
    this.adoptions = new Adoptions(db, tredict, worker.partner(), endRule, this::wake);
    this.reports = new Reports(db, worker.partner());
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
   * @throws LinkRefusedException if the subscription has ended, or the customer is being erased
   */
  public URI begin(String customerId) {
    return handshakes.begin(customerId, /* replaces= */ false);
  }

  /**
   * Like {@link #begin}, for a customer who has connected the wrong Tredict account. Once the
   * callback is accepted, the old athlete is removed and the new one activated, which Tredict
   * bills.
   */
  public URI beginReplacing(String customerId) {
    return handshakes.begin(customerId, /* replaces= */ true);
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
        Ids.customer(customerId),
        Callback.authorizationCodeIn(landingUri),
        given -> given.verify(landingUri));
  }

  /** Like {@link #complete(String, URI)}, for the decoded query parameters. */
  public Completion complete(String customerId, Map<String, List<String>> query) {
    requireNonNull(query, "query is null");
    return handshakes.complete(
        Ids.customer(customerId),
        Callback.authorizationCodeIn(query),
        given -> given.verify(query));
  }

  /**
   * Like {@link #complete(String, URI)}, for the customer who began the handshake. Use it only
   * where there is no session: whoever is sent a customer's form address can be led to link their
   * Tredict account to that customer. Sign nobody in by its outcome.
   */
  public Completion complete(URI landingUri) {
    requireNonNull(landingUri, "landingUri is null");
    return handshakes.complete(
        null, Callback.authorizationCodeIn(landingUri), given -> given.verify(landingUri));
  }

  /** Like {@link #complete(URI)}, for the decoded query parameters. */
  public Completion complete(Map<String, List<String>> query) {
    requireNonNull(query, "query is null");
    return handshakes.complete(
        null, Callback.authorizationCodeIn(query), given -> given.verify(query));
  }

  /**
   * States that the customer pays, with no end in sight. Of all states of a customer, the one with
   * the newest {@code asOf} counts, in whatever order and however often they arrive. This keeps a
   * link that an end was about to remove, and takes back no {@link #cancel}.
   *
   * @param asOf your payment provider's time for this state, such as that of its event
   * @throws IllegalArgumentException if {@code asOf} is more than a day ahead
   */
  public void entitle(String customerId, Instant asOf) {
    change(state(customerId, null, asOf));
  }

  /** Like {@link #entitle(String, Instant)}, in your transaction. */
  public void entitle(Connection connection, String customerId, Instant asOf) {
    change(connection, state(customerId, null, asOf));
  }

  /**
   * Like {@link #entitle(String, Instant)}, for a customer who has cancelled or stopped paying. At
   * {@code end}, which may be past, their athlete is removed, and they can no longer connect.
   */
  public void entitleUntil(String customerId, Instant end, Instant asOf) {
    change(state(customerId, storable("end", end), asOf));
  }

  /** Like {@link #entitleUntil(String, Instant, Instant)}, in your transaction. */
  public void entitleUntil(Connection connection, String customerId, Instant end, Instant asOf) {
    change(connection, state(customerId, storable("end", end), asOf));
  }

  /** Returns the state that counts, if you have stated any. */
  public Optional<Entitlement> entitlement(String customerId) {
    Ids.customer(customerId);
    return db.readForCaller(tx -> tx.queries().entitlement(customerId));
  }

  /**
   * Has the customer's athlete removed, and voids their open handshakes. It is safe to repeat, and
   * to call for a customer who has no link. A date from {@link #cancelAt} stays.
   */
  public void cancel(String customerId) {
    change(wish(customerId, CustomerCommands::cancel));
  }

  /**
   * Like {@link #cancel(String)}, in your transaction: it counts if you commit. The connection must
   * lead to the library's tables, and stays open.
   */
  public void cancel(Connection connection, String customerId) {
    change(connection, wish(customerId, CustomerCommands::cancel));
  }

  /**
   * Cancels at that time, such as the end of a paid period, or now if it has passed. It replaces an
   * earlier date. The date belongs to the customer, with or without a link, and only {@link
   * #resume} clears it.
   */
  public void cancelAt(String customerId, Instant instant) {
    Instant date = storable("instant", instant);
    change(wish(customerId, commands -> commands.cancelAt(date)));
  }

  /**
   * Takes back a cancellation that is scheduled, or whose removal has not been sent.
   *
   * @return false if there is none, or if it is too late and only a new handshake helps
   */
  public boolean resume(String customerId) {
    Ids.customer(customerId);
    return db.changeForCaller(
        tx -> new CustomerCommands(lock(tx, customerId)).resume(), this::wake);
  }

  /**
   * Gives the customer an athlete with no handshake, such as one from before the library. The link
   * becomes {@code ACTIVE} once the event list shows that. An athlete who is only linked is
   * activated. Stop any other code that activates at least the settle time before.
   *
   * @throws IllegalArgumentException if either id starts or ends with a space
   * @throws LinkRefusedException if either of the two has a link with someone else
   */
  public void adopt(String customerId, String userId) {
    Ids.adoptingCustomer(customerId);
    Ids.user(userId);
    change(wish(customerId, commands -> commands.adopt(userId)));
  }

  /**
   * Adopts the athletes whom one event list shows as active, in one transaction, and reports on the
   * others. It is safe to repeat.
   *
   * @throws IllegalArgumentException if an id is bad
   * @throws LinkRefusedException if an id comes twice, or has a link with someone else
   * @throws TredictException if the event list cannot be read
   */
  public AdoptionReport adoptAll(Collection<Adoption> pairs, AdoptOption... options) {
    return adoptions.adoptAll(
        List.copyOf(requireNonNull(pairs, "pairs is null")), Set.copyOf(List.of(options)));
  }

  /**
   * Gives a link to another customer, such as the same person's second login, with no removal or
   * activation. The months billed so far stay with {@code from}, and so does the subscription. If
   * the link was due to end and {@code to} has no state or date of their own, that end goes along.
   *
   * @throws LinkRefusedException if {@code from} has no link, or {@code to} has one or may not
   *     connect
   */
  public void transfer(String from, String to) {
    Ids.customer(from);
    Ids.adoptingCustomer(to);
    change(tx -> new TransferCommand(tx, endRule).transfer(from, to));
  }

  /**
   * Cancels, and takes the customer out of every table once their athlete's removal is confirmed.
   * Their months are then no longer theirs in a {@link #bill}. It is safe to repeat.
   */
  public Erasure erase(String customerId) {
    Ids.customer(customerId);
    return db.changeForCaller(tx -> new ErasureCommands(lock(tx, customerId)).erase(), this::wake);
  }

  /**
   * Like {@link #erase}, at once, for a customer whose links have ended. Listeners still get their
   * last events.
   *
   * @throws LinkRefusedException if a link is {@code ACTIVATING}, {@code ACTIVE} or {@code
   *     REMOVING}
   */
  public void forget(String customerId) {
    Ids.customer(customerId);
    change(tx -> new ErasureCommands(lock(tx, customerId)).forget());
  }

  /** Returns the customer's latest link, also if it has ended. */
  public Optional<Link> find(String customerId) {
    Ids.customer(customerId);
    return db.readForCaller(tx -> tx.queries().find(customerId));
  }

  /** Returns the links that an athlete has had, one for each customer, from the newest on. */
  public List<Link> findByAthlete(String userId) {
    Ids.user(userId);
    return db.readForCaller(tx -> tx.queries().findByAthlete(userId));
  }

  /** Returns what has happened to the customer within {@link Builder#keepHistory}, oldest first. */
  public List<HistoryEntry> history(String customerId) {
    Ids.customer(customerId);
    return db.readForCaller(tx -> tx.history().of(customerId));
  }

  /** Returns the problems that have been neither cured nor dismissed, oldest first. */
  public List<OpenProblem> problems() {
    return db.readForCaller(tx -> tx.problems().open());
  }

  /**
   * Takes a problem off {@link #problems} for as long as it lasts.
   *
   * @return false if no problem with that {@link OpenProblem#id} is open
   */
  public boolean dismiss(String problemId) {
    requireNonNull(problemId, "problemId is null");
    return db.changeForCaller(tx -> tx.problems().dismiss(problemId), () -> {});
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

  private void change(Database.Update work) {
    var unused = db.changeForCaller(work, this::wake);
  }

  private void change(Connection connection, Database.Update work) {
    var unused = db.on(requireNonNull(connection, "connection is null"), work);
    wake();
  }

  private Database.Update wish(String customerId, Command command) {
    Ids.customer(customerId);
    return tx -> command.run(new CustomerCommands(lock(tx, customerId)));
  }

  private Database.Update state(String customerId, @Nullable Instant end, Instant asOf) {
    Ids.customer(customerId);
    requireNonNull(asOf, "asOf is null");
    return tx -> new SubscriptionCommands(tx, endRule).state(customerId, end, asOf);
  }

  private LockedCustomer lock(Transaction tx, String customerId) throws SQLException {
    return LockedCustomer.of(tx, customerId, endRule);
  }

  /** As the tables hold it, so that a repeated call is seen to be the same. */
  private static Instant storable(String name, Instant date) {
    if (requireNonNull(date, name + " is null").isAfter(LAST_DATE)) {
      throw new IllegalArgumentException(name + " must be before the year 10000, not " + date);
    }
    return date.isBefore(Instant.EPOCH) ? Instant.EPOCH : date.truncatedTo(ChronoUnit.MILLIS);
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
    private static final Duration LONGEST_HISTORY = Duration.ofDays(36_500);

    private final TredictClient client;
    private final DataSource dataSource;
    private final List<LinkListener> listeners = new ArrayList<>();
    private Duration settleTime = TredictClient.DEFAULT_SETTLE_TIME;
    private Duration reviewInterval = Duration.ofHours(1);
    private Duration endEarly = Duration.ZERO;
    private Duration keepHistory = Duration.ofDays(365);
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
      this.settleTime = between(Duration.ZERO, LONGEST, "settleTime", settleTime);
      return this;
    }

    /** Sets how often all links are compared with the event list. Hourly by default. */
    public Builder reviewInterval(Duration reviewInterval) {
      this.reviewInterval =
          between(Duration.ofSeconds(1), LONGEST, "reviewInterval", reviewInterval);
      return this;
    }

    /**
     * Lets a link end up to this much before its date, if that saves a bill. It then ends an hour
     * before {@link Link#nextBillAt}. Zero by default.
     */
    public Builder endEarly(Duration endEarly) {
      this.endEarly = between(Duration.ZERO, LONGEST, "endEarly", endEarly);
      return this;
    }

    /** Sets how long an entry of a {@link TredictLinks#history} is kept. 365 days by default. */
    public Builder keepHistory(Duration keepHistory) {
      this.keepHistory = between(Duration.ZERO, LONGEST_HISTORY, "keepHistory", keepHistory);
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
              settleTime,
              reviewInterval,
              new EndRule(endEarly),
              keepHistory,
              new Listeners(listeners),
              System::nanoTime);
      return new TredictLinks(db, new TredictCalls.Through(client), settings);
    }

    private static Duration between(Duration least, Duration most, String setting, Duration value) {
      if (requireNonNull(value, setting + " is null").compareTo(least) < 0
          || value.compareTo(most) > 0) {
        throw new IllegalArgumentException(
            setting
                + " must be from "
                + least.toSeconds()
                + " s to "
                + most.toDays()
                + " days, not "
                + value);
      }
      return value;
    }
  }
}
