package io.tredictkit.mock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URLEncoder;
import java.util.HashMap;
import java.util.Map;

/** Uses the English form for one code. It keeps its cookie and follows no redirect. */
final class Browser {
  static final String URL_ENCODED = "application/x-www-form-urlencoded";
  static final String PASSWORD = " long enough ";

  String code;
  String cookie = "other=1";

  private final RunningMock mock;

  Browser(RunningMock mock, String code) {
    this.mock = mock;
    this.code = code;
  }

  Reply open() {
    return mock.get("/register/?registerCode=" + code, "Cookie", cookie);
  }

  /** Registers a valid athlete, but for the given names and values. A null drops the field. */
  Reply register(String... changes) {
    var athlete =
        Map.of(
            "firstName", "Zoë",
            "lastName", "Müller",
            "email", "zoe@example.com",
            "password", PASSWORD,
            "gender", "diverse",
            "birthYear", "1990",
            "terms", "on");
    return post(athlete, changes);
  }

  Reply login(String email, String password) {
    return post(Map.of("action", "login"), "email", email, "password", password);
  }

  Reply press(String action) {
    return post(Map.of("action", action));
  }

  Reply acceptAs(String userId) {
    return post(Map.of("action", "accept", "as", userId));
  }

  private Reply post(Map<String, String> usual, String... changes) {
    var fields = new HashMap<>(usual);
    fields.put("registerCode", code);
    for (int i = 0; i < changes.length; i += 2) {
      fields.put(changes[i], changes[i + 1]);
    }
    String body =
        fields.entrySet().stream()
            .filter(field -> field.getValue() != null)
            .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
            .collect(joining("&"));
    Reply reply =
        mock.send("POST", "/register/", body, "Content-Type", URL_ENCODED, "Cookie", cookie);
    if (reply.header("Set-Cookie") != null) {
      cookie = reply.header("Set-Cookie").split(";", 2)[0];
    }
    return reply;
  }
}
