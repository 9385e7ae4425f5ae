package io.tredictkit.check;

import static io.tredictkit.check.Habit.PAUSES_FOR_AN_HOUR_AFTER_A_429;
import static io.tredictkit.check.Mistake.LIBRARY_RESENDS;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tredictkit.testing.RunningMock;
import java.io.IOException;
import java.net.URI;
import java.util.Set;
import org.apache.http.Header;
import org.apache.http.client.methods.RequestBuilder;
import org.apache.http.impl.NoConnectionReuseStrategy;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClients;
import org.apache.http.util.EntityUtils;

/** How the tests' backend calls the Partner API. */
final class TredictCalls implements AutoCloseable {
  static final int NO_ANSWER = 0;

  record Answer(int status, String body, int retryAfter) {
    JsonObject json() {
      return JsonParser.parseString(body).getAsJsonObject();
    }
  }

  final URI baseUrl;
  private final String authorization;
  private final Set<Switch> switches;
  private final CloseableHttpClient http;
  private volatile boolean paused;

  TredictCalls(URI baseUrl, String clientId, String secret, Set<Switch> switches) {
    this.baseUrl = baseUrl;
    this.authorization = RunningMock.basic(clientId, secret);
    this.switches = switches;
    var client =
        HttpClients.custom()
            .setConnectionReuseStrategy(NoConnectionReuseStrategy.INSTANCE)
            .setMaxConnPerRoute(20);
    http = (switches.contains(LIBRARY_RESENDS) ? client : client.disableAutomaticRetries()).build();
  }

  Answer send(String method, String operation) {
    if (paused) {
      return new Answer(429, "", 3_600);
    }
    var request =
        RequestBuilder.create(method)
            .setUri(baseUrl + "/user/partner/" + operation)
            .setHeader("Authorization", authorization);
    try (var response = http.execute(request.build())) {
      int status = response.getStatusLine().getStatusCode();
      paused |= status == 429 && switches.contains(PAUSES_FOR_AN_HOUR_AFTER_A_429);
      Header wait = response.getFirstHeader("Retry-After");
      return new Answer(
          status,
          EntityUtils.toString(response.getEntity()),
          wait == null ? 0 : Integer.parseInt(wait.getValue()));
    } catch (IOException | IllegalStateException closed) {
      return new Answer(NO_ANSWER, "", 0);
    }
  }

  @Override
  public void close() throws IOException {
    http.close();
  }
}
