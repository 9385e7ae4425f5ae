package io.tredictkit.mock.sandbox.athletes;

import io.tredictkit.mock.sandbox.input.TextRules;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What a new athlete typed into the form. It may be invalid; all but the password is trimmed. */
public record Registration(
    String firstName,
    String lastName,
    String email,
    String password,
    String gender,
    String birthYear,
    boolean termsAccepted) {

  public static final List<String> GENDERS = List.of("female", "male", "diverse");

  private static final int SHORTEST_PASSWORD = 8;
  private static final int EARLIEST_BIRTH_YEAR = 1900;
  private static final int YOUNGEST_AGE = 14;

  /** What can be wrong with a registration. */
  public enum Mistake {
    FIRST_NAME,
    LAST_NAME,
    EMAIL,
    EMAIL_TAKEN,
    PASSWORD,
    GENDER,
    BIRTH_YEAR,
    TERMS
  }

  public Registration {
    firstName = TextRules.trim(firstName);
    lastName = TextRules.trim(lastName);
    email = TextRules.trim(email);
    gender = TextRules.trim(gender);
    birthYear = TextRules.trim(birthYear);
  }

  public static int latestBirthYear(Instant now) {
    return now.atOffset(ZoneOffset.UTC).getYear() - YOUNGEST_AGE;
  }

  public Set<Mistake> mistakes(Instant now, Athletes athletes) {
    Set<Mistake> mistakes = EnumSet.noneOf(Mistake.class);
    for (Mistake mistake : Mistake.values()) {
      boolean fine =
          switch (mistake) {
            case FIRST_NAME -> TextRules.hasLength(firstName, 1, TextRules.LONGEST_NAME);
            case LAST_NAME -> TextRules.hasLength(lastName, 1, TextRules.LONGEST_NAME);
            case EMAIL -> TextRules.isEmail(email);
            case EMAIL_TAKEN -> athletes.findByEmail(email) == null;
            case PASSWORD ->
                TextRules.hasLength(password, SHORTEST_PASSWORD, TextRules.LONGEST_SECRET);
            case GENDER -> GENDERS.contains(gender);
            case BIRTH_YEAR ->
                birthYear.matches("[0-9]{4}")
                    && Integer.parseInt(birthYear) >= EARLIEST_BIRTH_YEAR
                    && Integer.parseInt(birthYear) <= latestBirthYear(now);
            case TERMS -> termsAccepted;
          };
      if (!fine) {
        mistakes.add(mistake);
      }
    }
    return mistakes;
  }

  public NewAthlete toAthlete() {
    return new NewAthlete(
        null, email, PasswordHash.of(password), firstName, lastName, AthleteState.REGISTERED, null);
  }

  @Override
  public String toString() {
    return "Registration[" + email + "]";
  }
}
