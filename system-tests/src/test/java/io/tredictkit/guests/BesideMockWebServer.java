package io.tredictkit.guests;

import io.tredictkit.client.TredictClient;
import java.io.Closeable;

/** {@link Onboarding} after a call to MockWebServer 4, which this module does not have itself. */
public final class BesideMockWebServer {
  private BesideMockWebServer() {}

  public static void main(String[] args) throws Exception {
    Class<?> servers = Class.forName("okhttp3.mockwebserver.MockWebServer");
    Class<?> responses = Class.forName("okhttp3.mockwebserver.MockResponse");
    try (Closeable server = (Closeable) servers.getConstructor().newInstance()) {
      servers
          .getMethod("enqueue", responses)
          .invoke(server, responses.getConstructor().newInstance());
      String url = servers.getMethod("url", String.class).invoke(server, "/").toString();
      try (var client = TredictClient.builder().baseUrl(url).credentials("a", "b").build()) {
        client.removeUser("u1");
      }
    }
    Onboarding.main(args);
  }
}
