package io.tredictkit.mock.junit;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Your company, as the mock knows it: credentials, athletes, a clock, faults and a journal, none of
 * them shared with another partner. Thread-safe.
 *
 * <p>A method throws {@link MockException} if the mock refuses.
 */
public final class MockPartner {
  private static final int CONFLICT = 409;
  private static final Duration USUAL_WAIT = Duration.ofSeconds(5);

  private final Control control;
  private final String clientId;
  private final String clientSecret;
  private final String path;
  private final MockClock clock;
  private final @Nullable UndoLog undoLog;

  /** Each was made where its fault was begun, so its stack trace shows the line. */
  private final Queue<AssertionError> unarmedFaults = new ConcurrentLinkedQueue<>();

  MockPartner(Control control, Json partner) {
    this(control, partner, null);
  }

  MockPartner(Control control, Json partner, @Nullable UndoLog undoLog) {
    this.control = control;
    this.undoLog = undoLog;
    this.clientId = partner.text("clientId");
    this.clientSecret = partner.text("clientSecret");
    this.path = "/partners/" + clientId;
    this.clock = new MockClock(control, path + "/clock", ZoneOffset.UTC);
  }

  // Settings.

  /** Returns the address to give your backend in place of Tredict's, with no trailing slash. */
  public URI baseUrl() {
    return control.baseUrl();
  }

  /** Returns the first half of the credentials. */
  public String clientId() {
    return clientId;
  }

  /** Returns the second half of the credentials. */
  public String clientSecret() {
    return clientSecret;
  }

  /** Sets where athletes are sent after the form. */
  public void landingUrl(URI landingUrl) {
    patch(new PartnerSettings().landingUrl(landingUrl));
  }

  /** Allows so many requests in each window of the length {@code per}. The first starts now. */
  public void rateLimit(int requests, Duration per) {
    patch(new PartnerSettings().rateLimit(requests, per));
  }

  /** Uses up the current window of the rate limit, so that every call gets 429 until it ends. */
  public void exhaustRateLimit() {
    control.send("POST", path + "/rate-limit/exhaust");
  }

  /** Lets the event list show the world as it was this long ago, on the partner's clock. */
  public void eventListLag(Duration lag) {
    patch(new PartnerSettings().eventListLag(lag));
  }

  /**
   * Leaves out each account's first so many calculated assignments, from 0 to 1,200. This applies
   * to past months too. Imported assignments stay.
   */
  public void freeMonths(int months) {
    patch(new PartnerSettings().freeMonths(months));
  }

  /** Switches one of the mock's guesses about Tredict. */
  public void assume(Assumption assumption, boolean value) {
    patch(new PartnerSettings().assume(assumption, value));
  }

  /** Returns this partner's own time, in UTC. */
  public MockClock clock() {
    return clock;
  }

  /** Puts everything back as it was when the partner was created, and sends delayed answers. */
  public void reset() {
    control.send("POST", path + "/reset");
  }

  /** Begins changes that can be taken back without a reset, for a partner that others use too. */
  public TemporaryChanges temporaryChanges() {
    Json before = control.send("GET", path);
    UndoLog log = new UndoLog(control, path, before);
    return new TemporaryChanges(new MockPartner(control, before, log), log);
  }

  // Athletes.

  /** Adds an athlete who is already in this state, and returns the id. */
  public String addUser(UserState state) {
    return addUser(user -> user.state(state));
  }

  /** Adds an athlete with settings, and returns the id. */
  public String addUser(Consumer<UserSettings> user) {
    return control.send("POST", path + "/users", UserSettings.collect(user)).text("userId");
  }

  /** Reads an athlete's state, and how many months were billed. */
  public MockUser user(String userId) {
    return new MockUser(control.send("GET", userPath(userId)));
  }

  /** Waits for up to 5 seconds, as {@link #await(String, UserState, Duration)} does. */
  public MockUser await(String userId, UserState state) {
    return await(userId, state, USUAL_WAIT);
  }

  /**
   * Waits until an athlete has this state, for a backend that works in the background.
   *
   * @param timeout real time, up to 60 seconds
   * @throws AssertionError with the athlete's state and last calls, if the time is up first
   */
  public MockUser await(String userId, UserState state, Duration timeout) {
    String query =
        "?waitFor="
            + requireNonNull(state, "state is null").name().toLowerCase(Locale.ROOT)
            + "&timeout="
            + requireNonNull(timeout, "timeout is null");
    try {
      return new MockUser(control.send("GET", userPath(userId) + query));
    } catch (MockException e) {
      if (e.status() == CONFLICT) {
        throw new AssertionError(e.getMessage(), e);
      }
      throw e;
    }
  }

  /**
   * Adds the athletes of a body in the format of Tredict's event list, all or none, and returns how
   * many. Their dates are served as given, and the active ones go on being billed.
   */
  public int importEventList(String json) {
    return importFrom(requireNonNull(json, "json is null"));
  }

  /** Like {@link #importEventList(String)}, for a file of up to 256 MiB. */
  public int importEventList(Path file) {
    if (!Files.isRegularFile(requireNonNull(file, "file is null"))) {
      throw new IllegalArgumentException(file.toAbsolutePath() + " is no file");
    }
    return importFrom(file);
  }

  /** Lets an athlete close the Tredict account, which ends billing without a word to you. */
  public void closeAccount(String userId) {
    control.send("DELETE", userPath(userId));
  }

  // Playing the athlete.

  /**
   * Registers a new athlete on the form.
   *
   * @param formUri where your backend sent the browser
   * @return where the form sends it next: your landing page, with the callback's parameters
   * @throws MockException with 404 if the code was never issued, or 410 if it is expired or used
   * @throws IllegalArgumentException if {@code formUri} is not the form's address with a code
   */
  public URI register(URI formUri) {
    return complete(formUri, new Json());
  }

  /** Like {@link #register}, for the athlete with this id, who gets an account if there is none. */
  public URI link(URI formUri, String userId) {
    return complete(formUri, new Json().put("userId", userId));
  }

  /** Like {@link #register}, but links nobody and returns Tredict's error redirect. */
  public URI failLink(URI formUri) {
    return complete(formUri, new Json().put("outcome", "error"));
  }

  /** Like {@link #register}, but links nobody and returns a wrong {@code authorizationCode}. */
  public URI forgeCallback(URI formUri) {
    return complete(formUri, new Json().put("outcome", "forged"));
  }

  /** Like {@link #register}, but links nobody and returns a {@code userId} with no code. */
  public URI callbackWithoutCode(URI formUri) {
    return complete(formUri, new Json().put("outcome", "missing-code"));
  }

  // Faults.

  /** Begins a fault for one operation. */
  public FaultBuilder on(Operation operation) {
    return beginFault(new Json().put("operation", operation));
  }

  /** Begins a fault for all four operations. */
  public FaultBuilder onAnyOperation() {
    return beginFault(new Json());
  }

  /** Makes the next link end in Tredict's error redirect, also if a browser fills in the form. */
  public void failNextLink() {
    arm(new Json().put("operation", "link").put("times", 1));
  }

  /** Clears every armed fault. Delayed answers and late effects are still to come. */
  public void clearFaults() {
    control.send("DELETE", path + "/faults");
  }

  // What the mock saw.

  /** Returns the newest 1,000 requests with this client id, oldest first. */
  public List<RecordedCall> requests() {
    return requestsAfter(0);
  }

  /**
   * Returns those of {@link #requests} whose {@link RecordedCall#number} is above this one, and
   * fetches no others. To follow the journal, begin with 0 and then pass the last number you got.
   */
  public List<RecordedCall> requestsAfter(long number) {
    return journal(path + "/requests?after=" + number, number);
  }

  /**
   * Returns the whole mock's newest 1,000 requests that named no known partner or no known
   * operation. Look here if {@link #requests} is empty.
   */
  public List<RecordedCall> unmatchedRequests() {
    return journal("/unmatched", 0);
  }

  /** Returns the newest 1,000 handshakes. */
  public List<MockHandshake> handshakes() {
    return control.send("GET", path + "/handshakes").list("handshakes").stream()
        .map(MockHandshake::new)
        .toList();
  }

  /** Returns the mistakes that the mock has seen in your integration. */
  public List<Finding> findings() {
    return findings("findings");
  }

  /** Returns what is worth a look but may be on purpose. {@link #assertNoFindings} ignores it. */
  public List<Finding> hints() {
    return findings("hints");
  }

  /** Returns the newest 1,000 visits to the form, oldest first. {@link #register} makes one too. */
  public List<Visit> visits() {
    return control.send("GET", path + "/visits").list("visits").stream().map(Visit::new).toList();
  }

  /** Throws an {@link AssertionError} that lists the findings, if there are any. */
  public void assertNoFindings() {
    List<Finding> findings = findings();
    if (!findings.isEmpty()) {
      throw new AssertionError(
          "The Tredict mock found mistakes in the integration:" + Report.lines(findings));
    }
  }

  @Override
  public String toString() {
    return "MockPartner[" + clientId + " at " + baseUrl() + "]";
  }

  /** Reports the faults that were begun but never armed, and forgets them. */
  void requireFaultsArmed() {
    AssertionError first = unarmedFaults.poll();
    if (first != null) {
      unarmedFaults.forEach(first::addSuppressed);
      unarmedFaults.clear();
      throw first;
    }
  }

  void delete() {
    control.deleteIfThere(path);
  }

  private List<Finding> findings(String list) {
    Json answer = control.send("GET", path + "/findings");
    return answer.has(list) ? answer.list(list).stream().map(Finding::new).toList() : List.of();
  }

  private int importFrom(Object json) {
    return control.send("POST", path + "/event-list", json).integer("imported");
  }

  private void patch(PartnerSettings settings) {
    control.send("PATCH", path, settings.json);
    if (undoLog != null) {
      undoLog.changed(settings.json);
    }
  }

  private String userPath(String userId) {
    return path + "/users/" + Control.segment(requireNonNull(userId, "userId is null"));
  }

  private URI complete(URI formUri, Json athlete) {
    String code = Control.segment(FormAddress.registerCode(formUri));
    Json completion = control.send("POST", "/handshakes/" + code + "/complete", athlete);
    return URI.create(completion.text("redirectUrl"));
  }

  private FaultBuilder beginFault(Json begun) {
    AssertionError unarmed =
        new AssertionError(
            "A fault was begun here but never armed, so it could not strike;"
                + " end it with respond(status), drop() or respondNormally()");
    unarmedFaults.add(unarmed);
    return new FaultBuilder(
        begun,
        fault -> {
          unarmedFaults.remove(unarmed);
          return arm(fault);
        });
  }

  private String arm(Json fault) {
    String id = control.send("POST", path + "/faults", fault).text("id");
    if (undoLog != null) {
      undoLog.armed(id);
    }
    return id;
  }

  private List<RecordedCall> journal(String journalPath, long after) {
    Json journal = control.send("GET", journalPath);
    List<Json> calls = journal.list("requests");
    long leftOut = Math.max(after, journal.longInteger("discarded"));
    return IntStream.range(0, calls.size())
        .mapToObj(i -> new RecordedCall(leftOut + i + 1, calls.get(i)))
        .toList();
  }
}
