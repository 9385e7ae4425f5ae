package io.tredictkit.spring.internal;

import io.tredictkit.client.TredictClient;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/**
 * The client's properties.
 *
 * @param baseUrl Where your backend reaches Tredict. There is no default, so that none can bill
 *     anyone.
 * @param clientId The client id that Tredict gave you.
 * @param clientSecret The client secret that Tredict gave you.
 * @param formUrl Where browsers reach Tredict, if that is not the base URL.
 * @param timeout How long one attempt may take. A plain number means seconds.
 * @param maxRetries How often a failed request is sent again. The worker of the links sends each
 *     activation and removal once.
 * @param maxRetryWait The longest wait between two requests. A plain number means seconds.
 * @param settleTime How long the client's own calls doubt an event list that lacks their request.
 *     The links have a property of their own. A plain number means seconds.
 */
@ConfigurationProperties("tredict")
record TredictProperties(
    @Nullable String baseUrl,
    @Nullable String clientId,
    @Nullable String clientSecret,
    @Nullable String formUrl,
    @DefaultValue("30s") @DurationUnit(ChronoUnit.SECONDS) Duration timeout,
    @DefaultValue("2") int maxRetries,
    @DefaultValue("60s") @DurationUnit(ChronoUnit.SECONDS) Duration maxRetryWait,
    @DefaultValue("2m") @DurationUnit(ChronoUnit.SECONDS) Duration settleTime) {

  TredictClient.Builder builder() {
    String url = required("tredict.base-url", baseUrl);
    String id = required("tredict.client-id", clientId);
    String secret = required("tredict.client-secret", clientSecret);
    try {
      return TredictClient.builder()
          .baseUrl(url)
          .formUrl(formUrl == null || formUrl.isBlank() ? url : formUrl)
          .credentials(id, secret)
          .timeout(timeout)
          .maxRetries(maxRetries)
          .maxRetryWait(maxRetryWait)
          .settleTime(settleTime);
    } catch (IllegalArgumentException wrong) {
      throw new IllegalStateException("A property under tredict is wrong: " + wrong.getMessage());
    }
  }

  @Override
  public String toString() {
    return "TredictProperties[clientId=" + clientId + "]";
  }

  private static String required(String name, @Nullable String value) {
    if (value == null || value.isBlank()) {
      throw new IllegalStateException(
          "Set the property " + name + ", which the Tredict client needs.");
    }
    // A properties file keeps trailing spaces, and a secret's own file a final line break.
    return value.strip();
  }
}
