package io.tredictkit.mock.form;

import io.tredictkit.mock.sandbox.athletes.Registration;
import io.tredictkit.mock.sandbox.athletes.Registration.Mistake;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/**
 * What the two forms show, by the id of each field.
 *
 * @param errors the key of a message for each invalid field, in the order of the page
 * @param notice the key of a message above both forms, or empty
 * @param lostPassword a good password was typed, which the page does not hold
 */
record FormContents(
    Map<String, String> values, Map<String, String> errors, String notice, boolean lostPassword) {
  static final FormContents BLANK = new FormContents(Map.of(), Map.of(), "", false);
  static final FormContents COOKIE_REFUSED =
      new FormContents(Map.of(), Map.of(), "cookieRefused", false);

  static FormContents sample() {
    String email =
        "sample" + ThreadLocalRandom.current().nextInt(100_000, 1_000_000) + "@example.com";
    Registration sample = new Registration("Sample", "Athlete", email, "", "diverse", "1985", true);
    Map<String, String> values = allButPassword(sample);
    values.put("password", "sample-password");
    return new FormContents(values, Map.of(), "", false);
  }

  static FormContents invalid(Registration typed, Set<Mistake> mistakes) {
    Map<String, String> errors = new LinkedHashMap<>();
    for (Mistake mistake : mistakes) {
      Map.Entry<String, String> error =
          switch (mistake) {
            case FIRST_NAME -> Map.entry("firstName", "errorName");
            case LAST_NAME -> Map.entry("lastName", "errorName");
            case EMAIL -> Map.entry("email", "errorEmail");
            case EMAIL_TAKEN -> Map.entry("email", "errorEmailTaken");
            case PASSWORD -> Map.entry("password", "errorPassword");
            case GENDER -> Map.entry("gender", "errorGender");
            case BIRTH_YEAR -> Map.entry("birthYear", "errorBirthYear");
            case TERMS -> Map.entry("terms", "errorTerms");
          };
      errors.put(error.getKey(), error.getValue());
    }
    Map<String, String> values = allButPassword(typed);
    if (mistakes.contains(Mistake.EMAIL_TAKEN)) {
      values.put("loginEmail", typed.email());
    }
    return new FormContents(values, errors, "", !mistakes.contains(Mistake.PASSWORD));
  }

  static FormContents failedLogin(String email, String messageKey) {
    return new FormContents(
        Map.of("loginEmail", email), Map.of("loginPassword", messageKey), "", false);
  }

  private static Map<String, String> allButPassword(Registration typed) {
    return new HashMap<>(
        Map.of(
            "firstName", typed.firstName(),
            "lastName", typed.lastName(),
            "email", typed.email(),
            "gender", typed.gender(),
            "birthYear", typed.birthYear(),
            "terms", typed.termsAccepted() ? "on" : ""));
  }
}
