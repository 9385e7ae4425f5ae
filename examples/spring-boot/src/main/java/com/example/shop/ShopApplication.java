package com.example.shop;

import io.tredictkit.client.TredictClient;
import java.time.Clock;
import java.time.Duration;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.scheduling.annotation.EnableScheduling;

/** A shop that sells training plans on Tredict. */
@SpringBootApplication
@EnableScheduling
public class ShopApplication {
  public static void main(String[] args) {
    SpringApplication.run(ShopApplication.class, args);
  }

  /** Impatient, because a customer is waiting, and {@link LinkJob} tries again later. */
  @Bean
  TredictClient tredict(
      @Value("${tredict.base-url}") String baseUrl,
      @Value("${tredict.client-id}") String clientId,
      @Value("${tredict.client-secret}") String clientSecret) {
    return TredictClient.builder()
        .baseUrl(baseUrl)
        .credentials(clientId, clientSecret)
        .timeout(Duration.ofSeconds(5))
        .maxRetries(1)
        .maxRetryWait(Duration.ofSeconds(1))
        .build();
  }

  @Bean
  Clock clock() {
    return Clock.systemUTC();
  }
}
