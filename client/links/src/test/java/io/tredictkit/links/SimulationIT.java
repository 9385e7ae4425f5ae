package io.tredictkit.links;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.OnlyInALongRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * {@code -Dsimulation.customers=100000} is the full run, and {@code -Dsimulation.seed} its first
 * seed.
 */
class SimulationIT {
  private static final Logger LOG = Logger.getLogger("io.tredictkit.links");

  @BeforeAll
  static void silenceTheReports() {
    LOG.setLevel(Level.OFF);
  }

  @AfterAll
  static void hearThemAgain() {
    LOG.setLevel(null);
  }

  @Test
  @Timeout(value = 2, unit = TimeUnit.HOURS)
  void nobodyIsBilledTwiceStaysBilledOrIsLost() throws Exception {
    assertThat(simulate(false))
        .containsKeys(
            "crashes",
            "pauses",
            "late effects",
            "429s",
            "forged ids",
            "cancellations",
            "reconnections",
            "misconfigured starts",
            "starts as another partner",
            "gateway pages",
            "gateway refusals",
            "failing listeners",
            "new logins",
            "dates before a handshake",
            "replaced athletes",
            "transfers",
            "erased");
  }

  @Test
  @Timeout(value = 2, unit = TimeUnit.HOURS)
  void nobodyIsRemovedWhilePayingOrStaysBilledPastTheirEnd() throws Exception {
    assertThat(simulate(true))
        .containsKeys(
            "crashes",
            "repeated states",
            "states out of order",
            "refused begins",
            "linked in vain",
            "paying and active",
            "renewed too late");
  }

  @Test
  @OnlyInALongRun
  void seedGivesTheSameRunEveryTime() throws Exception {
    assertThat(new World(7).run().counts).isEqualTo(new World(7).run().counts);
  }

  /** Returns how often each thing has happened. */
  private static Map<String, Integer> simulate(boolean withSubscriptions) throws Exception {
    int customers =
        Integer.getInteger("simulation.customers", Boolean.getBoolean("long") ? 3000 : 400);
    long first = Long.getLong("simulation.seed", 1);
    List<String> violations = new ArrayList<>();
    Map<String, Integer> counts = new TreeMap<>();
    for (long seed = first; seed < first + customers / World.CUSTOMERS; seed++) {
      World world = new World(seed, withSubscriptions).run();
      violations.addAll(world.violations);
      world.counts.forEach((what, count) -> counts.merge(what, count, Integer::sum));
    }
    System.out.println(customers + " customers: " + counts);

    assertThat(violations).isEmpty();
    assertThat(counts.get("activations")).isGreaterThan(customers / 2);
    return counts;
  }
}
