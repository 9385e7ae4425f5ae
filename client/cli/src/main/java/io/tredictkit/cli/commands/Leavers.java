package io.tredictkit.cli.commands;

import io.tredictkit.cli.output.Money;
import io.tredictkit.cli.output.NextBills;
import io.tredictkit.cli.output.State;
import io.tredictkit.client.EventList;
import io.tredictkit.client.RemovalPlan;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The athletes in the file of {@code remove}. Those with a next bill come first, the soonest on
 * top, so that a removal under the rate limit saves the most.
 *
 * @param toSend those for whom Tredict is asked
 */
record Leavers(Map<String, State> states, Set<String> toSend, NextBills bills) {
  static Leavers of(EventList list, Set<String> userIds, RemovalPlan plan, @Nullable Money price) {
    NextBills bills = NextBills.of(list, plan.toRemove(), price);
    Set<String> toSend = new LinkedHashSet<>(bills.dates().keySet());
    toSend.addAll(plan.toRemove());
    Map<String, State> states = new LinkedHashMap<>();
    Stream.concat(bills.dates().keySet().stream(), userIds.stream())
        .forEachOrdered(userId -> states.put(userId, State.of(list, userId)));
    return new Leavers(states, toSend, bills);
  }
}
