package io.tredictkit.mock.form;

import static java.util.Objects.requireNonNull;

import io.tredictkit.mock.sandbox.Onboarding.Invitation;
import io.tredictkit.mock.sandbox.athletes.Profile;
import io.tredictkit.mock.sandbox.athletes.Registration;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.web.Page;
import io.tredictkit.mock.web.Resources;
import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** Fills the form's templates in the visitor's language. */
final class FormPages {
  /** The fixed part of a field. Its name is also the key of its label. */
  private record Field(String id, String name, String type, String mode, String autocomplete) {}

  // An input of type "email" would reject or rewrite addresses in other scripts.
  private static final List<Field> FIELDS =
      List.of(
          new Field("firstName", "firstName", "text", "", "given-name"),
          new Field("lastName", "lastName", "text", "", "family-name"),
          new Field("email", "email", "text", "email", "email"),
          new Field("password", "password", "password", "", "new-password"),
          new Field("gender", "gender", "select", "", "sex"),
          new Field("birthYear", "birthYear", "text", "numeric", "bday-year"),
          new Field("terms", "terms", "checkbox", "", "off"),
          new Field("loginEmail", "email", "text", "email", "username"),
          new Field("loginPassword", "password", "password", "", "current-password"));

  private final Page forms = new Page(FormPages.class, "forms");
  private final Page question = new Page(FormPages.class, "question");
  private final Page message = new Page(FormPages.class, "message");
  private final Map<Language, Properties> texts = new EnumMap<>(Language.class);

  FormPages() {
    for (Language language : Language.values()) {
      texts.put(language, Resources.properties(FormPages.class, language.tag + ".properties"));
    }
  }

  void forms(Visit visit, Invitation invitation, FormContents contents) throws IOException {
    Map<String, Object> model = new HashMap<>();
    String firstInvalid = contents.errors().keySet().stream().findFirst().orElse("");
    for (Field field : FIELDS) {
      String errorKey = contents.errors().get(field.id());
      String error = errorKey == null ? "" : text(visit, errorKey);
      model.put(
          field.id(),
          Map.of(
              "field", field,
              "label", text(visit, field.name()),
              "value", contents.values().getOrDefault(field.id(), ""),
              "error", error.replace("{year}", Integer.toString(invitation.latestBirthYear())),
              "focus", field.id().equals(firstInvalid)));
    }
    String chosen = contents.values().getOrDefault("gender", "");
    model.put(
        "genders",
        Registration.GENDERS.stream()
            .map(g -> Map.of("value", g, "label", text(visit, g), "selected", g.equals(chosen)))
            .toList());
    send(visit, forms, withPartner(visit, "connectTitle", invitation), model);
  }

  void question(Visit visit, Invitation invitation, Profile visitor) throws IOException {
    send(
        visit,
        question,
        withPartner(visit, "questionTitle", invitation),
        Map.of("visitor", visitor));
  }

  void declined(Visit visit, Invitation invitation) throws IOException {
    Map<String, ?> model =
        Map.of("message", withPartner(visit, "declined", invitation), "back", true);
    send(visit, message, text(visit, "declinedTitle"), model);
  }

  void refused(Visit visit, Refusal.Kind why) throws IOException {
    String key =
        switch (why) {
          case BAD_INPUT -> "codeMissing";
          case CODE_EXPIRED -> "codeExpired";
          case CODE_USED -> "codeUsed";
          case CONFLICT, OUT_OF_MEMORY -> "full";
          case NOT_STORED -> "notStored";
          default -> "codeUnknown";
        };
    Map<String, ?> model = Map.of("message", text(visit, key), "back", false);
    send(visit, message, text(visit, key + "Title"), model);
  }

  private void send(Visit visit, Page page, String title, Map<String, ?> own) throws IOException {
    Map<String, Object> model = new HashMap<>(own);
    model.put("t", texts.get(visit.language));
    model.put("form", visit.formAddress(visit.language));
    Language other = visit.language.other();
    var translation = new Page.Translation(other.tag, other.ownName, visit.formAddress(other));
    var frame = new Page.Frame(visit.language.tag, title, text(visit, "notice"), translation);
    page.send(visit.request, visit.response, frame, model);
  }

  private String withPartner(Visit visit, String key, Invitation invitation) {
    return text(visit, key).replace("{partner}", invitation.partnerName());
  }

  private String text(Visit visit, String key) {
    return requireNonNull(requireNonNull(texts.get(visit.language)).getProperty(key), key);
  }
}
