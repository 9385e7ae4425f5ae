package io.tredictkit.check.internal.rules;

import io.tredictkit.check.internal.story.Move;
import io.tredictkit.check.internal.story.Who;
import io.tredictkit.mock.junit.UserState;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** All that has happened in one story so far, oldest first, and its athletes' states by now. */
public record History(List<Deed> deeds, List<Call> calls, Map<String, UserState> athletes) {
  /** Without the customer's help. A restart happens to both customers. */
  public List<Deed> actsOf(Who who) {
    return deeds.stream()
        .filter(deed -> !deed.isHelp() && (deed.act().who() == who || deed.move() == Move.RESTART))
        .toList();
  }

  /** An athlete belongs to the last customer who has come back with their true callback. */
  public List<String> athletesOf(Who who) {
    return athletes.keySet().stream()
        .filter(id -> lastHandshake(id).filter(deed -> deed.act().who() == who).isPresent())
        .toList();
  }

  public List<String> activeAthletesOf(Who who) {
    return athletesOf(who).stream().filter(id -> athletes.get(id) == UserState.ACTIVE).toList();
  }

  public Optional<Deed> lastDeed(Predicate<Deed> wanted) {
    return last(deeds.stream().filter(wanted));
  }

  public Optional<Call> lastCall(Predicate<Call> wanted) {
    return last(calls.stream().filter(wanted));
  }

  public boolean has(Predicate<Deed> wanted) {
    return deeds.stream().anyMatch(wanted);
  }

  public boolean hasCall(Predicate<Call> wanted) {
    return calls.stream().anyMatch(wanted);
  }

  Optional<Deed> lastHandshake(String athlete) {
    return lastDeed(deed -> deed.move().finishes() && deed.athlete().equals(athlete));
  }

  long handshakesUntil(String athlete, Instant time) {
    return deeds.stream()
        .filter(deed -> deed.move().finishes() && deed.athlete().equals(athlete))
        .filter(deed -> !deed.at().isAfter(time))
        .count();
  }

  List<Call> calls(String athlete, Call.Kind kind) {
    return calls.stream().filter(c -> c.kind() == kind && c.athlete().equals(athlete)).toList();
  }

  private static <T> Optional<T> last(Stream<T> all) {
    return all.reduce((earlier, later) -> later);
  }
}
