package io.tredictkit.mock.sandbox.athletes;

import io.tredictkit.mock.sandbox.input.TextRules;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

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

  /** Spaces, controls, format characters, and the letters and symbols that are blank. */
  private static final String UNSEEN = "\\p{Z}\\p{Cc}\\p{Cf}\\u115F\\u1160\\u2800\\u3164\\uFFA0";

  private static final Pattern VISIBLE = Pattern.compile("[^" + UNSEEN + "\\p{M}]");

  private static final String WORD = "[^" + UNSEEN + ".@\\\\\"(),:;<>\\[\\]]+";
  private static final String LABEL = "(?!-)[\\p{L}\\p{M}\\p{N}-]+(?<!-)";

  /**
   * Without what is pasted along with an address, such as a comma or mailto:. The control API stays
   * more lenient, since stored config files must keep opening.
   */
  private static final Pattern PLAIN_EMAIL =
      Pattern.compile(WORD + "(\\." + WORD + ")*@" + LABEL + "(\\." + LABEL + ")+");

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
            case FIRST_NAME -> isName(firstName);
            case LAST_NAME -> isName(lastName);
            case EMAIL -> TextRules.isEmail(email) && PLAIN_EMAIL.matcher(email).matches();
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

  /** All that was typed, the password included. */
  public List<String> fields() {
    return List.of(
        firstName, lastName, email, password, gender, birthYear, Boolean.toString(termsAccepted));
  }

  public NewAthlete toAthlete() {
    return new NewAthlete(
        null, email, PasswordHash.of(password), firstName, lastName, AthleteState.REGISTERED, null);
  }

  @Override
  public String toString() {
    return "Registration[" + email + "]";
  }

  private static boolean isName(String text) {
    return TextRules.hasLength(text, 1, TextRules.LONGEST_NAME) && VISIBLE.matcher(text).find();
  }
}
