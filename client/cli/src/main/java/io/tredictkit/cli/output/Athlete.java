package io.tredictkit.cli.output;

import io.tredictkit.client.Assignment;
import io.tredictkit.client.EventList;
import io.tredictkit.client.UserEvents;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/**
 * One athlete in a line.
 *
 * @param since the time of the last activation or removal, or an empty text if there is none
 */
public record Athlete(String userId, String state, Object since, long monthsBilled) {
  public static Athlete in(EventList list, String userId) {
    UserEvents history = list.user(userId).orElse(new UserEvents(List.of(), List.of(), List.of()));
    List<Instant> changes = history.isActive() ? history.activationDates() : history.removalDates();
    return new Athlete(
        userId,
        State.of(list, userId).word(),
        changes.isEmpty() ? "" : Collections.max(changes),
        history.assignments().stream().mapToLong(Assignment::months).sum());
  }

  public static Table table(EventList list, Collection<String> userIds) {
    var table = new Table("userId", "state", "since", "monthsBilled");
    for (String userId : userIds) {
      Athlete athlete = in(list, userId);
      table.add(userId, athlete.state, athlete.since, athlete.monthsBilled);
    }
    return table;
  }
}
