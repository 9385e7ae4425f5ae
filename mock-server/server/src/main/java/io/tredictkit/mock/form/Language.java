package io.tredictkit.mock.form;

import java.util.Optional;

/** The form's two addresses. Each also answers without its trailing slash. */
enum Language {
  GERMAN("de", "Deutsch", Language.GERMAN_PATH),
  ENGLISH("en", "English", Language.ENGLISH_PATH);

  static final String GERMAN_PATH = "/registrieren";
  static final String ENGLISH_PATH = "/register";

  final String tag;
  final String ownName;
  final String path;

  Language(String tag, String ownName, String path) {
    this.tag = tag;
    this.ownName = ownName;
    this.path = path + "/";
  }

  static Optional<Language> at(String rawPath) {
    for (Language language : values()) {
      if (language.path.equals(rawPath) || language.path.equals(rawPath + "/")) {
        return Optional.of(language);
      }
    }
    return Optional.empty();
  }

  Language other() {
    return this == GERMAN ? ENGLISH : GERMAN;
  }
}
