package io.tredictkit.client.internal.json;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.TypeAdapter;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import io.tredictkit.client.Assignment;
import io.tredictkit.client.EventList;
import io.tredictkit.client.Handshake;
import io.tredictkit.client.UserEvents;
import io.tredictkit.client.internal.generated.AssignmentJson;
import io.tredictkit.client.internal.generated.HandshakeJson;
import io.tredictkit.client.internal.generated.PartnerApi;
import io.tredictkit.client.internal.generated.UserEventsJson;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads Tredict's JSON into the public types. Unknown fields pass; wrong ones are an {@link
 * IllegalArgumentException} that says where. It uses nothing newer than Gson 2.9.
 */
public final class JsonReading {
  private static final Gson GSON =
      new GsonBuilder()
          .registerTypeAdapter(String.class, scalar("a string", JsonToken.STRING, text -> text))
          .registerTypeAdapter(
              Integer.class,
              scalar("a whole number, such as 1", JsonToken.NUMBER, Integer::valueOf))
          .registerTypeAdapter(
              Instant.class,
              scalar(
                  "a date with a zone, such as 2024-01-31T23:30:00.000Z",
                  JsonToken.STRING,
                  Dates::parse))
          .registerTypeAdapter(PartnerApi.eventListBody().getType(), adapter(JsonReading::byId))
          .create();

  private JsonReading() {}

  public static Handshake handshake(JsonReader reader) {
    HandshakeJson json = parse(reader, PartnerApi.initRegisterHandshakeBody());
    return new Handshake(
        required(json.getRegisterCode(), HandshakeJson.SERIALIZED_NAME_REGISTER_CODE),
        required(json.getAuthorizationCode(), HandshakeJson.SERIALIZED_NAME_AUTHORIZATION_CODE),
        required(json.getExpiresAt(), HandshakeJson.SERIALIZED_NAME_EXPIRES_AT));
  }

  public static EventList eventList(JsonReader reader) {
    Map<String, UserEvents> users = new LinkedHashMap<>();
    parse(reader, PartnerApi.eventListBody())
        .forEach(
            (id, json) -> {
              try {
                users.put(id, userEvents(required(json, "the entry")));
              } catch (IllegalArgumentException wrong) {
                throw new IllegalArgumentException(
                    wrong.getMessage() + " for athlete " + id, wrong);
              }
            });
    return new EventList(users);
  }

  public static UserEvents userEvents(JsonReader reader) {
    return userEvents(parse(reader, TypeToken.get(UserEventsJson.class)));
  }

  private static UserEvents userEvents(UserEventsJson json) {
    return new UserEvents(
        list(json.getActivationDates(), UserEventsJson.SERIALIZED_NAME_ACTIVATION_DATES),
        list(json.getRemovalDates(), UserEventsJson.SERIALIZED_NAME_REMOVAL_DATES),
        list(json.getAssignments(), UserEventsJson.SERIALIZED_NAME_ASSIGNMENTS).stream()
            .map(JsonReading::assignment)
            .toList());
  }

  public static Assignment assignment(JsonReader reader) {
    return assignment(parse(reader, TypeToken.get(AssignmentJson.class)));
  }

  private static Assignment assignment(AssignmentJson json) {
    return new Assignment(
        required(json.getMonths(), AssignmentJson.SERIALIZED_NAME_MONTHS),
        required(json.getAssignedAt(), AssignmentJson.SERIALIZED_NAME_ASSIGNED_AT));
  }

  private static <T> T parse(JsonReader reader, TypeToken<T> type) {
    try {
      // Gson alone would take [] for an empty map, and null or nothing for null.
      if (reader.peek() == JsonToken.BEGIN_OBJECT) {
        // Through the adapter, because Gson.fromJson would make the reader lenient.
        T value = GSON.getAdapter(type).read(reader);
        if (reader.peek() == JsonToken.END_DOCUMENT) {
          return value;
        }
      }
    } catch (IOException | JsonParseException e) {
      // The cause is dropped, because its message may quote an authorizationCode.
      String path = reader.getPreviousPath();
      if (!path.equals("$")) {
        throw new IllegalArgumentException("the JSON is broken or has a wrong type near " + path);
      }
    }
    throw new IllegalArgumentException("the text is not one JSON object");
  }

  private static <T> T required(@Nullable T value, String name) {
    if (value == null || "".equals(value)) {
      throw new IllegalArgumentException(name + " is missing or empty");
    }
    return value;
  }

  private static <T> List<T> list(@Nullable List<T> values, String name) {
    String entry = "an entry of " + name;
    return values == null ? List.of() : values.stream().map(v -> required(v, entry)).toList();
  }

  /** In older versions, Gson's own adapter for maps leaves the id out of an error's path. */
  private static Map<String, UserEventsJson> byId(JsonReader reader) throws IOException {
    TypeAdapter<UserEventsJson> entry = GSON.getAdapter(UserEventsJson.class);
    Map<String, UserEventsJson> entries = new LinkedHashMap<>();
    reader.beginObject();
    while (reader.hasNext()) {
      String id = reader.nextName();
      if (entries.containsKey(id)) {
        throw new IllegalArgumentException("the list repeats the id " + id);
      }
      entries.put(id, entry.read(reader));
    }
    reader.endObject();
    return entries;
  }

  /** Gson's own adapters would read {@code true} as a string and {@code "1"} as a number. */
  private static <T> TypeAdapter<T> scalar(
      String description, JsonToken token, Function<String, T> convert) {
    return adapter(
        reader -> {
          if (reader.peek() != token) {
            throw wrongValue(reader.getPath(), description);
          }
          try {
            return convert.apply(reader.nextString());
          } catch (DateTimeException | NumberFormatException e) {
            throw wrongValue(reader.getPreviousPath(), description);
          }
        });
  }

  /** Without the value, which may be an authorizationCode. */
  private static IllegalArgumentException wrongValue(String path, String description) {
    return new IllegalArgumentException("the value at " + path + " must be " + description);
  }

  private static <T> TypeAdapter<T> adapter(ValueReader<T> value) {
    return new TypeAdapter<T>() {
      @Override
      public T read(JsonReader reader) throws IOException {
        return value.read(reader);
      }

      @Override
      public void write(JsonWriter writer, T value) {
        throw new UnsupportedOperationException("No request has a body");
      }
    }.nullSafe();
  }

  private interface ValueReader<T> {
    T read(JsonReader reader) throws IOException;
  }
}
