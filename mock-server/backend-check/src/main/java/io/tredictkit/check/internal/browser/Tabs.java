package io.tredictkit.check.internal.browser;

import io.tredictkit.check.internal.browser.tab.Profile;
import io.tredictkit.check.internal.browser.tab.Tab;
import io.tredictkit.check.internal.browser.tab.Threads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A customer's tabs. The first stays open between actions; any other closes after its own. */
final class Tabs {
  /** A tab and its way out. The tab itself is opened on first use, on the action's thread. */
  final class Slot {
    private final Network network;
    private @Nullable Tab tab;

    private Slot(Network network) {
      this.network = network;
    }

    Tab tab() {
      if (tab == null) {
        tab = profile.newTab(network);
      }
      return tab;
    }

    private void close() {
      network.close();
      if (tab != null) {
        Threads.POOL.execute(tab::close);
      }
    }
  }

  private final Profile profile;
  private final Function<Activity, Network> newNetwork;
  private final List<Network> networks = new ArrayList<>();
  private final Map<Slot, Activity> busy = new HashMap<>();
  private @Nullable Slot first;
  private boolean closed;

  Tabs(Profile profile, Function<Activity, Network> newNetwork) {
    this.profile = profile;
    this.newNetwork = newNetwork;
  }

  /** Empty once the browser is closed. */
  synchronized Optional<Slot> take(Activity activity) {
    if (closed) {
      return Optional.empty();
    }
    Slot slot = first;
    if (slot == null || busy.containsKey(slot)) {
      slot = new Slot(newNetwork.apply(activity));
      networks.add(slot.network);
    }
    first = first == null ? slot : first;
    slot.network.reportTo(activity);
    busy.put(slot, activity);
    return Optional.of(slot);
  }

  synchronized void giveBack(Slot slot) {
    busy.remove(slot);
    if (!slot.equals(first)) {
      slot.close();
    }
  }

  synchronized Duration keptWaiting() {
    return busy.values().stream()
        .map(Activity::keptWaiting)
        .max(Comparator.naturalOrder())
        .orElse(Duration.ZERO);
  }

  /** A tab that is in use closes when its action ends. */
  synchronized void rest() {
    if (first != null && !busy.containsKey(first)) {
      first.close();
    }
    first = null;
  }

  synchronized void close() {
    closed = true;
    networks.forEach(Network::disconnect);
    rest();
    profile.close();
  }
}
