package io.tredictkit.bench;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.util.Collections;

/** A partner on the mock, driven as a test in any language would drive it. */
record Partner(Http mock, String clientId) {
  /**
   * Each of its {@code athletes} has been billed for twelve months. Its rate limit is on and counts
   * each call, but no run reaches it.
   */
  Partner create(int athletes) throws IOException {
    String athlete = "{\"state\":\"active\",\"since\":\"2025-01-01\"}";
    String settings =
        """
        {"clientId": "%s", "clientSecret": "%s", "users": [%s],
         "clock": {"now": "2025-12-15T00:00:00Z"},
         "rateLimit": {"enabled": true, "requests": 1000000000, "per": "1m"}}"""
            .formatted(
                clientId, Http.SECRET, String.join(",", Collections.nCopies(athletes, athlete)));
    mock.post("/_mock/partners", settings, HttpURLConnection.HTTP_CREATED);
    return this;
  }

  /** Returns the registerCode. */
  String handshake() throws IOException {
    return Http.field(get(Http.HANDSHAKE), "registerCode");
  }

  /** Links a new athlete, and returns the userId. */
  String complete(String registerCode) throws IOException {
    String path = "/_mock/handshakes/" + registerCode + "/complete";
    return Http.field(mock.post(path, "{}", HttpURLConnection.HTTP_OK), "userId");
  }

  void activate(String userId) throws IOException {
    get("/user/partner/activate-user/" + userId);
  }

  String eventList() throws IOException {
    return get("/user/partner/event-list");
  }

  private String get(String path) throws IOException {
    return mock.get(path, Http.authorization(clientId));
  }
}
