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
 */
record FormContents(Map<String, String> values, Map<String, String> errors) {
  static final FormContents BLANK = new FormContents(Map.of(), Map.of());

  static FormContents sample() {
    String email =
        "sample%06d@example.com".formatted(ThreadLocalRandom.current().nextInt(1_000_000));
    Registration sample = new Registration("Sample", "Athlete", email, "", "diverse", "1985", true);
    Map<String, String> values = allButPassword(sample);
    values.put("password", "sample-password");
    return new FormContents(values, Map.of());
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
    return new FormContents(allButPassword(typed), errors);
  }

  static FormContents failedLogin(String email, String messageKey) {
    return new FormContents(Map.of("loginEmail", email), Map.of("loginPassword", messageKey));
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
