package io.tredictkit.client.internal.input;

import static io.tredictkit.client.internal.generated.LandingQueryJson.SERIALIZED_NAME_AUTHORIZATION_CODE;
import static io.tredictkit.client.internal.generated.LandingQueryJson.SERIALIZED_NAME_ERROR;
import static io.tredictkit.client.internal.generated.LandingQueryJson.SERIALIZED_NAME_USER_ID;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Every value of Tredict's three parameters in a request to the landing page. */
public record LandingQuery(List<String> errors, List<String> codes, List<String> userIds) {
  public static LandingQuery of(Map<String, List<String>> query) {
    return new LandingQuery(
        values(query, SERIALIZED_NAME_ERROR),
        values(query, SERIALIZED_NAME_AUTHORIZATION_CODE),
        values(query, SERIALIZED_NAME_USER_ID));
  }

  public static Map<String, List<String>> decode(URI landingUri) {
    Map<String, List<String>> query = new HashMap<>();
    for (String pair : requireNonNullElse(landingUri.getRawQuery(), "").split("&", -1)) {
      String[] parts = pair.split("=", 2);
      query
          .computeIfAbsent(URLDecoder.decode(parts[0], UTF_8), name -> new ArrayList<>())
          .add(parts.length == 2 ? URLDecoder.decode(parts[1], UTF_8) : "");
    }
    return query;
  }

  /** Some web frameworks give null for a parameter with no "=". */
  private static List<String> values(Map<String, List<String>> query, String name) {
    return query.getOrDefault(name, List.of()).stream()
        .map(value -> requireNonNullElse(value, ""))
        .toList();
  }
}
