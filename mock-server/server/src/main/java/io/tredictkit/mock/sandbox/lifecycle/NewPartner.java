package io.tredictkit.mock.sandbox.lifecycle;

import io.tredictkit.mock.sandbox.athletes.BillingHistory;
import io.tredictkit.mock.sandbox.athletes.NewAthlete;
import io.tredictkit.mock.sandbox.clock.PartnerClock;
import io.tredictkit.mock.sandbox.partner.Partner;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How a sandbox starts. With no {@code clockStart}, its clock starts at the real time. */
public record NewPartner(
    Partner partner,
    @Nullable Long seed,
    @Nullable Instant clockStart,
    boolean frozen,
    List<NewAthlete> users,
    Map<String, BillingHistory> eventList) {

  public NewPartner {
    if (clockStart != null) {
      clockStart = PartnerClock.requireReading("clock.now", clockStart);
    }
    users = List.copyOf(users);
  }

  public NewPartner(
      Partner partner,
      @Nullable Long seed,
      @Nullable Instant clockStart,
      boolean frozen,
      List<NewAthlete> users) {
    this(partner, seed, clockStart, frozen, users, Map.of());
  }

  public NewPartner with(Map<String, BillingHistory> imported) {
    return new NewPartner(partner, seed, clockStart, frozen, users, imported);
  }
}
