package io.tredictkit.mock.partnerapi;

import io.tredictkit.mock.partnerapi.generated.AssignmentJson;
import io.tredictkit.mock.partnerapi.generated.UserEventsJson;
import io.tredictkit.mock.sandbox.athletes.AthleteSnapshot;
import io.tredictkit.mock.sandbox.athletes.Ledger;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The event list, expanded one athlete at a time while it is written. */
final class EventListView extends AbstractMap<String, UserEventsJson> {
  private final List<AthleteSnapshot> athletes;

  EventListView(List<AthleteSnapshot> athletes) {
    this.athletes = athletes;
  }

  /** The map's own would count, which works out every ledger. */
  @Override
  public boolean isEmpty() {
    return listed().findAny().isEmpty();
  }

  @Override
  public Set<Entry<String, UserEventsJson>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public Iterator<Entry<String, UserEventsJson>> iterator() {
        return listed().map(one -> Map.entry(one.getKey(), events(one.getValue()))).iterator();
      }

      @Override
      public int size() {
        return (int) listed().count();
      }
    };
  }

  private Stream<Entry<String, Ledger>> listed() {
    return athletes.stream()
        .filter(athlete -> !athlete.hasVanished())
        .map(athlete -> Map.entry(athlete.profile().userId(), athlete.ledger()))
        .filter(one -> one.getValue().isListed());
  }

  private static UserEventsJson events(Ledger athlete) {
    List<AssignmentJson> assignments =
        athlete.assignments().stream().map(a -> new AssignmentJson(a.months(), a.at())).toList();
    return new UserEventsJson()
        .activationDates(leftOutIfEmpty(athlete.activationDates()))
        .removalDates(leftOutIfEmpty(athlete.removalDates()))
        .assignments(leftOutIfEmpty(assignments));
  }

  private static <T> @Nullable List<T> leftOutIfEmpty(List<T> list) {
    return list.isEmpty() ? null : list;
  }
}
