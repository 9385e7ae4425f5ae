package io.tredictkit.bench;

import io.tredictkit.client.BulkOutcome;
import io.tredictkit.client.TredictClient;
import io.tredictkit.client.UserEvents;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A partner of its own whose athletes are all to be activated or removed, and ways to do that. */
final class Batch {
  /** Work on the whole batch. It returns how many requests it took. */
  interface Way {
    int run(Batch batch) throws IOException;
  }

  static final String NO_LIMIT = "\"rateLimit\":{\"enabled\":false}";

  final List<String> userIds;

  private final Http mock;
  private final String clientId = UUID.randomUUID().toString();
  private final AtomicInteger requests = new AtomicInteger();
  private final boolean activates;

  /** Each of {@code settings} is a field of the partner, as JSON. */
  Batch(Http mock, int athletes, boolean activates, String... settings) throws IOException {
    this.mock = mock;
    this.activates = activates;
    userIds = IntStream.range(0, athletes).mapToObj(Batch::userId).toList();
    String state = activates ? "linked" : "active";
    String users =
        userIds.stream()
            .map(id -> "{\"userId\":\"" + id + "\",\"state\":\"" + state + "\"}")
            .collect(Collectors.joining(","));
    String partner =
        "{\"clientId\":\"%s\",\"clientSecret\":\"%s\",\"users\":[%s],%s}"
            .formatted(clientId, Http.SECRET, users, String.join(",", settings));
    mock.post("/_mock/partners", partner, HttpURLConnection.HTTP_CREATED);
  }

  static String userId(int number) {
    return Table.format("u%08d", number);
  }

  String clientId() {
    return clientId;
  }

  int inOneBulkCall() throws IOException {
    return inOneBulkCall(new BulkOutcome.Changed());
  }

  /**
   * After {@link #inOneBulkCall()} for removals, each request gets a 404 that has to be checked.
   */
  int inOneBulkCallAgain() throws IOException {
    requests.set(0);
    return inOneBulkCall(new BulkOutcome.Unchanged());
  }

  private int inOneBulkCall(BulkOutcome expected) throws IOException {
    try (TredictClient client = client()) {
      var outcomes = activates ? client.ensureAllActive(userIds) : client.ensureAllRemoved(userIds);
      for (BulkOutcome outcome : outcomes.values()) {
        if (!outcome.equals(expected)) {
          throw new IOException("a bulk call gave " + outcome);
        }
      }
    }
    return requests.get();
  }

  /** The least that can be done: one request after another, and a sleep for each Retry-After. */
  int activateInALoop() throws IOException {
    for (String userId : userIds) {
      String path = "/user/partner/activate-user/" + userId;
      for (Duration wait = send(path); !wait.isZero(); wait = send(path)) {
        LockSupport.parkNanos(wait.toNanos());
      }
    }
    return requests.get();
  }

  /** Throws unless each athlete has been billed once, and is in the wanted state. */
  void check() throws IOException {
    try (TredictClient client = client()) {
      var list = client.eventList();
      for (String userId : userIds) {
        UserEvents history = list.user(userId).orElseThrow();
        if (history.isActive() != activates || history.assignments().size() != 1) {
          throw new IOException(userId + " ended as " + history);
        }
      }
    }
  }

  private Duration send(String path) throws IOException {
    HttpURLConnection call = mock.open(path);
    call.setRequestProperty("Authorization", Http.authorization(clientId));
    requests.incrementAndGet();
    if (call.getResponseCode() == 429) {
      return Duration.ofSeconds(call.getHeaderFieldInt("Retry-After", 1));
    }
    call.getInputStream().close();
    return Duration.ZERO;
  }

  private TredictClient client() {
    return TredictClient.builder()
        .baseUrl(mock.url(""))
        .credentials(clientId, Http.SECRET)
        .listener(event -> requests.incrementAndGet())
        .build();
  }
}
