package io.tredictkit.contracts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A contract file, in the part of Spring Cloud Contract's YAML that the kit uses. Any other key is
 * refused, so that {@link Comparison} cannot overlook a demand, and no contract is {@code ignored}.
 * The keys that are passed over here only choose between stubs.
 *
 * @param name the file's name without its ending
 * @param basis the file's folder
 */
@JsonIgnoreProperties("priority")
record Contract(
    String name,
    Basis basis,
    String description,
    Metadata metadata,
    Request request,
    Response response) {

  /** The secret of every partner in the contracts. */
  static final String SECRET = "demo-secret";

  enum Basis {
    DOCUMENTED,
    ASSUMED
  }

  /** {@code live} allows {@link ServiceCheck} to send the request to a real service. */
  record Metadata(boolean live, Given given) {
    Metadata {
      given = requireNonNullElse(given, Given.NOTHING);
    }
  }

  /** The mock's state before the request, in the order in which it is set up. */
  record Given(
      Map<String, Object> partner,
      Map<String, Object> eventList,
      List<String> closed,
      int handshakes,
      Map<String, Object> fault,
      @Nullable String advance) {
    static final Given NOTHING = new Given(Map.of(), Map.of(), List.of(), 0, Map.of(), null);
  }

  @JsonIgnoreProperties("matchers")
  record Request(
      String method,
      String urlPath,
      Map<String, String> queryParameters,
      Map<String, String> headers,
      @Nullable String body) {

    /** The decoded {@code clientId:clientSecret}, or nothing. */
    String credentials() {
      String header = headers.getOrDefault("Authorization", "").replaceFirst("^Basic ", "");
      return new String(Base64.getDecoder().decode(header), UTF_8);
    }

    /** The {@code userId}, in the operations that take one. */
    String lastSegment() {
      return urlPath.substring(urlPath.lastIndexOf('/') + 1);
    }
  }

  record Response(
      int status, Map<String, String> headers, @Nullable JsonNode body, Matchers matchers) {
    Response {
      matchers = requireNonNullElse(matchers, new Matchers(List.of(), List.of()));
    }

    boolean isJson() {
      return body != null && body.isContainerNode();
    }

    /** What the contract's stub answers. */
    Answer example() {
      return new Answer(
          status, headers, body == null ? "" : isJson() ? body.toString() : body.asText());
    }
  }

  record Matchers(List<HeaderMatcher> headers, List<BodyMatcher> body) {}

  record HeaderMatcher(String key, String regex) {}

  /** A regular expression for the values at a JSON path or, with no path, for the whole body. */
  record BodyMatcher(@Nullable String path, String type, String value) {
    BodyMatcher {
      if (!"by_regex".equals(type)) {
        throw new IllegalArgumentException("the type of a body matcher must be by_regex");
      }
    }
  }

  Contract {
    requireNonNull(description, "description is missing");
    requireNonNull(request, "request is missing");
    requireNonNull(response, "response is missing");
    metadata = requireNonNullElse(metadata, new Metadata(false, Given.NOTHING));
  }

  @Override
  public String toString() {
    return name;
  }
}
