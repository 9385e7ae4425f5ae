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

  void forms(Exchange exchange, Invitation invitation, FormContents contents) throws IOException {
    Map<String, Object> model = new HashMap<>();
    String firstInvalid = contents.errors().keySet().stream().findFirst().orElse("");
    for (Field field : FIELDS) {
      String errorKey = contents.errors().get(field.id());
      String error = errorKey == null ? "" : text(exchange, errorKey);
      model.put(
          field.id(),
          Map.of(
              "field", field,
              "label", text(exchange, field.name()),
              "value", contents.values().getOrDefault(field.id(), ""),
              "error", error.replace("{year}", Integer.toString(invitation.latestBirthYear())),
              "focus", field.id().equals(firstInvalid),
              "again",
                  field.type().equals("password") && error.isEmpty()
                      ? text(exchange, "passwordAgain")
                      : "",
              "asksAgain", field.id().equals("password") && contents.lostPassword()));
    }
    model.put("notice", contents.notice().isEmpty() ? "" : text(exchange, contents.notice()));
    String chosen = contents.values().getOrDefault("gender", "");
    model.put(
        "genders",
        Registration.GENDERS.stream()
            .map(g -> Map.of("value", g, "label", text(exchange, g), "selected", g.equals(chosen)))
            .toList());
    send(exchange, forms, withPartner(exchange, "connectTitle", invitation), model);
  }

  void question(Exchange exchange, Invitation invitation, Profile visitor, boolean again)
      throws IOException {
    send(
        exchange,
        question,
        withPartner(exchange, "questionTitle", invitation),
        Map.of("visitor", visitor, "again", again));
  }

  void declined(Exchange exchange, Invitation invitation, String site) throws IOException {
    Map<String, ?> model =
        Map.of(
            "message", withPartner(exchange, "declined", invitation), "back", true, "site", site);
    send(exchange, message, text(exchange, "declinedTitle"), model);
  }

  /** {@code site} is where the partner is, or empty if the code names none. */
  void refused(Exchange exchange, Refusal.Kind why, String site) throws IOException {
    String key =
        switch (why) {
          case BAD_INPUT -> "codeMissing";
          case CODE_EXPIRED -> "codeExpired";
          case CODE_USED -> "codeUsed";
          case CONFLICT, OUT_OF_MEMORY -> "full";
          case NOT_STORED -> "notStored";
          default -> "codeUnknown";
        };
    Map<String, ?> model = Map.of("message", text(exchange, key), "back", false, "site", site);
    send(exchange, message, text(exchange, key + "Title"), model);
  }

  private void send(Exchange exchange, Page page, String title, Map<String, ?> own)
      throws IOException {
    Map<String, Object> model = new HashMap<>(own);
    model.put("t", texts.get(exchange.language));
    model.put("form", exchange.formAddress(exchange.language));
    Language other = exchange.language.other();
    var translation = new Page.Translation(other.tag, other.ownName, exchange.formAddress(other));
    var frame = new Page.Frame(exchange.language.tag, title, text(exchange, "notice"), translation);
    page.send(exchange.request, exchange.response, frame, model);
  }

  private String withPartner(Exchange exchange, String key, Invitation invitation) {
    return text(exchange, key).replace("{partner}", invitation.partnerName());
  }

  private String text(Exchange exchange, String key) {
    return requireNonNull(requireNonNull(texts.get(exchange.language)).getProperty(key), key);
  }
}
