package io.tredictkit.links.internal.model;

import static java.util.Objects.requireNonNullElse;

import io.tredictkit.client.Assignment;
import io.tredictkit.client.EventList;
import io.tredictkit.links.Bill;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Shares a month's assignments out among the customers who had the athletes. */
public final class Billing {
  private Billing() {}

  /**
   * Makes the bill.
   *
   * @param owners the customer who has each athlete now
   * @param formerLinks oldest first
   */
  public static Bill of(
      EventList list,
      YearMonth month,
      ZoneId zone,
      Map<String, String> owners,
      List<FormerLink> formerLinks) {
    Map<String, List<FormerLink>> formers =
        formerLinks.stream().collect(Collectors.groupingBy(FormerLink::userId));
    Map<String, Integer> byCustomer = new HashMap<>();
    Map<String, Integer> withoutCustomer = new HashMap<>();
    list.users()
        .forEach(
            (userId, history) -> {
              for (Assignment bill : history.assignments()) {
                if (bill.months() != 0
                    && YearMonth.from(bill.assignedAt().atZone(zone)).equals(month)) {
                  String customer =
                      payer(bill, owners.get(userId), formers.getOrDefault(userId, List.of()));
                  (customer == null ? withoutCustomer : byCustomer)
                      .merge(requireNonNullElse(customer, userId), bill.months(), Math::addExact);
                }
              }
            });
    return new Bill(byCustomer, withoutCustomer);
  }

  private static @Nullable String payer(
      Assignment bill, @Nullable String owner, List<FormerLink> formers) {
    for (FormerLink former : formers) {
      if (!bill.assignedAt().isAfter(former.endedAt())) {
        return former.hasCustomer() ? former.customerId() : null;
      }
    }
    return owner;
  }
}
