package io.tredictkit.mock.sandbox.athletes;

import io.tredictkit.mock.sandbox.clock.PartnerClock;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.input.TextRules;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An account to be made. A missing id, address or name is generated, and no time means now. */
public record NewAthlete(
    @Nullable String userId,
    @Nullable String email,
    @Nullable PasswordHash password,
    @Nullable String firstName,
    @Nullable String lastName,
    AthleteState state,
    @Nullable Instant since) {

  public NewAthlete {
    if (userId != null) {
      TextRules.requireUserId(userId);
    }
    if (email != null) {
      email = TextRules.trim(email);
      if (!TextRules.isEmail(email)) {
        throw Refusal.badInput("email", "must be an address such as athlete@example.com");
      }
    }
    firstName = name("firstName", firstName);
    lastName = name("lastName", lastName);
    if (since != null) {
      since = PartnerClock.requireReading("since", since);
    }
  }

  private static @Nullable String name(String field, @Nullable String text) {
    return text == null
        ? null
        : TextRules.requireLength(field, TextRules.trim(text), TextRules.LONGEST_NAME);
  }
}
