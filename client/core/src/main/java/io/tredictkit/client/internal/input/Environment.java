package io.tredictkit.client.internal.input;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The client's environment variables. A message names a variable, and never quotes its value. */
public record Environment(Map<String, String> variables) {
  public static final String BASE_URL = "TREDICT_BASE_URL";
  public static final String FORM_URL = "TREDICT_FORM_URL";
  public static final String CLIENT_ID = "TREDICT_CLIENT_ID";
  public static final String CLIENT_SECRET = "TREDICT_CLIENT_SECRET";

  public boolean has(String name) {
    return !get(name).isEmpty();
  }

  public void require(List<String> names) {
    List<String> missing = names.stream().filter(name -> !has(name)).toList();
    if (!missing.isEmpty()) {
      throw new IllegalStateException(
          "Missing or empty in the environment: " + String.join(", ", missing));
    }
  }

  /** Hands a variable that is set to a setter, and names it if the setter refuses. */
  public void read(String name, Consumer<String> setter) {
    if (has(name)) {
      try {
        setter.accept(get(name));
      } catch (IllegalArgumentException refused) {
        throw new IllegalStateException(name + ": " + refused.getMessage(), refused);
      }
    }
  }

  public String get(String name) {
    String value = variables.getOrDefault(name, "");
    if (value.indexOf('\uFFFD') >= 0) {
      throw new IllegalStateException(
          name + " has characters that this JVM cannot decode; start it in a UTF-8 locale");
    }
    // A secret that comes from a file, or from a .env saved on Windows, brings its line's end.
    return value.replaceFirst("[\r\n]+\\z", "");
  }
}
