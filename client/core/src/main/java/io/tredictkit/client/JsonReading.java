package io.tredictkit.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.Strictness;
import com.google.gson.TypeAdapter;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import io.tredictkit.client.internal.AssignmentJson;
import io.tredictkit.client.internal.HandshakeJson;
import io.tredictkit.client.internal.PartnerApi;
import io.tredictkit.client.internal.UserEventsJson;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/** Reads the body of a 200 into the public types. Unknown fields pass; wrong ones do not. */
final class ResponseBodies {
  private static final Gson GSON =
      new GsonBuilder()
          .registerTypeAdapter(String.class, scalar(JsonToken.STRING, text -> text))
          .registerTypeAdapter(Integer.class, scalar(JsonToken.NUMBER, Integer::valueOf))
          .registerTypeAdapter(
              Instant.class, scalar(JsonToken.STRING, t -> OffsetDateTime.parse(t).toInstant()))
          .create();

  private ResponseBodies() {}

  static Handshake handshake(Buffer body) {
    HandshakeJson json = parse(body, PartnerApi.initRegisterHandshakeBody());
    return new Handshake(
        required(json.getRegisterCode(), HandshakeJson.SERIALIZED_NAME_REGISTER_CODE),
        required(json.getAuthorizationCode(), HandshakeJson.SERIALIZED_NAME_AUTHORIZATION_CODE),
        required(json.getExpiresAt(), HandshakeJson.SERIALIZED_NAME_EXPIRES_AT));
  }

  static EventList eventList(Buffer body) {
    Map<String, UserEvents> users = new LinkedHashMap<>();
    parse(body, PartnerApi.eventListBody())
        .forEach((id, json) -> users.put(id, userEvents(required(json, "an athlete's entry"))));
    return new EventList(users);
  }

  private static UserEvents userEvents(UserEventsJson json) {
    return new UserEvents(
        list(json.getActivationDates(), UserEventsJson.SERIALIZED_NAME_ACTIVATION_DATES),
        list(json.getRemovalDates(), UserEventsJson.SERIALIZED_NAME_REMOVAL_DATES),
        list(json.getAssignments(), UserEventsJson.SERIALIZED_NAME_ASSIGNMENTS).stream()
            .map(ResponseBodies::assignment)
            .toList());
  }

  private static Assignment assignment(AssignmentJson json) {
    return new Assignment(
        required(json.getMonths(), AssignmentJson.SERIALIZED_NAME_MONTHS),
        required(json.getAssignedAt(), AssignmentJson.SERIALIZED_NAME_ASSIGNED_AT));
  }

  private static <T> T parse(Buffer body, TypeToken<T> type) {
    JsonReader reader = new JsonReader(new InputStreamReader(body.inputStream(), UTF_8));
    reader.setStrictness(Strictness.STRICT);
    try {
      // Gson alone would take [] for an empty map, and null or nothing for null.
      if (reader.peek() == JsonToken.BEGIN_OBJECT) {
        T value = GSON.getAdapter(type).read(reader);
        if (reader.peek() == JsonToken.END_DOCUMENT) {
          return value;
        }
      }
    } catch (IOException | JsonParseException | DateTimeException | NumberFormatException e) {
      // The cause is dropped, because its message may quote an authorizationCode.
      String path = reader.getPreviousPath();
      if (!path.equals("$")) {
        throw new InvalidResponseException("the JSON is broken or has a wrong type near " + path);
      }
    }
    throw new InvalidResponseException("the body is not one JSON object");
  }

  private static <T> T required(@Nullable T value, String name) {
    if (value == null || "".equals(value)) {
      throw new InvalidResponseException(name + " is missing or empty");
    }
    return value;
  }

  private static <T> List<T> list(@Nullable List<T> values, String name) {
    String entry = "an entry of " + name;
    return values == null ? List.of() : values.stream().map(v -> required(v, entry)).toList();
  }

  /** Gson's own adapters would read {@code true} as a string and {@code "1"} as a number. */
  private static <T> TypeAdapter<T> scalar(JsonToken expected, Function<String, T> convert) {
    return new TypeAdapter<T>() {
      @Override
      public T read(JsonReader reader) throws IOException {
        if (reader.peek() != expected) {
          throw new JsonParseException("expected " + expected);
        }
        return convert.apply(reader.nextString());
      }

      @Override
      public void write(JsonWriter writer, T value) {
        throw new UnsupportedOperationException("No request has a body");
      }
    }.nullSafe();
  }
}
