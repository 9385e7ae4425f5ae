package io.tredictkit.client.internal.json;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonDeserializationContext;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonIOException;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializationContext;
import com.google.gson.JsonSerializer;
import com.google.gson.JsonSyntaxException;
import java.lang.reflect.Type;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;

/**
 * Lets a user's {@link Gson} write a field that holds an {@link Instant}, or a list of them. A Gson
 * that has a format for them keeps it. An older one has none, and gets Tredict's.
 */
public final class GsonDates implements JsonSerializer<Object>, JsonDeserializer<Object> {
  @Override
  public JsonElement serialize(Object value, Type type, JsonSerializationContext gson) {
    if (value instanceof List<?> dates) {
      JsonArray json = new JsonArray();
      dates.forEach(date -> json.add(serialize(date, Instant.class, gson)));
      return json;
    }
    try {
      return gson.serialize(value, Instant.class);
    } catch (JsonIOException hasNoFormat) {
      return new JsonPrimitive(JsonWriting.date((Instant) value));
    }
  }

  @Override
  public Object deserialize(JsonElement json, Type type, JsonDeserializationContext gson) {
    if (type != Instant.class) {
      List<Object> dates = new ArrayList<>();
      json.getAsJsonArray().forEach(date -> dates.add(deserialize(date, Instant.class, gson)));
      return dates;
    }
    if (json.isJsonPrimitive()) {
      try {
        return Instant.parse(json.getAsString());
      } catch (DateTimeParseException notTredictsFormat) {
        // It may be in the format of the user's Gson.
      }
    }
    try {
      return gson.deserialize(json, Instant.class);
    } catch (JsonIOException hasNoFormat) {
      throw new JsonSyntaxException("Expected a date such as 2024-01-31T10:00:00Z", hasNoFormat);
    }
  }
}
