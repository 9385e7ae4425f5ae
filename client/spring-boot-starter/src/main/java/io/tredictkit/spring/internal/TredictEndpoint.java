package io.tredictkit.spring.internal;

import io.tredictkit.client.TredictException;
import io.tredictkit.links.Entitlement;
import io.tredictkit.links.HistoryEntry;
import io.tredictkit.links.Link;
import io.tredictkit.links.LinkStoreException;
import io.tredictkit.links.TredictLinks;
import java.time.DateTimeException;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;
import org.springframework.boot.actuate.endpoint.web.annotation.WebEndpoint;
import org.springframework.lang.Nullable;

/**
 * The reads that support needs. An id can be any text, so it is a query parameter. All parameters
 * are optional text to Actuator, whose own refusals would not show their cause. That takes Spring's
 * {@code Nullable}, since Actuator 3.5 does not know JSpecify's.
 */
@WebEndpoint(id = "tredict")
final class TredictEndpoint {
  private static final int USUAL_LIMIT = 100;
  private static final int HIGHEST_LIMIT = 1000;

  private final TredictLinks links;

  TredictEndpoint(TredictLinks links) {
    this.links = links;
  }

  @ReadOperation
  WebEndpointResponse<Map<String, Object>> overview(@Nullable String limit) {
    return answer(() -> ok(EndpointJson.overview(links.health(), links.problems(), limit(limit))));
  }

  /** Actuator tells operations apart only by the number of their path segments. */
  @ReadOperation
  WebEndpointResponse<Map<String, Object>> lookUp(
      @Selector String subject,
      @Nullable String customerId,
      @Nullable String userId,
      @Nullable String month,
      @Nullable String zone,
      @Nullable String limit) {
    return answer(
        () ->
            switch (subject) {
              case "customer" -> customer(required("customerId", customerId), limit(limit));
              case "athlete" -> athlete(required("userId", userId));
              case "bill" -> bill(month(required("month", month)), zone(zone));
              default -> error(404, "The paths under tredict are customer, athlete and bill.");
            });
  }

  private WebEndpointResponse<Map<String, Object>> customer(String customerId, int limit) {
    Link link = links.find(customerId).orElse(null);
    Entitlement entitlement = links.entitlement(customerId).orElse(null);
    List<HistoryEntry> history = links.history(customerId);
    return link == null && entitlement == null && history.isEmpty()
        ? error(404, "Nothing is known of the customer \"" + customerId + "\".")
        : ok(EndpointJson.customer(customerId, link, entitlement, history, limit));
  }

  private WebEndpointResponse<Map<String, Object>> athlete(String userId) {
    List<Link> found = links.findByAthlete(userId);
    return found.isEmpty()
        ? error(404, "No customer is known to have had the athlete \"" + userId + "\".")
        : ok(EndpointJson.athlete(userId, found));
  }

  private WebEndpointResponse<Map<String, Object>> bill(YearMonth month, ZoneId zone) {
    return ok(EndpointJson.bill(month, zone, links.bill(month, zone)));
  }

  private static String required(String name, @Nullable String value) {
    if (value == null) {
      throw new IllegalArgumentException("The query parameter " + name + " is missing.");
    }
    return value;
  }

  private static int limit(@Nullable String text) {
    if (text == null) {
      return USUAL_LIMIT;
    }
    if (!text.matches("\\d{1,9}") || Integer.parseInt(text) > HIGHEST_LIMIT) {
      throw bad("limit", "a number from 0 to " + HIGHEST_LIMIT, text);
    }
    return Integer.parseInt(text);
  }

  private static YearMonth month(String text) {
    if (!text.matches("\\d{4}-(0[1-9]|1[0-2])")) {
      throw bad("month", "like 2026-03", text);
    }
    return YearMonth.parse(text);
  }

  private static ZoneId zone(@Nullable String text) {
    try {
      return ZoneId.of(text == null ? "UTC" : text);
    } catch (DateTimeException unknown) {
      throw bad("zone", "like Europe/Berlin, or %2B01:00 for an offset", String.valueOf(text));
    }
  }

  private static IllegalArgumentException bad(String name, String wanted, String text) {
    return new IllegalArgumentException(name + " must be " + wanted + ", not \"" + text + "\".");
  }

  private static WebEndpointResponse<Map<String, Object>> answer(
      Supplier<WebEndpointResponse<Map<String, Object>>> read) {
    try {
      return read.get();
    } catch (IllegalArgumentException badInput) {
      return error(400, String.valueOf(badInput.getMessage()));
    } catch (TredictException atTredict) {
      return error(502, String.valueOf(atTredict.getMessage()));
    } catch (LinkStoreException inTheTables) {
      return error(503, String.valueOf(inTheTables.getMessage()));
    }
  }

  private static WebEndpointResponse<Map<String, Object>> ok(Map<String, Object> body) {
    return new WebEndpointResponse<>(OperationResponseBody.of(body));
  }

  private static WebEndpointResponse<Map<String, Object>> error(int status, String cause) {
    return new WebEndpointResponse<>(OperationResponseBody.of(Map.of("error", cause)), status);
  }
}
