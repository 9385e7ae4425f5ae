package io.tredictkit.mock.partnerapi;

import io.tredictkit.mock.partnerapi.generated.PartnerApi;
import io.tredictkit.mock.web.HttpRefusal;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.springframework.http.HttpStatus;

/** The four routes, matched exactly on the raw path. */
enum Operation {
  INIT_REGISTER_HANDSHAKE("GET", PartnerApi.PATH_INIT_REGISTER_HANDSHAKE),
  ACTIVATE_USER("GET", PartnerApi.PATH_ACTIVATE_USER),
  REMOVE_USER("DELETE", PartnerApi.PATH_REMOVE_USER),
  EVENT_LIST("GET", PartnerApi.PATH_EVENT_LIST);

  final String method;
  final boolean takesUserId;

  private final String template;
  private final String fixedPart;

  Operation(String method, String template) {
    this.method = method;
    this.template = template;
    this.fixedPart = template.replace("/{userId}", "");
    this.takesUserId = !fixedPart.equals(template);
  }

  /** Returns the operation at this path, or throws a 404 that says what is wrong with the path. */
  static Operation at(String rawPath) {
    for (Operation operation : values()) {
      if (operation.matches(rawPath)) {
        return operation;
      }
    }
    throw new HttpRefusal(HttpStatus.NOT_FOUND, whyUnknown(rawPath));
  }

  /** Empty if the id is missing, which is a bad parameter and not an unknown route. */
  String rawUserId(String rawPath) {
    return rawPath.substring(Math.min(rawPath.length(), fixedPart.length() + 1));
  }

  private boolean matches(String rawPath) {
    return rawPath.equals(fixedPart)
        || (takesUserId
            && rawPath.startsWith(fixedPart + "/")
            && !rawUserId(rawPath).contains("/"));
  }

  private static String whyUnknown(String rawPath) {
    if (rawPath.contains("//")) {
      return "the path has a doubled slash; if your base URL ends in a slash, remove that";
    }
    if (rawPath.endsWith("/")) {
      String trimmed = rawPath.substring(0, rawPath.length() - 1);
      if (Arrays.stream(values()).anyMatch(operation -> operation.matches(trimmed))) {
        return "the path has a trailing slash; remove it";
      }
    }
    return Arrays.stream(values())
        .map(operation -> operation.method + " " + operation.template)
        .collect(Collectors.joining(", ", "no operation has this path; there are ", ""));
  }
}
