package io.tredictkit.mock.form;

import java.util.Optional;

/** The form's two addresses. Each also answers without its trailing slash. */
enum Language {
  GERMAN("de", "Deutsch", "/registrieren"),
  ENGLISH("en", "English", "/register");

  final String tag;
  final String ownName;
  final String path;
  private final String barePath;

  Language(String tag, String ownName, String barePath) {
    this.tag = tag;
    this.ownName = ownName;
    this.path = barePath + "/";
    this.barePath = barePath;
  }

  static Optional<Language> at(String rawPath) {
    for (Language language : values()) {
      if (language.path.equals(rawPath) || language.barePath.equals(rawPath)) {
        return Optional.of(language);
      }
    }
    return Optional.empty();
  }

  Language other() {
    return this == GERMAN ? ENGLISH : GERMAN;
  }
}
