package io.tredictkit.client;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.google.gson.annotations.JsonAdapter;
import io.tredictkit.client.internal.json.GsonDates;
import io.tredictkit.client.internal.json.JsonReading;
import io.tredictkit.client.internal.json.JsonWriting;
import io.tredictkit.client.internal.json.SavedJsonReader;
import java.time.Instant;
import java.util.Map;

/**
 * Write access that Tredict assigned to an athlete, and bills to you.
 *
 * @param months how many months were assigned
 * @param assignedAt when they were assigned, which need not match an activation date
 */
public record Assignment(int months, @JsonAdapter(GsonDates.class) Instant assignedAt) {
  /** Makes an assignment, such as for a test. */
  public Assignment {
    requireNonNull(assignedAt, "assignedAt is null");
  }

  @JsonValue
  Map<String, Object> toJackson() {
    return JsonWriting.tree(this);
  }

  @JsonCreator
  static Assignment fromJackson(Map<String, Object> tree) {
    return JsonReading.assignment(new SavedJsonReader(JsonWriting.text(tree)));
  }
}
