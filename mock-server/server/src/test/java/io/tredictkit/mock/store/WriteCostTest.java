package io.tredictkit.mock.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.mock.sandbox.Sandbox;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.athletes.AthleteState;
import io.tredictkit.mock.sandbox.athletes.NewAthlete;
import io.tredictkit.mock.sandbox.clock.ClockMove;
import io.tredictkit.mock.sandbox.handshakes.Handshake;
import io.tredictkit.mock.sandbox.handshakes.Outcome;
import io.tredictkit.mock.sandbox.lifecycle.NewPartner;
import io.tredictkit.mock.sandbox.partner.Assumption;
import io.tredictkit.mock.sandbox.partner.Assumptions;
import io.tredictkit.mock.sandbox.partner.Partner;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.commons.support.ReflectionSupport;
import org.sqlite.ProgressHandler;

/** Counts the steps of SQLite's virtual machine, which grow with every row that it looks at. */
class WriteCostTest {
  @TempDir private Path temp;

  @Test
  void writesCostTheSameInASmallStoreAndInALargeOne() throws Exception {
    Map<String, Long> small = costs("small", 20);
    Map<String, Long> large = costs("large", 20_000);

    assertThat(small.values()).allMatch(steps -> steps > 0);
    assertThat(large).isEqualTo(small);
  }

  @Test
  void handshakeThatIsForgottenLeavesTheStoreToo() throws Exception {
    SqliteStore.Opened opened = SqliteStore.open(temp);
    List<String> codes;
    try (SqliteStore store = opened.store()) {
      // Written without waiting for the disk, which is not what this is about.
      database(store).update("PRAGMA synchronous = OFF");
      Sandbox sandbox = new Sandboxes(InstantSource.system(), store).create(setup("acme", 0));
      codes =
          Stream.generate(() -> sandbox.calls().initHandshake().registerCode())
              .limit(100_001)
              .toList();
    }

    opened = SqliteStore.open(temp);
    opened.store().close();
    assertThat(opened.sandboxes().get(0).handshakes().stream().map(Handshake::registerCode))
        .isEqualTo(codes.subList(1, 100_001));
  }

  private Map<String, Long> costs(String name, int size) throws Exception {
    try (SqliteStore store = SqliteStore.open(temp.resolve(name)).store()) {
      Sandboxes sandboxes =
          new Sandboxes(InstantSource.fixed(Instant.parse("2030-01-01T00:00:00Z")), store);
      Sandbox big = sandboxes.create(setup("big", size));
      Sandbox little = sandboxes.create(setup("a-little-one", 1));
      big.patch(WriteCostTest::billingRepeats, false);
      for (int i = 0; i < size / 10; i++) {
        big.calls().initHandshake();
        big.calls().activate("u0");
      }
      String code = big.calls().initHandshake().registerCode();

      Map<String, Runnable> writes = new LinkedHashMap<>();
      writes.put("handshake", big.calls()::initHandshake);
      writes.put("link", () -> sandboxes.onboarding(code).complete("new", Outcome.LINKED));
      writes.put("activate", () -> big.calls().activate("new"));
      writes.put("activate after a long history", () -> big.calls().activate("u0"));
      writes.put("remove", () -> big.calls().remove("u0"));
      writes.put("close", () -> big.closeAccount("u1"));
      writes.put("clock", () -> big.changeClock(ClockMove.NONE, true));
      writes.put("patch", () -> big.patch(partner -> partner, true));
      writes.put("reset another partner", little::reset);
      writes.put("delete another partner", () -> sandboxes.delete("a-little-one"));

      Steps steps = new Steps();
      ProgressHandler.setHandler((Connection) field(database(store), "connection"), 1, steps);
      Map<String, Long> costs = new LinkedHashMap<>();
      writes.forEach(
          (write, action) -> {
            steps.count = 0;
            action.run();
            costs.put(write, steps.count);
          });
      return costs;
    }
  }

  private static final class Steps extends ProgressHandler {
    long count;

    @Override
    protected int progress() {
      count++;
      return 0;
    }
  }

  private static Partner billingRepeats(Partner p) {
    var repeats = Assumptions.DEFAULT.with(Assumption.REPEAT_ACTIVATION_BILLS, true);
    return new Partner(p.clientId(), p.clientSecret(), p.name(), null, p.rateLimit(), repeats);
  }

  private static NewPartner setup(String clientId, int athletes) {
    List<NewAthlete> users =
        IntStream.range(0, athletes)
            .mapToObj(
                i -> new NewAthlete("u" + i, null, null, null, null, AthleteState.ACTIVE, null))
            .toList();
    return new NewPartner(Partner.withDefaults(clientId), 1L, null, true, users);
  }

  private static Database database(SqliteStore store) throws Exception {
    return (Database) field(store, "database");
  }

  private static Object field(Object owner, String name) throws Exception {
    return ReflectionSupport.tryToReadFieldValue(owner.getClass().getDeclaredField(name), owner)
        .get();
  }
}
