package io.tredictkit.mock.sandbox;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a sandbox starts. With no {@code clockStart}, its clock starts at the real time. */
public record PartnerSetup(
    Partner partner,
    @Nullable Long seed,
    @Nullable Instant clockStart,
    boolean frozen,
    List<NewAthlete> users) {

  public PartnerSetup {
    if (clockStart != null) {
      clockStart = PartnerClock.requireReading("clock.now", clockStart);
    }
    users = List.copyOf(users);
  }
}
