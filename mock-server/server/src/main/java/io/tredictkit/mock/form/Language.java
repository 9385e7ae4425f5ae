package io.tredictkit.mock.form;

import java.util.Optional;

/** The form's two addresses. Each also answers without its trailing slash. */
enum Language {
  GERMAN("de", "Deutsch", "/registrieren/"),
  ENGLISH("en", "English", "/register/");

  final String tag;
  final String ownName;
  final String path;

  Language(String tag, String ownName, String path) {
    this.tag = tag;
    this.ownName = ownName;
    this.path = path;
  }

  static Optional<Language> at(String rawPath) {
    for (Language at : values()) {
      if (at.path.startsWith(rawPath) && rawPath.length() >= at.path.length() - 1) {
        return Optional.of(at);
      }
    }
    return Optional.empty();
  }

  Language other() {
    return this == GERMAN ? ENGLISH : GERMAN;
  }
}
