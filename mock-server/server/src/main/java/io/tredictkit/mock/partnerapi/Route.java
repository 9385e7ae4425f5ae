package io.tredictkit.mock.partnerapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.tredictkit.mock.partnerapi.generated.PartnerApi;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.input.TextRules;
import io.tredictkit.mock.sandbox.journal.Operation;
import io.tredictkit.mock.web.HttpRefusal;
import io.tredictkit.mock.web.KnownPaths;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.UriUtils;

/** The four routes, matched exactly on the raw path. */
enum Route {
  INIT_REGISTER_HANDSHAKE("GET", PartnerApi.PATH_INIT_REGISTER_HANDSHAKE),
  ACTIVATE_USER("GET", PartnerApi.PATH_ACTIVATE_USER),
  REMOVE_USER("DELETE", PartnerApi.PATH_REMOVE_USER),
  EVENT_LIST("GET", PartnerApi.PATH_EVENT_LIST);

  final Operation operation = Operation.valueOf(name());
  final String method;
  private final String template;
  private final String fixedPart;

  Route(String method, String template) {
    this.method = method;
    this.template = template;
    this.fixedPart = template.replace("/{userId}", "");
  }

  static @Nullable Route at(String rawPath) {
    for (Route route : values()) {
      if (route.matches(rawPath)) {
        return route;
      }
    }
    return null;
  }

  static List<String> labels() {
    return Arrays.stream(values()).map(route -> route.method + " " + route.template).toList();
  }

  /** The 404 for a path that is no route's. */
  static HttpRefusal unknown(String rawPath, KnownPaths knownPaths) {
    String cause = "no operation has this path";
    if (rawPath.contains("//")) {
      cause = "the path has a doubled slash, perhaps because your base URL ends in one";
    } else if (rawPath.endsWith("/") && at(rawPath.substring(0, rawPath.length() - 1)) != null) {
      cause = "the path has a trailing slash";
    }
    return knownPaths.refusal(
        rawPath, cause, labels().stream().collect(joining(", ", "there are ", "")));
  }

  /** Returns the athlete whom the path names, or refuses it as a bad parameter. */
  String userId(String rawPath) {
    String raw = rawUserId(rawPath);
    if (raw.isEmpty()) {
      throw Refusal.badInput("userId", "is missing from the path; check that its variable is set");
    }
    try {
      return TextRules.requireUserId(UriUtils.decode(raw, UTF_8));
    } catch (IllegalArgumentException e) {
      throw Refusal.badInput(
          "userId", "has a broken percent escape; send the id as you received it");
    }
  }

  /** For the journal and the faults, which see a call before its parameter is checked. */
  @Nullable String userIdIfWellFormed(String rawPath) {
    try {
      return operation.takesUserId() ? userId(rawPath) : null;
    } catch (Refusal malformed) {
      return null;
    }
  }

  /** Empty if the id is missing, which is a bad parameter and not an unknown route. */
  private String rawUserId(String rawPath) {
    return rawPath.substring(Math.min(rawPath.length(), fixedPart.length() + 1));
  }

  private boolean matches(String rawPath) {
    return rawPath.equals(fixedPart)
        || (operation.takesUserId()
            && rawPath.startsWith(fixedPart + "/")
            && !rawUserId(rawPath).contains("/"));
  }
}
