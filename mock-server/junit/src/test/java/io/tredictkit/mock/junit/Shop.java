package io.tredictkit.mock.junit;

import static io.tredictkit.mock.junit.Api.value;

import java.net.URI;
import java.net.http.HttpResponse;
import java.time.Duration;

/** A small partner backend for one customer, which can be built with one mistake. */
final class Shop {
  enum Mistake {
    NONE,
    NO_ACTIVATION,
    BLIND_RETRY,
    REUSABLE_CALLBACK,
    NO_CODE_CHECK,
    NO_BACKOFF
  }

  private static final int ATTEMPTS = 12;

  private final Api api;
  private final Mistake mistake;
  private String expectedCode;

  Shop(MockPartner partner, Mistake mistake) {
    this.api = new Api(partner);
    this.mistake = mistake;
  }

  /** The customer presses "connect". Returns where the browser is sent. */
  URI connect() throws Exception {
    String handshake = get("init-register-handshake").body();
    expectedCode = value(handshake, "authorizationCode");
    return api.form(handshake);
  }

  /** The browser opens the landing page. */
  void land(URI callback) throws Exception {
    boolean verified =
        expectedCode != null && expectedCode.equals(value(callback, "authorizationCode"));
    if (!verified && mistake != Mistake.NO_CODE_CHECK) {
      return;
    }
    if (mistake != Mistake.REUSABLE_CALLBACK) {
      expectedCode = null;
    }
    if (mistake != Mistake.NO_ACTIVATION) {
      activate(value(callback, "userId"));
    }
  }

  private void activate(String userId) throws Exception {
    while (get("activate-user/" + userId).statusCode() >= 500) {
      if (mistake != Mistake.BLIND_RETRY
          && get("event-list").body().contains(userId + "\":{\"activationDates")) {
        return;
      }
    }
  }

  /** It waits by moving the clock that it shares with the mock. */
  private HttpResponse<String> get(String path) throws Exception {
    HttpResponse<String> answer = api.send("GET", path);
    for (int attempt = 1; answer.statusCode() == 429 && attempt < ATTEMPTS; attempt++) {
      if (mistake != Mistake.NO_BACKOFF) {
        long seconds = answer.headers().firstValueAsLong("Retry-After").orElseThrow();
        api.partner().clock().advance(Duration.ofSeconds(seconds));
      }
      answer = api.send("GET", path);
    }
    return answer;
  }
}
