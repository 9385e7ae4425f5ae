package io.tredictkit.mock.junit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A JSON object of the control API, to be sent or as received. */
@SuppressWarnings("unchecked") // Its nested maps and lists are those of a JSON parser, or its own.
final class Json {
  private final Map<String, Object> fields;

  Json() {
    this(new LinkedHashMap<>());
  }

  Json(Object fields) {
    this.fields = (Map<String, Object>) fields;
  }

  static <E extends Enum<E>> E constant(Class<E> type, String wireName) {
    return Enum.valueOf(type, wireName.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  Map<String, Object> fields() {
    return fields;
  }

  /** Times, durations and addresses are sent as they print, which is what the mock reads. */
  Json put(String name, Object value) {
    requireNonNull(value, name + " is null");
    if (value instanceof Enum<?> constant) {
      fields.put(name, constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    } else {
      fields.put(
          name, value instanceof Number || value instanceof Boolean ? value : value.toString());
    }
    return this;
  }

  /** Returns the nested object of this name, which is added if it is missing. */
  Json within(String name) {
    return new Json(fields.computeIfAbsent(name, unused -> new LinkedHashMap<>()));
  }

  void append(String name, Json item) {
    ((List<Object>) fields.computeIfAbsent(name, unused -> new ArrayList<>())).add(item.fields);
  }

  boolean has(String name) {
    return fields.containsKey(name);
  }

  String text(String name) {
    return (String) required(name);
  }

  Optional<String> optionalText(String name) {
    return Optional.ofNullable((String) fields.get(name));
  }

  int integer(String name) {
    return ((Number) required(name)).intValue();
  }

  long longInteger(String name) {
    return ((Number) required(name)).longValue();
  }

  List<Json> list(String name) {
    return ((List<Object>) required(name)).stream().map(Json::new).toList();
  }

  private Object required(String name) {
    return requireNonNull(fields.get(name), "The mock's answer has no " + name);
  }
}
