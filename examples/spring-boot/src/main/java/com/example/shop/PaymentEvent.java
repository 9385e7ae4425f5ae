package com.example.shop;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import org.springframework.lang.Nullable;

/**
 * A subscription as the payment provider states it.
 *
 * @param end until when the customer has paid, or null if the subscription goes on
 * @param asOf the provider's time for this state, and not the time at which it arrived
 */
record PaymentEvent(String customer, @Nullable Instant end, Instant asOf) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Throws an {@link IllegalArgumentException} that tells the sender what is wrong. */
  static PaymentEvent parse(byte[] body) {
    JsonNode event;
    try {
      event = JSON.readTree(body);
    } catch (IOException e) {
      throw new IllegalArgumentException("The body is not JSON.", e);
    }
    Instant end =
        switch (text(event, "status")) {
          case "active" -> null;
          case "cancelled" -> time(event, "end");
          default -> throw new IllegalArgumentException("status must be active or cancelled.");
        };
    return new PaymentEvent(text(event, "customer"), end, time(event, "asOf"));
  }

  private static String text(JsonNode event, String field) {
    if (!event.path(field).isTextual()) {
      throw new IllegalArgumentException(field + " is missing, or is not a string.");
    }
    return event.path(field).textValue();
  }

  private static Instant time(JsonNode event, String field) {
    try {
      return Instant.parse(text(event, field));
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException(field + " must be a time like 2024-01-15T10:00:00Z.", e);
    }
  }
}
