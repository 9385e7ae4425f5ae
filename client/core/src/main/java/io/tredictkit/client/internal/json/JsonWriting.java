package io.tredictkit.client.internal.json;

import static io.tredictkit.client.internal.generated.AssignmentJson.SERIALIZED_NAME_ASSIGNED_AT;
import static io.tredictkit.client.internal.generated.AssignmentJson.SERIALIZED_NAME_MONTHS;
import static io.tredictkit.client.internal.generated.UserEventsJson.SERIALIZED_NAME_ACTIVATION_DATES;
import static io.tredictkit.client.internal.generated.UserEventsJson.SERIALIZED_NAME_ASSIGNMENTS;
import static io.tredictkit.client.internal.generated.UserEventsJson.SERIALIZED_NAME_REMOVAL_DATES;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import io.tredictkit.client.Assignment;
import io.tredictkit.client.EventList;
import io.tredictkit.client.UserEvents;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** Writes the public types in Tredict's format. A tree is made of maps, lists, text and numbers. */
public final class JsonWriting {
  private static final Gson GSON = new GsonBuilder().disableHtmlEscaping().create();
  private static final DateTimeFormatter MILLIS =
      new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

  private JsonWriting() {}

  /** One athlete at a time, since the tree of a whole list is several times its size. */
  public static String eventList(EventList list) {
    StringJoiner json = new StringJoiner(",", "{", "}");
    list.users()
        .forEach(
            (userId, events) -> {
              Map<String, List<?>> lists = tree(events);
              lists.values().removeIf(List::isEmpty);
              json.add(text(userId) + ":" + text(lists));
            });
    return json.toString();
  }

  public static Map<String, List<?>> tree(UserEvents events) {
    Map<String, List<?>> tree = new LinkedHashMap<>();
    tree.put(SERIALIZED_NAME_ACTIVATION_DATES, dates(events.activationDates()));
    tree.put(SERIALIZED_NAME_REMOVAL_DATES, dates(events.removalDates()));
    tree.put(
        SERIALIZED_NAME_ASSIGNMENTS, events.assignments().stream().map(JsonWriting::tree).toList());
    return tree;
  }

  public static Map<String, Object> tree(Assignment assignment) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put(SERIALIZED_NAME_MONTHS, assignment.months());
    tree.put(SERIALIZED_NAME_ASSIGNED_AT, date(assignment.assignedAt()));
    return tree;
  }

  public static String text(Object tree) {
    return GSON.toJson(tree);
  }

  /** With milliseconds as Tredict writes it, and with more digits only if the date has them. */
  static String date(Instant date) {
    return date.equals(date.truncatedTo(ChronoUnit.MILLIS)) ? MILLIS.format(date) : date.toString();
  }

  private static List<String> dates(List<Instant> dates) {
    return dates.stream().map(JsonWriting::date).toList();
  }
}
