package io.tredictkit.mock.partnerapi;

import io.tredictkit.mock.partnerapi.generated.AssignmentJson;
import io.tredictkit.mock.partnerapi.generated.UserEventsJson;
import io.tredictkit.mock.sandbox.athletes.AthleteSnapshot;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The event list, expanded one athlete at a time while it is written. */
final class EventListView extends AbstractMap<String, UserEventsJson> {
  private final List<AthleteSnapshot> athletes;

  EventListView(List<AthleteSnapshot> athletes) {
    this.athletes = athletes;
  }

  @Override
  public Set<Entry<String, UserEventsJson>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public Iterator<Entry<String, UserEventsJson>> iterator() {
        return athletes.stream().map(a -> Map.entry(a.profile().userId(), events(a))).iterator();
      }

      @Override
      public int size() {
        return athletes.size();
      }
    };
  }

  private static UserEventsJson events(AthleteSnapshot athlete) {
    List<AssignmentJson> assignments =
        athlete.assignments().stream().map(at -> new AssignmentJson(1, at)).toList();
    return new UserEventsJson()
        .activationDates(leftOutIfEmpty(athlete.activationDates()))
        .removalDates(leftOutIfEmpty(athlete.removalDates()))
        .assignments(leftOutIfEmpty(assignments));
  }

  private static <T> @Nullable List<T> leftOutIfEmpty(List<T> list) {
    return list.isEmpty() ? null : list;
  }
}
