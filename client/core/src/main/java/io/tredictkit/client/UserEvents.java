package io.tredictkit.client;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.google.gson.annotations.JsonAdapter;
import io.tredictkit.client.internal.billing.NextBill;
import io.tredictkit.client.internal.json.GsonDates;
import io.tredictkit.client.internal.json.JsonReading;
import io.tredictkit.client.internal.json.JsonWriting;
import io.tredictkit.client.internal.json.SavedJsonReader;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One athlete's history. Immutable; a list that the server left out is empty.
 *
 * @param activationDates when the athlete was activated
 * @param removalDates when the athlete was removed
 * @param assignments what was billed; add up {@link Assignment#months()} for the total
 */
public record UserEvents(
    @JsonAdapter(GsonDates.class) List<Instant> activationDates,
    @JsonAdapter(GsonDates.class) List<Instant> removalDates,
    List<Assignment> assignments) {

  /** Makes a history, such as for a test, from copies of the lists. */
  public UserEvents {
    activationDates = List.copyOf(requireNonNull(activationDates, "activationDates is null"));
    removalDates = List.copyOf(requireNonNull(removalDates, "removalDates is null"));
    assignments = List.copyOf(requireNonNull(assignments, "assignments is null"));
  }

  /** Returns whether there is an activation, and the latest is after the latest removal. */
  public boolean isActive() {
    return !activationDates.isEmpty()
        && (removalDates.isEmpty()
            || Collections.max(activationDates).isAfter(Collections.max(removalDates)));
  }

  /**
   * Estimates the first bill after {@code now}, in whole calendar months from the last one. Tredict
   * documents no schedule. It is empty unless the athlete is active.
   */
  public Optional<Instant> nextBillAfter(Instant now) {
    requireNonNull(now, "now is null");
    return isActive() ? Optional.of(NextBill.after(now, this)) : Optional.empty();
  }

  /** With the dates as text, since Jackson 2 needs a module for an Instant. */
  @JsonValue
  Map<String, Object> toJackson() {
    Map<String, Object> tree = new LinkedHashMap<>(JsonWriting.tree(this));
    tree.put("active", isActive());
    return tree;
  }

  @JsonCreator
  static UserEvents fromJackson(Map<String, Object> tree) {
    return JsonReading.userEvents(new SavedJsonReader(JsonWriting.text(tree)));
  }
}
