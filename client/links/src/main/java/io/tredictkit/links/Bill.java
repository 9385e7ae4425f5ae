package io.tredictkit.links;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * What Tredict billed in one month, in months of access. Both maps are sorted by their keys.
 *
 * @param monthsByCustomer by your id of the customer who had the athlete at the time
 * @param monthsWithoutCustomer by Tredict's id, for athletes who belong to no customer
 */
public record Bill(
    Map<String, Integer> monthsByCustomer, Map<String, Integer> monthsWithoutCustomer) {
  /** Makes one, such as for a test, from copies of the maps. */
  public Bill {
    monthsByCustomer = Collections.unmodifiableMap(new TreeMap<>(monthsByCustomer));
    monthsWithoutCustomer = Collections.unmodifiableMap(new TreeMap<>(monthsWithoutCustomer));
  }
}
