package io.tredictkit.system;

import static io.tredictkit.mock.junit.Operation.ACTIVATE_USER;
import static io.tredictkit.mock.junit.Operation.EVENT_LIST;
import static io.tredictkit.mock.junit.Operation.REMOVE_USER;
import static io.tredictkit.mock.junit.UserState.ACTIVE;
import static io.tredictkit.mock.junit.UserState.LINKED;
import static io.tredictkit.mock.junit.UserState.REMOVED;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.client.ActivationUnknownException;
import io.tredictkit.client.BulkOutcome;
import io.tredictkit.client.TredictClient;
import io.tredictkit.client.TredictListener;
import io.tredictkit.client.UserNotFoundException;
import io.tredictkit.mock.junit.FaultBuilder;
import io.tredictkit.mock.junit.Finding;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.RecordedCall;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.mock.junit.UserState;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * A property test of the rule for requests in doubt. The client has default settings and the mock's
 * clock. It makes random calls through every kind of fault, with lag and lateness of up to two
 * minutes together. Nobody may be billed twice, and each call that returns must have told the
 * truth.
 *
 * <p>The client's short waits are real, so the seeds run side by side. -Drandom.seeds makes a
 * longer run, and -Drandom.seed repeats one.
 */
class RandomCallsIT {
  private static final int SETTLE_MILLIS = 120_000;
  private static final int CALLS = 14;
  private static final int SIDE_BY_SIDE = 64;
  private static final int ENOUGH_TO_MEET_ALL = 32;

  @AutoClose private static final TredictMock MOCK = SharedMock.connect();

  @AutoClose("shutdownNow")
  private final ExecutorService threads = Executors.newFixedThreadPool(SIDE_BY_SIDE);

  private final Set<String> seen = ConcurrentHashMap.newKeySet();

  @Test
  @Timeout(value = 1, unit = TimeUnit.HOURS)
  void nobodyIsBilledTwiceAndEveryCallTellsTheTruth() throws Exception {
    Long only = Long.getLong("random.seed");
    long count = Long.getLong("random.seeds", Boolean.getBoolean("long") ? 192 : 8);
    List<Future<String>> runs = new ArrayList<>();
    (only == null ? LongStream.rangeClosed(1, count) : LongStream.of(only))
        .forEach(seed -> runs.add(threads.submit(() -> new Story(seed).violation())));

    List<String> violations = new ArrayList<>();
    for (Future<String> run : runs) {
      violations.add(run.get());
    }

    violations.removeIf(String::isEmpty);
    assertThat(violations.stream().limit(3)).as("%d stories failed", violations.size()).isEmpty();
    if (runs.size() >= ENOUGH_TO_MEET_ALL) {
      assertThat(seen)
          .as("what the stories met")
          .contains(
              "activation true",
              "activation false",
              "activation ActivationUnknownException",
              "activation NoHandshakeException",
              "removal true",
              "removal false",
              "removal ServerException",
              "removal StatusException",
              "link during a removal");
    }
  }

  /** One partner's calls, one after another. Between them, and at each look, time may pass. */
  private final class Story {
    private final long seed;
    private final Random random;
    private final ClientAndMock kit;
    private final MockPartner partner;
    private final int lagMillis;
    private final List<Athlete> athletes;
    private final List<String> log = new CopyOnWriteArrayList<>();
    private volatile Runnable duringTheCall = () -> {};

    Story(long seed) {
      this.seed = seed;
      random = new Random(seed * 0x9E3779B97F4A7C15L);
      kit = ClientAndMock.on(MOCK, settings -> settings.seed(seed).clockFrozen());
      partner = kit.partner();
      athletes = List.of(new Athlete(LINKED), new Athlete(pick(LINKED, ACTIVE, REMOVED)));
      lagMillis = pick(0, 1_000, SETTLE_MILLIS, random.nextInt(SETTLE_MILLIS));
      partner.eventListLag(Duration.ofMillis(lagMillis));
      pass(SETTLE_MILLIS + 1_000);
    }

    /** Empty if all went well. */
    String violation() {
      try (TredictClient client =
          kit.client().clock(partner.clock()).listener(this::afterARequest).build()) {
        for (int call = 0; call < CALLS; call++) {
          pass(pick(10, 10, 1_000, random.nextInt(SETTLE_MILLIS), SETTLE_MILLIS - 1));
          athletes.forEach(Athlete::checkAndMaybeLink);
          call(client);
        }
        finish(client);
        return "";
      } catch (AssertionError wrong) {
        return "seed %d, lag %d ms: %s%n%s%n%s"
            .formatted(seed, lagMillis, wrong.getMessage(), log, partner.requests());
      }
    }

    private void call(TredictClient client) {
      partner.clearFaults();
      boolean activation = random.nextInt(5) < 3;
      List<Athlete> chosen =
          random.nextInt(6) == 0 ? athletes : List.of(athletes.get(random.nextInt(4) / 3));
      chosen.forEach(athlete -> athlete.begin(activation));
      if (random.nextInt(8) == 0) {
        arm(partner.on(EVENT_LIST).times(pick(1, 1, 3)), /* mayTakeEffect= */ false);
      }
      duringTheCall = activation ? () -> {} : () -> chosen.forEach(Athlete::maybeLinkAtOnce);
      if (chosen.size() == 1) {
        Athlete athlete = chosen.get(0);
        athlete.ended(activation, callForOne(client, athlete, activation));
      } else {
        List<String> ids = chosen.stream().map(athlete -> athlete.id).toList();
        Object result =
            CallStyle.outcomeOf(
                () -> activation ? client.ensureAllActive(ids) : client.ensureAllRemoved(ids));
        for (Athlete athlete : chosen) {
          athlete.ended(
              activation,
              result instanceof Map<?, ?> all
                  ? CallStyle.valueOf((BulkOutcome) all.get(athlete.id))
                  : result);
        }
      }
    }

    private Object callForOne(TredictClient client, Athlete athlete, boolean activation) {
      if (random.nextInt(6) > 0 || (activation && kit.state(athlete.id) == ACTIVE)) {
        CallStyle style = pick(CallStyle.values());
        return activation
            ? style.ensureActive(client, athlete.id)
            : style.ensureRemoved(client, athlete.id);
      }
      // These two do not say whether they were needed.
      Consumer<String> plain = activation ? client::activateUser : client::removeUser;
      Object outcome =
          CallStyle.outcomeOf(
              () -> {
                plain.accept(athlete.id);
                return activation ? "done" : true;
              });
      return !activation && outcome instanceof UserNotFoundException ? false : outcome;
    }

    /** With no more faults, and after the settle time, every wish comes true. */
    private void finish(TredictClient client) {
      partner.clearFaults();
      duringTheCall = () -> {};
      pass(SETTLE_MILLIS);
      for (Athlete athlete : athletes) {
        athlete.checkAndMaybeLink();
        Object outcome = CallStyle.SINGLE.ensureRemoved(client, athlete.id);
        assertThat(outcome).as("the last removal").isInstanceOf(Boolean.class);
        assertThat(kit.state(athlete.id)).isEqualTo(REMOVED);
      }
    }

    private void afterARequest(TredictListener.Event event) {
      if (event.operation() == TredictListener.Operation.EVENT_LIST) {
        // A bulk call waits longer after each look, so the clock must not stand for many.
        boolean hurry = event.attempt() % 4 == 0;
        pass(hurry ? SETTLE_MILLIS : pick(0, 1_000, random.nextInt(SETTLE_MILLIS), SETTLE_MILLIS));
        duringTheCall.run();
      }
    }

    /** A 4xx comes only in place of the effect. */
    private void arm(FaultBuilder fault, boolean mayTakeEffect) {
      int status = pick(0, 0, 200, 302, 400, 401, 403, 404, 404, 405, 408, 429, 500, 502, 503, 504);
      boolean isPage = status == 200 || random.nextBoolean();
      int timing = mayTakeEffect && status / 100 != 4 ? random.nextInt(3) : 0;
      int latest = SETTLE_MILLIS - lagMillis;
      if (timing == 2 && latest > 0) {
        fault.lateBy(Duration.ofMillis(pick(latest, 1 + random.nextInt(latest))));
      } else if (timing > 0) {
        fault.afterEffect();
      }
      if (status == 0) {
        fault.drop();
      } else {
        fault.respond(status, answer -> answer.body(isPage ? "<html>Gateway</html>" : "No"));
      }
    }

    private void pass(int millis) {
      partner.clock().advance(Duration.ofMillis(millis));
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
      return choices[random.nextInt(choices.length)];
    }

    private final class Athlete {
      final String id;
      private int mostMonths;
      private int monthsBefore;
      private int requestsBefore;
      private int requestsWhenLastThere;
      private UserState stateBefore;

      /** From an activation that returned until the next removal is called. */
      private boolean promisedActive;

      /** How many requests the mock had had for this athlete when they linked during a removal. */
      private Integer requestsAtNewLink;

      Athlete(UserState state) {
        id = partner.addUser(state);
        mostMonths = months();
      }

      void checkAndMaybeLink() {
        assertThat(partner.findings()).extracting(Finding::kind).doesNotContain("activated-twice");
        assertThat(months()).as("months billed for %s", id).isLessThanOrEqualTo(mostMonths);
        if (promisedActive) {
          assertThat(kit.state(id)).as("%s, who was promised to be active", id).isEqualTo(ACTIVE);
        }
        if (kit.state(id) == REMOVED && random.nextInt(4) > 0) {
          link();
        }
      }

      void begin(boolean activation) {
        promisedActive &= activation;
        monthsBefore = months();
        stateBefore = kit.state(id);
        requestsBefore = requests().size();
        requestsWhenLastThere = stateBefore == REMOVED ? -1 : requestsBefore;
        requestsAtNewLink = null;
        for (int faults = pick(0, 0, 1, 1, 1, 2); faults > 0; faults--) {
          Operation operation = activation ? ACTIVATE_USER : REMOVE_USER;
          arm(partner.on(operation).forUser(id).once(), /* mayTakeEffect= */ true);
        }
      }

      /** Once the athlete has been removed after the running call's last request. */
      void maybeLinkAtOnce() {
        List<RecordedCall> sent = requests();
        boolean removed = kit.state(id) == REMOVED;
        if (!removed) {
          requestsWhenLastThere = sent.size();
        } else if (sent.size() == requestsBefore) {
          requestsWhenLastThere = -1;
        }
        // The request went before this look, and the athlete was still there at the look before it.
        boolean byThisCall =
            removed && sent.size() > requestsBefore && requestsWhenLastThere >= sent.size() - 1;
        if (byThisCall
            && requestsAtNewLink == null
            && sent.get(sent.size() - 1).status().orElse(0) / 100 != 4
            && random.nextBoolean()) {
          requestsAtNewLink = sent.size();
          seen.add("link during a removal");
          link();
        }
      }

      void ended(boolean activation, Object outcome) {
        String name =
            outcome instanceof Exception ? outcome.getClass().getSimpleName() : "" + outcome;
        seen.add((activation ? "activation " : "removal ") + name);
        log.add((activation ? "activate " : "remove ") + id + ": " + name);
        boolean returned = !(outcome instanceof Exception);
        if (activation) {
          promisedActive |= returned;
          // Any other outcome says that this call has billed nobody.
          boolean mayBill = outcome instanceof ActivationUnknownException || returned;
          mostMonths += mayBill && !outcome.equals(false) ? 1 : 0;
          assertThat(!returned || kit.state(id) == ACTIVE).as("active as promised").isTrue();
          assertThat(!outcome.equals(true) || months() > monthsBefore).as("activated").isTrue();
        } else if (requestsAtNewLink != null) {
          assertThat(requests()).as("no removal after a new link").hasSize(requestsAtNewLink);
        } else if (returned) {
          assertThat(kit.state(id)).as("after a removal").isNotEqualTo(ACTIVE);
          if (outcome.equals(true)) {
            assertThat(List.of(stateBefore != REMOVED, kit.state(id) == REMOVED))
                .as("removed by this call")
                .containsOnly(true);
          }
        }
      }

      private void link() {
        log.add("link " + id);
        kit.link(id);
      }

      private List<RecordedCall> requests() {
        return partner.requests().stream()
            .filter(call -> !call.isLate() && call.userId().equals(Optional.of(id)))
            .toList();
      }

      private int months() {
        return partner.user(id).monthsBilled();
      }
    }
  }
}
